package dev.rolandic.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The eigenvectors of a symmetric matrix, by falling eigenvalue.
 *
 * @param vectors [component][channel]
 */
public record Subspace(double[] values, double[][] vectors) {
    /** A direction with less than this share of the largest variance holds only the rounding of float32. */
    private static final double ROUNDING = 3e-7;

    public static Subspace of(double[][] symmetric) {
        int size = symmetric.length;
        double[][] exact = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                exact[i][j] = (symmetric[i][j] + symmetric[j][i]) / 2;
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(exact, false));
        return new Subspace(
                eigen.getRealEigenvalues(),
                IntStream.range(0, size)
                        .mapToObj(i -> eigen.getEigenvector(i).toArray())
                        .toArray(double[][]::new));
    }

    /**
     * The weights, [component][channel], that make signals with this covariance white at their true rank. Channels are
     * scaled alike first, so that one huge channel does not hide the others' dimensions.
     */
    public static double[][] whitening(double[][] covariance) {
        double[] scales = IntStream.range(0, covariance.length)
                .mapToDouble(c -> covariance[c][c] > 0 ? 1 / Math.sqrt(covariance[c][c]) : 0)
                .toArray();
        Subspace principal = of(IntStream.range(0, scales.length)
                .mapToObj(c -> Matrices.scaled(times(covariance[c], scales), scales[c]))
                .toArray(double[][]::new));
        return IntStream.range(0, scales.length)
                .filter(i -> principal.values[i] > ROUNDING * principal.values[0])
                .mapToObj(i -> Matrices.scaled(times(principal.vectors[i], scales), 1 / Math.sqrt(principal.values[i])))
                .toArray(double[][]::new);
    }

    /** left · matrix · rightᵀ. */
    public static double[][] project(double[][] left, double[][] matrix, double[][] right) {
        return Matrices.multiply(Matrices.multiply(left, matrix), Matrices.transpose(right));
    }

    private static double[] times(double[] a, double[] b) {
        double[] product = new double[a.length];
        Arrays.setAll(product, i -> a[i] * b[i]);
        return product;
    }
}
