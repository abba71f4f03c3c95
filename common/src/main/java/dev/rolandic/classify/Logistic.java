package dev.rolandic.classify;

import dev.rolandic.kernel.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Logistic regression by Newton's method, which needs a handful of passes while the features or the rows are few. */
public final class Logistic {
    /** Each pass costs the square of this. */
    public static final int MOST_FEATURES = 256;

    private static final int MAX_STEPS = 100;
    private static final double TOLERANCE = 1e-9;

    private Logistic() {}

    /** Minimises the sum of the rows' losses plus |w|² / 2C, as scikit-learn does. The intercept is free. */
    public static Linear fit(float[][] rows, boolean[] positive, double cost) {
        return solve(rows, positive, cost).scorer();
    }

    /** The same, and whether it converged. */
    public static Solution<Linear> solve(float[][] rows, boolean[] positive, double cost) {
        if (rows[0].length <= rows.length) {
            return newton(rows, positive, cost, MAX_STEPS);
        }
        // The penalty keeps the weights in the span of the rows, so an orthonormal basis of it loses nothing.
        double[][] basis = basis(rows);
        Solution<Linear> reduced = newton(
                Arrays.stream(rows)
                        .map(row -> Matrices.toFloats(Matrices.multiply(basis, Matrices.toDoubles(row))))
                        .toArray(float[][]::new),
                positive,
                cost,
                MAX_STEPS);
        double[] weights = new double[rows[0].length];
        for (int k = 0; k < basis.length; k++) {
            Matrices.addScaled(weights, reduced.scorer().weights()[k], basis[k]);
        }
        return new Solution<>(
                new Linear(Matrices.toFloats(weights), reduced.scorer().intercept()), reduced.capped());
    }

    /** By modified Gram-Schmidt. What is left of a dependent row is the rounding of float32, and is dropped. */
    private static double[][] basis(float[][] rows) {
        List<double[]> basis = new ArrayList<>();
        for (float[] row : rows) {
            double[] rest = Matrices.toDoubles(row);
            double whole = Matrices.dot(rest, rest);
            basis.forEach(axis -> Matrices.addScaled(rest, -Matrices.dot(rest, axis), axis));
            double left = Matrices.dot(rest, rest);
            if (left > 1e-12 * whole) {
                basis.add(Matrices.scaled(rest, 1 / Math.sqrt(left)));
            }
        }
        return basis.toArray(double[][]::new);
    }

    static Solution<Linear> newton(float[][] rows, boolean[] positive, double cost, int maxSteps) {
        int features = rows[0].length;
        double[][] x = Arrays.stream(rows)
                .map(row -> Arrays.copyOf(Matrices.toDoubles(row), features + 1))
                .toArray(double[][]::new);
        Arrays.stream(x).forEach(row -> row[features] = 1);
        double[] weights = new double[features + 1];
        double loss = loss(x, positive, weights, cost);
        boolean converged = false;
        for (int step = 0; step < maxSteps && !converged; step++) {
            double[] direction = direction(x, positive, weights, cost);
            double before = loss;
            for (double length = 1; length > TOLERANCE && loss == before; length /= 2) {
                double[] moved = weights.clone();
                Matrices.addScaled(moved, -length, direction);
                double there = loss(x, positive, moved, cost);
                if (there < loss) {
                    weights = moved;
                    loss = there;
                }
            }
            converged = before - loss <= TOLERANCE * before;
        }
        return new Solution<>(
                new Linear(Matrices.toFloats(Arrays.copyOf(weights, features)), (float) weights[features]), !converged);
    }

    private static double loss(double[][] x, boolean[] positive, double[] weights, double cost) {
        double loss = Arrays.stream(weights, 0, weights.length - 1)
                .map(w -> w * w / (2 * cost))
                .sum();
        for (int i = 0; i < x.length; i++) {
            double margin = (positive[i] ? 1 : -1) * Matrices.dot(x[i], weights);
            loss += Math.max(0, -margin) + Math.log1p(Math.exp(-Math.abs(margin)));
        }
        return loss;
    }

    private static double[] direction(double[][] x, boolean[] positive, double[] weights, double cost) {
        int size = weights.length;
        double[] gradient = new double[size];
        double[][] hessian = new double[size][size];
        for (int j = 0; j < size; j++) {
            gradient[j] = j < size - 1 ? weights[j] / cost : 0;
            hessian[j][j] = j < size - 1 ? 1 / cost : TOLERANCE;
        }
        for (int i = 0; i < x.length; i++) {
            double p = Scorer.squash(Matrices.dot(x[i], weights));
            Matrices.addScaled(gradient, p - (positive[i] ? 1 : 0), x[i]);
            for (int j = 0; j < size; j++) {
                Matrices.addScaled(hessian[j], p * (1 - p) * x[i][j], x[i]);
            }
        }
        return Matrices.multiply(Matrices.invert(hessian), gradient);
    }
}
