package dev.rolandic.ecog;

import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.PermutationTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Whether electrodes respond. Each trial's mean log amplitude in windows as long as the baseline is compared with the
 * baseline's, by sign flips of the largest |t| over the windows. Z-scores would not do: a short baseline's own deviation is
 * too small, which inflates everything outside it.
 */
public final class Responsiveness {
    private static final double STEP_SECONDS = 0.1;

    private Responsiveness() {}

    /** A trial's mean log amplitude in windows from a sample on, less that of its baseline. */
    public static DoubleStream changes(float[] amplitude, int first, float[] baseline, double rateHz) {
        double[] logs = logs(amplitude);
        double level = Descriptive.mean(logs(baseline));
        int step = Math.max(1, (int) Math.round(STEP_SECONDS * rateHz));
        return IntStream.iterate(first, from -> from + baseline.length <= logs.length, from -> from + step)
                .mapToDouble(from -> Descriptive.mean(Arrays.copyOfRange(logs, from, from + baseline.length)) - level);
    }

    private static double[] logs(float[] amplitude) {
        double[] logs = new double[amplitude.length];
        Arrays.setAll(logs, t -> Math.log(amplitude[t] + Float.MIN_NORMAL));
        return logs;
    }

    /** Each electrode's largest mean change as a share of its baseline, from changes of [trial][electrode and window]. */
    public static double[] sizes(double[][] changes, int electrodes) {
        double[] means = Descriptive.meanOfRows(List.of(changes));
        int windows = means.length / electrodes;
        return IntStream.range(0, electrodes)
                .mapToDouble(e -> Math.expm1(Arrays.stream(means, e * windows, (e + 1) * windows)
                        .reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a)))
                .toArray();
    }

    /** Each electrode's p, from changes of [trial][electrode and window]. */
    public static double[] p(double[][] changes, int electrodes, int permutations, long seed) {
        int windows = changes[0].length / electrodes;
        List<double[]> maxima = new ArrayList<>();
        PermutationTest.ofMean(changes.length, permutations, seed).test(changes, roots -> {
            double[] largest = new double[electrodes];
            for (int e = 0; e < electrodes; e++) {
                for (int w = e * windows; w < (e + 1) * windows; w++) {
                    largest[e] = Math.abs(roots[w]) > largest[e] ? Math.abs(roots[w]) : largest[e];
                }
            }
            maxima.add(largest);
        });
        return IntStream.range(0, electrodes)
                .mapToDouble(e -> maxima.stream()
                                .filter(draw -> draw[e] >= maxima.get(0)[e] - 1e-6)
                                .count()
                        / (double) maxima.size())
                .toArray();
    }

    /** The same as {@link #zScores}, of the log amplitude. */
    public static double[] logZScores(float[] amplitude, float[] baseline) {
        return zScores(Matrices.toFloats(logs(amplitude)), Matrices.toFloats(logs(baseline)));
    }

    /** A trial's amplitude in standard deviations of its baseline, from that baseline's mean. */
    public static double[] zScores(float[] amplitude, float[] baseline) {
        double mean = Descriptive.mean(baseline);
        double deviation = Descriptive.standardDeviation(Matrices.toDoubles(baseline));
        return Arrays.stream(Matrices.toDoubles(amplitude))
                .map(value -> deviation > 0 ? (value - mean) / deviation : 0)
                .toArray();
    }
}
