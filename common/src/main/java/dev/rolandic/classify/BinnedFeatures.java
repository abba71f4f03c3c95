package dev.rolandic.classify;

import java.util.Arrays;

/**
 * Features cut at their quantiles, which is all that a tree needs of them.
 *
 * @param thresholds [feature][cut], rising
 * @param bins [feature][row]: how many thresholds lie below the value
 */
record BinnedFeatures(float[][] thresholds, int[][] bins) {
    static BinnedFeatures of(float[][] rows, int binCount) {
        float[][] thresholds = new float[rows[0].length][];
        int[][] bins = new int[thresholds.length][rows.length];
        for (int f = 0; f < thresholds.length; f++) {
            thresholds[f] = quantiles(rows, f, binCount);
            for (int i = 0; i < rows.length; i++) {
                int at = Arrays.binarySearch(thresholds[f], rows[i][f]);
                bins[f][i] = at < 0 ? -at - 1 : at;
            }
        }
        return new BinnedFeatures(thresholds, bins);
    }

    /** Each cut lies midway between two different values. */
    private static float[] quantiles(float[][] rows, int feature, int binCount) {
        float[] sorted = new float[rows.length];
        for (int i = 0; i < rows.length; i++) {
            sorted[i] = rows[i][feature];
        }
        Arrays.sort(sorted);
        float[] cuts = new float[binCount - 1];
        int count = 0;
        for (int i = 1; i < sorted.length && count < cuts.length; i++) {
            if (sorted[i] > sorted[i - 1] && (long) i * binCount >= (count + 1L) * sorted.length) {
                cuts[count++] = (sorted[i - 1] + sorted[i]) / 2;
            }
        }
        return Arrays.copyOf(cuts, count);
    }
}
