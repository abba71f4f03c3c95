package dev.rolandic.stats;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;

/**
 * Corrects a map by the mass of its clusters (Maris and Oostenveld 2007): the sum of |t|, or of F, over connected points
 * that pass a threshold. Each row of the map can be tested on another executor, since only those points are kept.
 */
public final class ClusterMass {
    private ClusterMass() {}

    /** Listens to one row's {@link PermutationTest}, and keeps each arrangement's points that pass. */
    public static final class Excursions implements Consumer<double[]>, Serializable {
        private static final long serialVersionUID = 1L;
        /** Keeps the statistic of a perfect fit finite. */
        private static final double MAX_ETA_SQUARED = 1 - 1e-9;

        private final int effectDegrees;
        private final int errorDegrees;
        private final double threshold;
        /** For each arrangement, pairs of a column and its statistic. */
        private final ArrayList<float[]> draws = new ArrayList<>();

        private int columns;

        /** Points pass whose parametric p is under the given one. */
        public Excursions(PermutationTest test, double p) {
            effectDegrees = test.effectDegrees();
            errorDegrees = test.errorDegrees();
            threshold = criticalF(test, p);
        }

        @Override
        public void accept(double[] roots) {
            columns = roots.length;
            float[] passing = new float[2 * columns];
            int size = 0;
            for (int c = 0; c < columns; c++) {
                double share = Math.min(MAX_ETA_SQUARED, roots[c] * roots[c]);
                double f = share / (1 - share) * errorDegrees / effectDegrees;
                if (f > threshold) {
                    passing[size++] = c;
                    passing[size++] = (float) (effectDegrees == 1 ? Math.copySign(Math.sqrt(f), roots[c]) : f);
                }
            }
            draws.add(Arrays.copyOf(passing, size));
        }

        private double[] row(int draw) {
            double[] row = new double[columns];
            float[] passing = draws.get(draw);
            for (int i = 0; i < passing.length; i += 2) {
                row[(int) passing[i]] = passing[i + 1];
            }
            return row;
        }
    }

    /** The F whose parametric p is the given one, at the design's degrees of freedom. */
    static double criticalF(PermutationTest test, double p) {
        return test.errorDegrees() > 0
                ? new FDistribution(null, test.effectDegrees(), test.errorDegrees()).inverseCumulativeProbability(1 - p)
                : Double.POSITIVE_INFINITY;
    }

    /** Each point's p as [row][column]: that of its cluster, or 1 outside all. The rows share their arrangements. */
    public static double[][] adjust(List<Excursions> rows) {
        IntFunction<double[][]> map =
                draw -> rows.stream().map(row -> row.row(draw)).toArray(double[][]::new);
        double[] largest = IntStream.range(0, rows.get(0).draws.size())
                .mapToObj(map)
                .mapToDouble(draw -> Regions.of(draw).stream()
                        .mapToDouble(region -> mass(draw, region))
                        .max()
                        .orElse(0))
                .toArray();
        double[][] observed = map.apply(0);
        int columns = observed[0].length;
        double[][] p = new double[observed.length][columns];
        Arrays.stream(p).forEach(row -> Arrays.fill(row, 1));
        for (int[] region : Regions.of(observed)) {
            double bar = mass(observed, region) * (1 - 1e-6);
            double share = Arrays.stream(largest).filter(mass -> mass >= bar).count() / (double) largest.length;
            Arrays.stream(region).forEach(point -> p[point / columns][point % columns] = share);
        }
        return p;
    }

    private static double mass(double[][] map, int[] region) {
        return Math.abs(Arrays.stream(region)
                .mapToDouble(point -> map[point / map[0].length][point % map[0].length])
                .sum());
    }
}
