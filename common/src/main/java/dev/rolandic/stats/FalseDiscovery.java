package dev.rolandic.stats;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Benjamini and Hochberg (1995). */
public final class FalseDiscovery {
    private FalseDiscovery() {}

    /** The lowest false discovery rate at which each test is significant. */
    public static double[] adjust(double[] p) {
        int[] order = IntStream.range(0, p.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] adjusted = new double[p.length];
        double lowest = 1;
        for (int rank = p.length; rank >= 1; rank--) {
            lowest = Math.min(lowest, p[order[rank - 1]] * p.length / rank);
            adjusted[order[rank - 1]] = lowest;
        }
        return adjusted;
    }
}
