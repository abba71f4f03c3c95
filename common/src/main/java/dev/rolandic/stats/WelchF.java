package dev.rolandic.stats;

import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Welch's t and F, in which each group has a variance of its own, for a model that may have blocks and covariates.
 * Without those they are Welch's (1947, 1951) statistics exactly.
 */
final class WelchF {
    /** One value per cell. The sign is that of the effect, where it has one. */
    record Fit(double[] f, double[] signs, double[] errorDegrees) {
        /**
         * The signed root of the partial eta squared that has the same parametric p at the design's own degrees of
         * freedom, by Bartlett's approximation to chi squared. Ranking arrangements by their p, and not by F, keeps the
         * test's level in small groups; this is known as prepivoting.
         */
        double[] roots(int effectDegrees, int pooledDegrees) {
            double[] roots = new double[f.length];
            double shift = effectDegrees / 2.0 - 1;
            for (int c = 0; c < roots.length; c++) {
                double chiSquared = (errorDegrees[c] + shift) * Math.log1p(effectDegrees * f[c] / errorDegrees[c]);
                roots[c] = f[c] > 0
                        ? Math.copySign(Math.sqrt(-Math.expm1(-chiSquared / (pooledDegrees + shift))), signs[c])
                        : 0;
            }
            return roots;
        }
    }

    /** A group's variance counts as at least this share of a cell's sum of squares, which keeps a perfect fit finite. */
    private static final double FLOOR = 1e-14;

    private final LinearModel model;
    private final int[] groupOfRow;
    private final int[] sizes;

    /** Each group's share of the error's degrees of freedom: the sum of one less each row's leverage. */
    private final double[] degrees;

    /** [group][column][column]: what a unit of the group's variance adds to the covariance of the tested scores. */
    private final double[][][] weights;

    WelchF(LinearModel model, int[] groupOfRow) {
        this.model = model;
        this.groupOfRow = groupOfRow;
        List<double[]> tested = model.tested();
        sizes = new int[tested.size() + 1];
        degrees = new double[sizes.length];
        weights = new double[sizes.length][tested.size()][tested.size()];
        for (int[] block : model.blocks()) {
            for (int i : block) {
                int group = groupOfRow[i];
                sizes[group]++;
                degrees[group] += 1
                        - 1.0 / block.length
                        - Stream.concat(tested.stream(), model.nuisance().stream())
                                .mapToDouble(column -> column[i] * column[i])
                                .sum();
                for (int a = 0; a < tested.size(); a++) {
                    for (int b = 0; b < tested.size(); b++) {
                        weights[group][a][b] += tested.get(a)[i] * tested.get(b)[i];
                    }
                }
            }
        }
    }

    /** Whether every group has enough people for a variance of its own. */
    boolean isPossible() {
        return Arrays.stream(sizes).allMatch(size -> size > 1)
                && Arrays.stream(degrees).allMatch(own -> own > 0.6);
    }

    /**
     * Fits one arrangement, in which data row i meets design row rows[i].
     *
     * @param residuals [row][response × cell], less all that is only allowed for
     * @param total each cell's sum of their squares, which is 0 where nothing varies
     */
    Fit fit(double[][] residuals, double[] total, int[] rows) {
        int cells = total.length;
        int responses = residuals[0].length / Math.max(1, cells);
        List<double[]> columns = Stream.concat(model.tested().stream(), model.nuisance().stream())
                .toList();
        double[][] scores = new double[columns.size()][residuals[0].length];
        for (int k = 0; k < scores.length; k++) {
            for (int i = 0; i < rows.length; i++) {
                Matrices.addScaled(scores[k], columns.get(k)[rows[i]], residuals[i]);
            }
        }
        double[][] squares = new double[sizes.length][cells];
        double[] error = new double[residuals[0].length];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(residuals[i], 0, error, 0, error.length);
            for (int k = 0; k < scores.length; k++) {
                Matrices.addScaled(error, -columns.get(k)[rows[i]], scores[k]);
            }
            PermutationTest.addSquares(squares[groupOfRow[rows[i]]], error);
        }
        Fit fit = new Fit(new double[cells], new double[cells], new double[cells]);
        double[] variances = new double[sizes.length];
        for (int c = 0; c < cells; c++) {
            for (int g = 0; g < variances.length; g++) {
                variances[g] = Math.max(FLOOR * total[c], squares[g][c]) / (responses * degrees[g]);
            }
            double wald = total[c] > 0 ? wald(variances, scores, c, cells) : 0;
            int tested = sizes.length - 1;
            double imbalance = imbalance(variances) / responses;
            double spread = sizes.length * sizes.length - 1.0;
            fit.f()[c] = wald / (responses * tested) / (total[c] > 0 ? 1 + 2 * (tested - 1) * imbalance / spread : 1);
            fit.signs()[c] = responses * tested == 1 ? scores[0][c] : 1;

            fit.errorDegrees()[c] = spread / (3 * imbalance);
        }
        return fit;
    }

    /** The sum over groups of (1 − w)² / df, where w is the group's share of the precision. */
    private double imbalance(double[] variances) {
        double precision = 0;
        for (int g = 0; g < variances.length; g++) {
            precision += precision(variances, g);
        }
        double sum = 0;
        for (int g = 0; g < variances.length; g++) {
            double rest = 1 - precision(variances, g) / precision;
            sum += rest * rest / degrees[g];
        }
        return sum;
    }

    /** Of a group's mean. For two groups, covariates and blocks are allowed for, which gives Satterthwaite's formula. */
    private double precision(double[] variances, int group) {
        return (variances.length == 2 ? 1 / weights[group][0][0] : sizes[group]) / variances[group];
    }

    /** The scores' squared Mahalanobis length, summed over the responses, by way of a Cholesky factor. */
    private double wald(double[] variances, double[][] scores, int cell, int cells) {
        int size = variances.length - 1;
        double[] factor = new double[size * size];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                double sum = 0;
                for (int g = 0; g < variances.length; g++) {
                    sum += variances[g] * weights[g][a][b];
                }
                for (int k = 0; k < b; k++) {
                    sum -= factor[a * size + k] * factor[b * size + k];
                }
                factor[a * size + b] =
                        a == b ? Math.sqrt(Math.max(sum, Double.MIN_NORMAL)) : sum / factor[b * size + b];
            }
        }
        double length = 0;
        double[] whitened = new double[size];
        for (int at = cell; at < scores[0].length; at += cells) {
            for (int a = 0; a < size; a++) {
                double sum = scores[a][at];
                for (int k = 0; k < a; k++) {
                    sum -= factor[a * size + k] * whitened[k];
                }
                whitened[a] = sum / factor[a * size + a];
                length += whitened[a] * whitened[a];
            }
        }
        return length;
    }
}
