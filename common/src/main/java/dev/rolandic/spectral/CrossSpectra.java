package dev.rolandic.spectral;

import java.util.Arrays;

/** Sums over epochs of S = X·conj(Y) for each pair of channels, and the measures of coupling that follow from them. */
public final class CrossSpectra {
    private static final int REAL = 0;
    private static final int IMAGINARY = 1;
    private static final int MAGNITUDE = 2;
    private static final int SQUARE = 3;

    /** [frequency][first channel][which sum][second channel, up to the first]. */
    private final double[][][][] sums;

    CrossSpectra(int channels, int frequencies) {
        sums = new double[frequencies][channels][][];
        for (double[][][] own : sums) {
            Arrays.setAll(own, x -> new double[SQUARE + 1][x + 1]);
        }
    }

    /** Adds an epoch, laid out as {@link Periodograms} leaves it. Tapers are summed first. */
    void add(float[] coefficients, int width, int tapers) {
        double[] real = new double[width];
        double[] imaginary = new double[width];
        for (int f = 0; f < sums.length; f++) {
            for (int x = 0; x < sums[f].length; x++) {
                Arrays.fill(real, 0);
                Arrays.fill(imaginary, 0);
                for (int k = 0; k < tapers; k++) {
                    int re = 2 * (k * sums.length + f) * width;
                    int im = re + width;
                    double xRe = coefficients[re + x];
                    double xIm = coefficients[im + x];
                    for (int y = 0; y <= x; y++) {
                        real[y] += xRe * coefficients[re + y] + xIm * coefficients[im + y];
                        imaginary[y] += xIm * coefficients[re + y] - xRe * coefficients[im + y];
                    }
                }
                double[][] own = sums[f][x];
                for (int y = 0; y <= x; y++) {
                    own[REAL][y] += real[y];
                    own[IMAGINARY][y] += imaginary[y];
                    own[MAGNITUDE][y] += Math.abs(imaginary[y]);
                    own[SQUARE][y] += imaginary[y] * imaginary[y];
                }
            }
        }
    }

    private double sum(int which, int x, int y, int frequency) {
        return sums[frequency][Math.max(x, y)][which][Math.min(x, y)];
    }

    private double scale(int x, int y, int frequency) {
        return Math.sqrt(sum(REAL, x, x, frequency) * sum(REAL, y, y, frequency)) + Double.MIN_NORMAL;
    }

    /** The modulus of coherency, not squared. */
    public double coherence(int x, int y, int frequency) {
        return Math.hypot(sum(REAL, x, y, frequency), sum(IMAGINARY, x, y, frequency)) / scale(x, y, frequency);
    }

    /** Its imaginary part (Nolte et al. 2004), which is positive when x leads. */
    public double imaginaryCoherence(int x, int y, int frequency) {
        return Math.signum(x - y) * sum(IMAGINARY, x, y, frequency) / scale(x, y, frequency);
    }

    /** The debiased estimate of the squared weighted phase-lag index (Vinck et al. 2011), which can be negative. */
    public double debiasedWpli(int x, int y, int frequency) {
        double squares = sum(SQUARE, x, y, frequency);
        double whole = Math.pow(sum(MAGNITUDE, x, y, frequency), 2) - squares;
        return whole > 0 ? (Math.pow(sum(IMAGINARY, x, y, frequency), 2) - squares) / whole : 0;
    }
}
