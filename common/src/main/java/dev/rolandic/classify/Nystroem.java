package dev.rolandic.classify;

import dev.rolandic.kernel.Block;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.kernel.Matrices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** Features whose dot products approximate the RBF kernel, from a sample of rows (Williams and Seeger 2001). */
public record Nystroem(float gamma, float[][] landmarks, double[][] whitening) implements Serializable {

    public static Nystroem of(float[][] landmarks, float gamma) {
        float[][] kernel = new Distances(landmarks).similarities(landmarks, gamma);
        double[][] symmetric = new double[kernel.length][kernel.length];
        IntStream.range(0, kernel.length)
                .forEach(i -> Arrays.setAll(symmetric[i], j -> kernel[Math.min(i, j)][Math.max(i, j)]));
        EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(symmetric, false));
        // Smaller eigenvalues are the rounding of float32.
        return new Nystroem(
                gamma,
                landmarks,
                IntStream.range(0, kernel.length)
                        .filter(i -> eigen.getRealEigenvalue(i) > 1e-5 * eigen.getRealEigenvalue(0))
                        .mapToObj(i -> Matrices.scaled(
                                eigen.getEigenvector(i).toArray(), 1 / Math.sqrt(eigen.getRealEigenvalue(i))))
                        .toArray(double[][]::new));
    }

    public List<double[]> features(float[][] rows) {
        int width = Kernel.paddedColumns(whitening.length);
        int padded = Kernel.paddedRows(rows.length);
        float[][] similar = new Distances(landmarks).similarities(rows, gamma);
        float[] packed = new float[padded * landmarks.length];
        IntStream.range(0, rows.length)
                .forEach(i -> System.arraycopy(similar[i], 0, packed, i * landmarks.length, landmarks.length));
        float[] out = new float[padded * width];
        Kernel.best()
                .multiplyAdd(
                        Block.rows(packed, 0, landmarks.length),
                        Block.transposeOf(whitening, width),
                        Block.rows(out, 0, width),
                        padded,
                        landmarks.length,
                        width);
        return IntStream.range(0, rows.length)
                .mapToObj(i -> Matrices.toDoubles(Arrays.copyOfRange(out, i * width, i * width + whitening.length)))
                .toList();
    }

    /** The machine that a linear classifier on these features amounts to. */
    public KernelMachine machine(double[] weights, double intercept) {
        return new KernelMachine(
                gamma,
                (float) intercept,
                Matrices.toFloats(Matrices.multiply(new double[][] {weights}, whitening)[0]),
                landmarks);
    }
}
