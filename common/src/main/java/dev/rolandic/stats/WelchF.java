package dev.rolandic.stats;

import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Welch's t and F, in which each group has a variance of its own, for a model that may have blocks and covariates.
 * Without those they are Welch's (1947, 1951) statistics exactly. For any tested columns, the covariance of their scores
 * is a sandwich of the groups' variances, and the degrees of freedom are Johansen's (1980), which for one column are
 * Satterthwaite's.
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

        /** The F that belongs to a cell's root. */
        double pooledF(int cell, int effectDegrees, int pooledDegrees) {
            double shift = effectDegrees / 2.0 - 1;
            double power = (errorDegrees[cell] + shift) / (pooledDegrees + shift);
            return f[cell] > 0
                    ? (Math.pow(1 + effectDegrees * f[cell] / errorDegrees[cell], power) - 1)
                            * pooledDegrees
                            / effectDegrees
                    : 0;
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

    /** Whether the groups are the very levels that are compared, so that Welch's own degrees of freedom apply. */
    private final boolean oneWay;

    private WelchF(LinearModel model, int[] groupOfRow, int groups, boolean oneWay) {
        this.model = model;
        this.groupOfRow = groupOfRow;
        this.oneWay = oneWay;
        List<double[]> tested = model.tested();
        List<double[]> columns = model.columns();
        sizes = new int[groups];
        degrees = new double[groups];
        weights = new double[groups][tested.size()][tested.size()];
        boolean intercepts = !model.blocks().isEmpty();
        for (int[] block : intercepts
                ? model.blocks()
                : List.of(IntStream.range(0, model.rows()).toArray())) {
            for (int i : block) {
                int group = groupOfRow[i];
                sizes[group]++;
                degrees[group] += 1
                        - (intercepts ? 1.0 / block.length : 0)
                        - columns.stream()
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

    /** For a model that compares these levels. Empty if one is too small for a variance of its own. */
    static Optional<WelchF> ofLevels(LinearModel model, int[] levels) {
        return Optional.of(new WelchF(model, levels, model.tested().size() + 1, true))
                .filter(WelchF::isPossible);
    }

    /** For any model, and groups with any numbers. Empty if there is only one, or one is too small. */
    static Optional<WelchF> of(LinearModel model, int[] groupOfRow) {
        int[] names = Arrays.stream(groupOfRow).distinct().sorted().toArray();
        int[] groups = Arrays.stream(groupOfRow)
                .map(name -> Arrays.binarySearch(names, name))
                .toArray();
        return Optional.of(new WelchF(model, groups, names.length, false))
                .filter(welch -> names.length > 1 && welch.isPossible());
    }

    int groups() {
        return sizes.length;
    }

    int groupOf(int row) {
        return groupOfRow[row];
    }

    /** Whether every group has enough people for a variance of its own. */
    private boolean isPossible() {
        return Arrays.stream(sizes).allMatch(size -> size > 1)
                && Arrays.stream(degrees).allMatch(own -> own > 0.6);
    }

    /**
     * Fits one arrangement, in which data row i meets design row rows[i], times signs[i].
     *
     * @param residuals [row][response × cell], less all that is only allowed for
     * @param total each cell's sum of their squares, which is 0 where nothing varies
     */
    Fit fit(double[][] residuals, double[] total, int[] rows, double[] signs) {
        int cells = total.length;
        List<double[]> columns = model.columns();
        double[][] scores = new double[columns.size()][residuals[0].length];
        for (int k = 0; k < scores.length; k++) {
            for (int i = 0; i < rows.length; i++) {
                Matrices.addScaled(scores[k], signs[i] * columns.get(k)[rows[i]], residuals[i]);
            }
        }
        double[][] squares = new double[sizes.length][cells];
        double[] error = new double[residuals[0].length];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(residuals[i], 0, error, 0, error.length);
            for (int k = 0; k < scores.length; k++) {
                Matrices.addScaled(error, -signs[i] * columns.get(k)[rows[i]], scores[k]);
            }
            PooledF.addSquares(squares[groupOfRow[rows[i]]], error);
        }
        return fit(scores, squares, total);
    }

    /**
     * The statistic from the sums of one arrangement.
     *
     * @param scores [column][response × cell], the tested columns first
     * @param squares [group][cell]: the sum of the whole model's squared residuals
     */
    Fit fit(double[][] scores, double[][] squares, double[] total) {
        int cells = total.length;
        int responses = scores[0].length / Math.max(1, cells);
        int tested = model.tested().size();
        double spread = tested * (tested + 2.0);
        Sandwich covariance = new Sandwich(weights);
        Fit fit = new Fit(new double[cells], new double[cells], new double[cells]);
        double[] variances = new double[sizes.length];
        for (int c = 0; c < cells; c++) {
            for (int g = 0; g < variances.length; g++) {
                variances[g] = Math.max(FLOOR * total[c], squares[g][c]) / (responses * degrees[g]);
            }
            covariance.set(variances);
            double wald = total[c] > 0 ? covariance.wald(scores, c, cells) : 0;
            double imbalance = (oneWay ? imbalance(variances) : covariance.imbalance(variances, degrees)) / responses;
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
}
