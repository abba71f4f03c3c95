package dev.rolandic.stats;

import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Ordinary least squares on a design that may be rank-deficient, by its singular value decomposition. An estimable
 * contrast is a weighted sum of the trials, so one set of weights serves every channel, frequency and time.
 */
public final class TrialRegression {
    /** A singular value under this share of the largest counts as zero. */
    private static final double NEGLIGIBLE = 1e-8;

    /** The share of an estimable contrast that rounding may leave outside the design's row space. */
    private static final double ROUNDING = 1e-6;

    private final int trials;
    private final double[] columnLengths;
    private final double[] singularValues;
    private final double[][] left;
    private final double[][] right;

    /** @param design trials × columns, with at least one of each */
    public TrialRegression(double[][] design) {
        trials = design.length;
        double[][] columns = Matrices.transpose(design);
        // Columns of unit length keep the rank independent of their units.
        columnLengths = Arrays.stream(columns)
                .mapToDouble(column -> Math.sqrt(Matrices.dot(column, column)))
                .map(length -> length > 0 ? length : 1)
                .toArray();
        Arrays.setAll(columns, c -> Matrices.scaled(columns[c], 1 / columnLengths[c]));
        SingularValueDecomposition svd =
                new SingularValueDecomposition(new Array2DRowRealMatrix(Matrices.transpose(columns), false));
        singularValues = Arrays.stream(svd.getSingularValues())
                .filter(value -> value > NEGLIGIBLE * svd.getNorm())
                .toArray();
        left = Arrays.copyOf(svd.getUT().getData(), singularValues.length);
        right = Arrays.copyOf(svd.getVT().getData(), singularValues.length);
    }

    /** Each trial's weight in the estimate of a contrast of the coefficients; empty if it is not estimable. */
    public Optional<double[]> weights(double[] contrast) {
        double[] outside = new double[contrast.length];
        Arrays.setAll(outside, c -> contrast[c] / columnLengths[c]);
        double squaredLength = Matrices.dot(outside, outside);
        double[] weights = new double[trials];
        for (int k = 0; k < singularValues.length; k++) {
            double along = Matrices.dot(right[k], outside);
            Matrices.addScaled(outside, -along, right[k]);
            Matrices.addScaled(weights, along / singularValues[k], left[k]);
        }
        return Matrices.dot(outside, outside) < ROUNDING * ROUNDING * squaredLength
                ? Optional.of(weights)
                : Optional.empty();
    }

    /** The standard error of the estimate with these weights; NaN if no degree of freedom is left. */
    public double standardError(double[] weights, double[] values) {
        double[] residuals = values.clone();
        for (double[] direction : left) {
            Matrices.addScaled(residuals, -Matrices.dot(direction, residuals), direction);
        }
        int degrees = trials - singularValues.length;
        return degrees > 0
                ? Math.sqrt(Matrices.dot(residuals, residuals) / degrees * Matrices.dot(weights, weights))
                : Double.NaN;
    }
}
