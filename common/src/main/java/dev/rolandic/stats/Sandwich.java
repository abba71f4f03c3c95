package dev.rolandic.stats;

/** The covariance of the tested scores where each group has its own variance, as a Cholesky factor that is reused from cell to cell. */
final class Sandwich {
    private final double[][][] weights;
    private final int size;
    private final double[] factor;
    private final double[] whitened;
    private final double[][] halves;
    private final double[] line;

    /** Takes [group][column][column]: what a unit of the group's variance adds to the covariance. */
    Sandwich(double[][][] weights) {
        this.weights = weights;
        size = weights[0].length;
        factor = new double[size * size];
        whitened = new double[size];
        halves = new double[size][size];
        line = new double[size];
    }

    void set(double[] variances) {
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
    }

    /** The squared Mahalanobis length of one cell's scores of [column][response × cell], summed over the responses. */
    double wald(double[][] scores, int cell, int cells) {
        double length = 0;
        for (int at = cell; at < scores[0].length; at += cells) {
            for (int a = 0; a < size; a++) {
                line[a] = scores[a][at];
            }
            whiten(line, whitened);
            for (double score : whitened) {
                length += score * score;
            }
        }
        return length;
    }

    /** Johansen's sum over groups of (tr M² + tr² M) / 2df, where the matrix M is the group's share of the covariance. */
    double imbalance(double[] variances, double[] degrees) {
        double sum = 0;
        for (int g = 0; g < variances.length; g++) {
            for (int a = 0; a < size; a++) {
                whiten(weights[g][a], halves[a]);
            }
            double trace = 0;
            double squares = 0;
            for (int b = 0; b < size; b++) {
                for (int a = 0; a < size; a++) {
                    line[a] = variances[g] * halves[a][b];
                }
                whiten(line, whitened);
                trace += whitened[b];
                for (double share : whitened) {
                    squares += share * share;
                }
            }
            sum += (squares + trace * trace) / (2 * degrees[g]);
        }
        return sum;
    }

    private void whiten(double[] vector, double[] into) {
        for (int a = 0; a < size; a++) {
            double sum = vector[a];
            for (int k = 0; k < a; k++) {
                sum -= factor[a * size + k] * into[k];
            }
            into[a] = sum / factor[a * size + a];
        }
    }
}
