package dev.rolandic.stats;

import dev.rolandic.stats.MapStatistics.Arrangement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tests a whole map and holds its family-wise error rate, by comparing each point's cluster mass (Maris and Oostenveld
 * 2007) or TFCE score (Smith and Nichols 2009) with the greatest of either sign in every rearrangement. Values are given
 * as [row][point], with pooled responses one after another. Several threads may share an instance.
 *
 * <p>Sign flips need symmetric errors, and permutations need errors that are alike in all groups. Welch's statistic makes
 * up for unequal variances at one point, but less so in a maximum, and least if the errors are also skewed.
 */
public final class MapTest {
    /** The arrangements that go into one matrix product. */
    private static final int BATCH = 16;

    /** A mass within this share of another counts as equal to it, which allows for the rounding of float32. */
    private static final double MASS_TIE = 1e-5;

    /** The same for TFCE, whose steps of height absorb that rounding. */
    private static final double TFCE_TIE = 1e-10;

    /**
     * One value per point.
     *
     * @param estimate NaN for an F test
     * @param statistic t or F; 0 where nothing varies, and for a perfect fit a t of ±1,000 or an F of a million
     * @param score the TFCE score or the mass of the point's cluster, with the sign of t
     * @param cluster the cluster's number from 1; 0 outside the clusters, and everywhere for TFCE
     * @param p family-wise; 1 outside the clusters
     */
    public record Outcome(double[] estimate, double[] statistic, double[] score, int[] cluster, double[] p) {}

    private final PermutationTest test;
    private final float[][] values;
    private final Adjacency adjacency;
    private final MapStatistics statistics;

    /** The t or √F that a cluster's points pass. TFCE has none. */
    private final OptionalDouble threshold;

    private MapTest(PermutationTest test, float[][] values, Adjacency adjacency, OptionalDouble threshold) {
        long length = (long) test.responses() * adjacency.points();
        if (values.length != test.model().rows() || Arrays.stream(values).anyMatch(row -> row.length != length)) {
            throw new IllegalArgumentException(
                    "the test needs " + test.model().rows() + " rows of " + length + " values");
        }
        this.test = test;
        this.values = values;
        this.adjacency = adjacency;
        this.threshold = threshold;
        statistics = new MapStatistics(test, values, adjacency.points());
    }

    /** Sums t, or F, over connected points of one sign whose two-sided parametric p is under the threshold. */
    public static MapTest clusterMass(PermutationTest test, float[][] values, Adjacency adjacency, double thresholdP) {
        return new MapTest(
                test, values, adjacency, OptionalDouble.of(Math.sqrt(ClusterMass.criticalF(test, thresholdP))));
    }

    /** Enhances t, or √F, in steps of 0.1, with powers of 0.5 for the extent and 2 for the height. */
    public static MapTest tfce(PermutationTest test, float[][] values, Adjacency adjacency) {
        return new MapTest(test, values, adjacency, OptionalDouble.empty());
    }

    /** The number of rearrangements, without the observed one. */
    public int draws() {
        return test.shuffles().draws();
    }

    /** The greatest score in each draw of one share, counted from 0. Joined in order, they do not depend on the number of parts. */
    public double[] maxima(int part, int parts) {
        if (part < 0 || part >= parts) {
            throw new IllegalArgumentException("there is no part " + part + " of " + parts);
        }
        long from = (long) draws() * part / parts;
        long to = draws() * (part + 1L) / parts;
        ToDoubleFunction<float[]> maximum = threshold.isPresent() ? this::greatestMass : new Tfce(adjacency)::maximum;
        float[][] heights = new float[(int) Math.min(BATCH, to - from)][adjacency.points()];
        List<Arrangement> batch = new ArrayList<>();
        DoubleStream.Builder maxima = DoubleStream.builder();
        int[] seen = {0};
        test.shuffles().forEach((rows, signs) -> {
            int draw = seen[0]++;
            if (draw < from || draw >= to) {
                return;
            }
            batch.add(new Arrangement(rows.clone(), signs.clone()));
            if (batch.size() == BATCH || draw == to - 1) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException();
                }
                statistics.fill(batch, heights);
                Arrays.stream(heights, 0, batch.size()).mapToDouble(maximum).forEachOrdered(maxima);
                batch.clear();
            }
        });
        return maxima.build().toArray();
    }

    /** The observed map, judged by the maxima of all the draws, in any order. */
    public Outcome outcome(double[] allMaxima) {
        if (allMaxima.length != draws()) {
            throw new IllegalArgumentException(allMaxima.length + " maxima were given for " + draws() + " draws");
        }
        int points = adjacency.points();
        // The observed scores take the draws' own arithmetic, so that a draw which repeats them ties with them.
        float[] heights = new float[points];
        double[] ones = DoubleStream.generate(() -> 1).limit(values.length).toArray();
        statistics.fill(
                List.of(new Arrangement(IntStream.range(0, values.length).toArray(), ones)), new float[][] {heights});
        double[] score = threshold.isPresent() ? new double[points] : new Tfce(adjacency).scores(heights);
        Outcome outcome =
                new Outcome(new double[points], new double[points], score, new int[points], new double[points]);
        if (threshold.isPresent()) {
            List<int[]> clusters = clusters(heights);
            for (int k = 0; k < clusters.size(); k++) {
                double mass = mass(heights, clusters.get(k));
                for (int point : clusters.get(k)) {
                    score[point] = mass;
                    outcome.cluster[point] = k + 1;
                }
            }
        }
        double tie = threshold.isPresent() ? MASS_TIE : TFCE_TIE;
        double[] sorted = Arrays.stream(allMaxima).sorted().toArray();
        Arrays.setAll(
                outcome.p, point -> (reaching(sorted, Math.abs(score[point]) * (1 - tie)) + 1.0) / (sorted.length + 1));
        describe(heights, outcome);
        return outcome;
    }

    /** Fills in the estimates and statistics, in double precision. */
    private void describe(float[] heights, Outcome outcome) {
        boolean signed = test.effectDegrees() == 1;
        double perfect = signed ? MapStatistics.HIGHEST : MapStatistics.HIGHEST * MapStatistics.HIGHEST;
        for (int from = 0; from < heights.length; from += MapStatistics.TILE) {
            PermutationTest.Result result = test.observe(MapStatistics.slice(values, heights.length, from));
            double[] own = signed ? result.t() : result.f();
            for (int c = 0; c < own.length; c++) {
                outcome.estimate[from + c] = result.estimate()[c];
                outcome.statistic[from + c] =
                        Double.isFinite(own[c]) ? own[c] : Math.signum(heights[from + c]) * perfect + 0.0;
            }
        }
    }

    /** How many of the sorted maxima are at least so great. */
    private static int reaching(double[] sorted, double bar) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < bar) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return sorted.length - low;
    }

    private List<int[]> clusters(float[] heights) {
        double bar = threshold.orElseThrow();
        int[] signs = new int[heights.length];
        for (int point = 0; point < signs.length; point++) {
            if (Math.abs(heights[point]) > bar) {
                signs[point] = heights[point] > 0 ? 1 : -1;
            }
        }
        return adjacency.regions(signs);
    }

    private double greatestMass(float[] heights) {
        return clusters(heights).stream()
                .mapToDouble(cluster -> Math.abs(mass(heights, cluster)))
                .max()
                .orElse(0);
    }

    private double mass(float[] heights, int[] cluster) {
        boolean signed = test.effectDegrees() == 1;
        double sum = 0;
        for (int point : cluster) {
            sum += signed ? heights[point] : (double) heights[point] * heights[point];
        }
        return sum;
    }
}
