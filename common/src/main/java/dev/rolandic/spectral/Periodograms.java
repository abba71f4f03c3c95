package dev.rolandic.spectral;

import dev.rolandic.kernel.Block;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.function.Consumer;

/** Tapered Fourier transforms of half-overlapping segments, each less its mean, at some frequencies between 0 and Nyquist. */
public final class Periodograms {
    private final int frequencies;
    private final int length;
    private final int tapers;
    private final FilterBank bank;

    public Periodograms(Tapers tapers, double[] frequenciesHz, double rateHz) {
        frequencies = frequenciesHz.length;
        length = tapers.samples();
        this.tapers = tapers.windows().length;
        bank = new FilterBank(Arrays.stream(tapers.windows())
                .map(window -> Matrices.scaled(window, Math.sqrt(2 / rateHz)))
                .flatMap(window ->
                        Arrays.stream(frequenciesHz).mapToObj(hz -> new FilterBank.Tone(hz / rateHz, window, 0)))
                .toList());
    }

    /**
     * Hands over each segment of epochs of [channel][sample] as rows of the padded width: for taper k and frequency f, row
     * 2(k·frequencies + f) is the real part and the next the imaginary. Their squares add up to the one-sided density.
     */
    private int forEachSegment(float[][][] epochs, int stride, Consumer<float[]> sink) {
        int width = Kernel.paddedColumns(epochs[0].length);
        float[] coefficients = bank.buffer(width);
        int segments = 0;
        for (float[][] epoch : epochs) {
            float[] packed = Block.interleave(epoch, width);
            for (int start = 0; start + length <= epoch[0].length; start += stride, segments++) {
                bank.apply(packed, start, width, coefficients);
                sink.accept(coefficients);
            }
        }
        return segments;
    }

    /** The mean one-sided density over epochs that are at least one segment long, as [channel][frequency]. */
    public double[][] density(float[][]... epochs) {
        int width = Kernel.paddedColumns(epochs[0].length);
        double[][] sums = new double[epochs[0].length][frequencies];
        int segments = forEachSegment(epochs, Math.max(1, length / 2), coefficients -> {
            for (int tone = 0; tone < tapers * frequencies; tone++) {
                for (int c = 0; c < sums.length; c++) {
                    double re = coefficients[2 * tone * width + c];
                    double im = coefficients[(2 * tone + 1) * width + c];
                    sums[c][tone % frequencies] += re * re + im * im;
                }
            }
        });
        return Arrays.stream(sums)
                .map(sum -> Matrices.scaled(sum, 1.0 / segments))
                .toArray(double[][]::new);
    }

    /** The cross-spectra of all pairs of channels, with the first segment of each epoch as one observation. */
    public CrossSpectra cross(float[][]... epochs) {
        CrossSpectra spectra = new CrossSpectra(epochs[0].length, frequencies);
        int width = Kernel.paddedColumns(epochs[0].length);
        forEachSegment(epochs, epochs[0][0].length, coefficients -> spectra.add(coefficients, width, tapers));
        return spectra;
    }
}
