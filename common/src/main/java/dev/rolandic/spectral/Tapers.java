package dev.rolandic.spectral;

import dev.rolandic.kernel.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The windows that a segment is multiplied by before its Fourier transform.
 *
 * @param windows [taper][sample], scaled so that their energies add up to 1 and each is its weight
 */
public record Tapers(double[][] windows) {
    /** A Slepian taper with less of its energy inside the band leaks too much. */
    private static final double LEAST_CONCENTRATION = 0.9;

    private static final int BISECTIONS = 80;
    private static final int INVERSE_ITERATIONS = 3;

    /** The periodic Hamming window. */
    public static Tapers hamming(int samples) {
        return raisedCosine(samples, 0.54);
    }

    /** The periodic Hann window. */
    public static Tapers hann(int samples) {
        return raisedCosine(samples, 0.5);
    }

    private static Tapers raisedCosine(int samples, double level) {
        double[] window = new double[samples];
        Arrays.setAll(window, t -> level - (1 - level) * Math.cos(2 * Math.PI * t / samples));
        return new Tapers(new double[][] {unit(window)});
    }

    /**
     * Thomson's (1982) periodic Slepian tapers, weighted by their concentrations.
     *
     * @param timeBandwidth NW, the segment's seconds times half the full bandwidth; at least 1
     */
    public static Tapers slepian(int samples, double timeBandwidth) {
        int length = samples + 1;
        double halfWidth = timeBandwidth / length;
        // The tapers are the top eigenvectors of this tridiagonal matrix (Slepian 1978).
        double[] diagonal = new double[length];
        double[] beside = new double[length];
        Arrays.setAll(diagonal, t -> Math.pow((length - 1 - 2.0 * t) / 2, 2) * Math.cos(2 * Math.PI * halfWidth));
        Arrays.setAll(beside, t -> t * (length - t) / 2.0);
        List<double[]> kept = new ArrayList<>();
        double total = 0;
        for (int k = 0; k < (int) (2 * timeBandwidth); k++) {
            double[] taper = eigenvector(diagonal, beside, eigenvalue(diagonal, beside, length - 1 - k));
            double concentration = concentration(taper, halfWidth);
            if (concentration > LEAST_CONCENTRATION) {
                kept.add(Matrices.scaled(Arrays.copyOf(taper, samples), Math.sqrt(concentration)));
                total += concentration;
            }
        }
        double scale = 1 / Math.sqrt(total);
        return new Tapers(
                kept.stream().map(taper -> Matrices.scaled(taper, scale)).toArray(double[][]::new));
    }

    public int samples() {
        return windows[0].length;
    }

    /** The eigenvalue with so many below it, by bisection on the signs of the pivots. */
    private static double eigenvalue(double[] diagonal, double[] beside, int rank) {
        double high = (double) diagonal.length * diagonal.length;
        double low = -high;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (Arrays.stream(pivots(diagonal, beside, middle))
                            .filter(pivot -> pivot < 0)
                            .count()
                    > rank) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** D of the factors L·D·Lᵀ of the matrix less a multiple of the identity. */
    private static double[] pivots(double[] diagonal, double[] beside, double shift) {
        double[] pivots = new double[diagonal.length];
        for (int t = 0; t < pivots.length; t++) {
            double pivot = diagonal[t] - shift - (t == 0 ? 0 : beside[t] * beside[t] / pivots[t - 1]);
            pivots[t] = pivot == 0 ? 1e-12 : pivot;
        }
        return pivots;
    }

    /** By inverse iteration from a ramp, which is neither even nor odd. */
    private static double[] eigenvector(double[] diagonal, double[] beside, double eigenvalue) {
        double[] pivots = pivots(diagonal, beside, eigenvalue + 1e-5);
        double[] vector =
                IntStream.rangeClosed(1, diagonal.length).asDoubleStream().toArray();
        for (int i = 0; i < INVERSE_ITERATIONS; i++) {
            for (int t = 1; t < vector.length; t++) {
                vector[t] -= beside[t] / pivots[t - 1] * vector[t - 1];
            }
            for (int t = vector.length - 1; t >= 0; t--) {
                vector[t] = (vector[t] - (t + 1 < vector.length ? beside[t + 1] * vector[t + 1] : 0)) / pivots[t];
            }
            vector = unit(vector);
        }
        return vector;
    }

    /** The share of a unit taper's energy within so many cycles per sample of zero. */
    private static double concentration(double[] taper, double halfWidth) {
        double share = 2 * halfWidth;
        for (int lag = 1; lag < taper.length; lag++) {
            double product = 0;
            for (int t = lag; t < taper.length; t++) {
                product += taper[t] * taper[t - lag];
            }
            share += 2 * product * Math.sin(2 * Math.PI * halfWidth * lag) / (Math.PI * lag);
        }
        return share;
    }

    private static double[] unit(double[] vector) {
        return Matrices.scaled(vector, 1 / Math.sqrt(Matrices.dot(vector, vector)));
    }
}
