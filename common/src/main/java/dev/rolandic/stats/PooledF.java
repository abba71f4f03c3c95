package dev.rolandic.stats;

import dev.rolandic.kernel.Matrices;
import java.util.Arrays;

/** The sums of squares behind the ordinary t and F, in which all rows share one variance. */
final class PooledF {
    /** An eta squared this near the observed one counts as equal to it. */
    static final double TIE = 1e-10;

    private PooledF() {}

    /** Each cell's sum of squared residuals, which is 0 where nothing varies. */
    static double[] totals(double[][] values, double[][] residuals, int cells) {
        double[] total = new double[cells];
        double[] raw = new double[cells];
        for (int i = 0; i < values.length; i++) {
            addSquares(total, residuals[i]);
            addSquares(raw, values[i]);
        }
        // What is left of a constant is rounding.
        Arrays.setAll(total, c -> total[c] > 1e-24 * raw[c] ? total[c] : 0);
        return total;
    }

    /** The root of eta squared in each cell, with the effect's sign where it has one. */
    static double[] roots(LinearModel model, double[][] residuals, double[] total, int[] rows, double[] signs) {
        double[] effect = new double[total.length];
        double[] allowed = new double[total.length];
        double[] scores = new double[residuals[0].length];
        for (double[] column : model.nuisance()) {
            project(residuals, column, rows, signs, scores);
            addSquares(allowed, scores);
        }
        for (double[] column : model.tested()) {
            project(residuals, column, rows, signs, scores);
            addSquares(effect, scores);
        }
        boolean signed = model.tested().size() == 1 && scores.length == total.length;
        for (int c = 0; c < effect.length; c++) {
            double root = total[c] - allowed[c] > TIE * total[c] ? Math.sqrt(effect[c] / (total[c] - allowed[c])) : 0;
            effect[c] = signed ? Math.copySign(root, scores[c]) : root;
        }
        return effect;
    }

    private static void project(double[][] residuals, double[] column, int[] rows, double[] signs, double[] scores) {
        Arrays.fill(scores, 0);
        for (int i = 0; i < residuals.length; i++) {
            Matrices.addScaled(scores, signs[i] * column[rows[i]], residuals[i]);
        }
    }

    /** Adds the squares of several responses, which stand one after another, to each cell's sum. */
    static void addSquares(double[] sums, double[] responses) {
        for (int from = 0; from < responses.length; from += sums.length) {
            for (int c = 0; c < sums.length; c++) {
                sums[c] += responses[from + c] * responses[from + c];
            }
        }
    }
}
