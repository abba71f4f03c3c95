package dev.rolandic.classify;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Grows a random forest (Breiman 2001) in one thread, for rows so few that a Spark job would cost more than the fit.
 * As in MLlib, each tree gets a bootstrap sample, and each node the best Gini split at the quantiles of the square root
 * of the number of features.
 */
public final class SmallForest {
    /**
     * A fitted forest.
     *
     * @param importance each feature's share of a tree's decrease in impurity, summed over the trees
     */
    public record Grown(Forest forest, double[] importance) {}

    private final boolean[] positive;
    private final SplittableRandom random;
    private final int[] features;

    /** [feature][cut], rising. */
    private final float[][] thresholds;

    /** [feature][row]: how many thresholds lie below the value. */
    private final int[][] bins;

    private final int[] counts;
    private final float[] nodes;
    private final double[] gains;
    private final double[] importance;

    private SmallForest(float[][] rows, boolean[] positive, int binCount, long seed) {
        this.positive = positive;
        random = new SplittableRandom(seed);
        features = IntStream.range(0, rows[0].length).toArray();
        BinnedFeatures binned = BinnedFeatures.of(rows, binCount);
        thresholds = binned.thresholds();
        bins = binned.bins();
        counts = new int[2 * binCount];
        nodes = new float[6 * rows.length];
        gains = new double[features.length];
        importance = new double[features.length];
    }

    /** For rows without missing values. */
    public static Grown fit(float[][] rows, boolean[] positive, int trees, int depth, int binCount, long seed) {
        SmallForest grower = new SmallForest(rows, positive, binCount, seed);
        return new Grown(
                new Forest(
                        Stream.generate(() -> grower.tree(depth)).limit(trees).toList()),
                grower.importance);
    }

    private float[] tree(int depth) {
        int[] sample = new int[positive.length];
        Arrays.setAll(sample, i -> random.nextInt(sample.length));
        Arrays.fill(gains, 0);
        int size = grow(sample, 0, sample.length, depth, 0);
        double total = Arrays.stream(gains).sum() + Double.MIN_NORMAL;
        Arrays.setAll(importance, f -> importance[f] + gains[f] / total);
        return Arrays.copyOf(nodes, 3 * size);
    }

    /** Writes the subtree of a part of the sample from a node on, and returns the next free node. */
    private int grow(int[] sample, int from, int to, int depth, int at) {
        int size = to - from;
        int positives = 0;
        for (int i = from; i < to; i++) {
            positives += positive[sample[i]] ? 1 : 0;
        }
        int feature = -1;
        int cut = 0;
        double best = 1e-9;
        for (int k = 0; depth > 0 && positives > 0 && positives < size && k * k < features.length; k++) {
            swap(features, k, k + random.nextInt(features.length - k));
            int f = features[k];
            Arrays.fill(counts, 0);
            for (int i = from; i < to; i++) {
                counts[2 * bins[f][sample[i]] + (positive[sample[i]] ? 1 : 0)]++;
            }
            for (int c = 0, left = 0, leftPositives = 0; c < thresholds[f].length; c++) {
                int added = counts[2 * c] + counts[2 * c + 1];
                left += added;
                leftPositives += counts[2 * c + 1];
                double gain = added == 0 || left == size
                        ? 0
                        : gini(positives, size)
                                - gini(leftPositives, left)
                                - gini(positives - leftPositives, size - left);
                if (gain > best) {
                    best = gain;
                    feature = f;
                    cut = c;
                }
            }
        }
        nodes[3 * at] = feature;
        if (feature < 0) {
            nodes[3 * at + 1] = positives / (float) size;
            nodes[3 * at + 2] = 0;
            return at + 1;
        }
        gains[feature] += best;
        int middle = from;
        for (int i = from; i < to; i++) {
            if (bins[feature][sample[i]] <= cut) {
                swap(sample, i, middle++);
            }
        }
        int right = grow(sample, from, middle, depth - 1, at + 1);
        nodes[3 * at + 1] = thresholds[feature][cut];
        nodes[3 * at + 2] = right;
        return grow(sample, middle, to, depth - 1, right);
    }

    /** Half the Gini impurity, times the rows. */
    private static double gini(int positives, int size) {
        return (double) positives * (size - positives) / size;
    }

    private static void swap(int[] values, int a, int b) {
        int held = values[a];
        values[a] = values[b];
        values[b] = held;
    }
}
