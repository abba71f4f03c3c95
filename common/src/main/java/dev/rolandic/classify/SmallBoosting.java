package dev.rolandic.classify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gradient boosting (Friedman 2001) in one thread, for rows so few that a Spark job would cost more than the fit. As in
 * MLlib, the first regression tree is fitted to labels of ±1, and each later one to the gradient of the log loss.
 */
public final class SmallBoosting {
    /** The weight of every tree but the first. */
    public static final double STEP = 0.1;

    /** [feature][cut], rising. */
    private final float[][] thresholds;

    /** [feature][row]: how many thresholds lie below the value. */
    private final int[][] bins;

    private final double[] targets;
    private final double[] margins;
    private final float[] nodes;

    private SmallBoosting(float[][] rows, int binCount) {
        BinnedFeatures binned = BinnedFeatures.of(rows, binCount);
        thresholds = binned.thresholds();
        bins = binned.bins();
        targets = new double[rows.length];
        margins = new double[rows.length];
        nodes = new float[6 * rows.length];
    }

    /** For rows without missing values. */
    public static Boosted fit(float[][] rows, boolean[] positive, int rounds, int depth, int binCount) {
        SmallBoosting grower = new SmallBoosting(rows, binCount);
        int[] all = IntStream.range(0, rows.length).toArray();
        List<float[]> trees = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            for (int i : all) {
                double label = positive[i] ? 1 : -1;
                grower.targets[i] = round == 0 ? label : 4 * label / (1 + Math.exp(2 * label * grower.margins[i]));
            }
            trees.add(Arrays.copyOf(grower.nodes, 3 * grower.grow(all, depth, round == 0 ? 1 : STEP, 0)));
        }
        return new Boosted(trees);
    }

    /** Writes the subtree of these rows from a node on, and returns the next free node. */
    private int grow(int[] rows, int depth, double weight, int at) {
        double total = Arrays.stream(rows).mapToDouble(i -> targets[i]).sum();
        int feature = -1;
        int cut = 0;
        double best = 1e-12;
        for (int f = 0; depth > 0 && f < thresholds.length; f++) {
            int[] counts = new int[thresholds[f].length + 1];
            double[] sums = new double[counts.length];
            for (int i : rows) {
                counts[bins[f][i]]++;
                sums[bins[f][i]] += targets[i];
            }
            double sum = 0;
            for (int c = 0, left = 0; c < thresholds[f].length; c++) {
                left += counts[c];
                sum += sums[c];
                double excess = sum - total * left / rows.length;
                double gain = left == 0 || left == rows.length ? 0 : excess * excess / left / (rows.length - left);
                if (gain > best) {
                    best = gain;
                    feature = f;
                    cut = c;
                }
            }
        }
        nodes[3 * at] = feature;
        if (feature < 0) {
            double value = weight * total / rows.length;
            Arrays.stream(rows).forEach(i -> margins[i] += value);
            nodes[3 * at + 1] = (float) value;
            nodes[3 * at + 2] = 0;
            return at + 1;
        }
        int[] own = bins[feature];
        int last = cut;
        int right = grow(Arrays.stream(rows).filter(i -> own[i] <= last).toArray(), depth - 1, weight, at + 1);
        nodes[3 * at + 1] = thresholds[feature][cut];
        nodes[3 * at + 2] = right;
        return grow(Arrays.stream(rows).filter(i -> own[i] > last).toArray(), depth - 1, weight, right);
    }
}
