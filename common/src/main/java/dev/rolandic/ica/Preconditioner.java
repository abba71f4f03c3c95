package dev.rolandic.ica;

/**
 * The Hessian as it would be if the sources were independent. It couples entry (i, j) of the gradient with (j, i) and
 * nothing else, so it is solved in 2 × 2 blocks ("H²" of Ablin, Cardoso and Gramfort 2018).
 */
final class Preconditioner {
    /** Each block is shifted until its smaller eigenvalue is at least this, so that every step leads downhill. */
    private static final double MIN_EIGENVALUE = 0.03;

    private final double[][] diagonal;

    Preconditioner(double[][] curvature, double[][] covariance, int[] signs) {
        int n = signs.length;
        diagonal = new double[n][n];
        for (int i = 0; i < n; i++) {
            diagonal[i][i] = signs[i] * curvature[i][i] + covariance[i][i] + 1;
            for (int j = 0; j < i; j++) {
                double upper = signs[i] * curvature[i][j] + covariance[j][j];
                double lower = signs[j] * curvature[j][i] + covariance[i][i];
                double smaller = (upper + lower - Math.sqrt((upper - lower) * (upper - lower) + 4)) / 2;
                double shift = Math.max(0, MIN_EIGENVALUE - smaller);
                diagonal[i][j] = upper + shift;
                diagonal[j][i] = lower + shift;
            }
        }
    }

    double[] solve(double[] gradient) {
        int n = diagonal.length;
        double[] step = new double[n * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                step[i * n + j] = i == j
                        ? gradient[i * n + i] / diagonal[i][i]
                        : (diagonal[j][i] * gradient[i * n + j] - gradient[j * n + i])
                                / (diagonal[i][j] * diagonal[j][i] - 1);
            }
        }
        return step;
    }
}
