package dev.rolandic.spectral;

import dev.rolandic.kernel.Block;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Epochs;
import java.util.Arrays;
import java.util.List;

/**
 * Welch's spectra within epochs: Hamming windows that overlap by half, each less its mean. The transform is a product
 * with the wanted frequencies alone, which serves all channels at once and any sampling rate.
 */
public final class Welch {
    private final double[] frequenciesHz;
    private final int length;
    private final FilterBank bank;
    private final double scale;

    /** For epochs that are at least one window long. */
    public Welch(double[] frequenciesHz, double windowSeconds, double rateHz) {
        this.frequenciesHz = frequenciesHz;
        length = (int) Math.round(windowSeconds * rateHz);
        double[] taper = new double[length];
        Arrays.setAll(taper, t -> 0.54 - 0.46 * Math.cos(2 * Math.PI * t / length));
        bank = new FilterBank(Arrays.stream(frequenciesHz)
                .mapToObj(hz -> new FilterBank.Tone(hz / rateHz, taper, 0))
                .toList());
        scale = 2 / (rateHz * Matrices.dot(taper, taper));
    }

    /** One-sided density of each channel, in dB of its unit squared per Hz. */
    public static List<Spectrum> spectra(Epochs epochs, double[] frequenciesHz, double windowSeconds) {
        Welch welch = new Welch(
                frequenciesHz,
                Math.min(windowSeconds, epochs.samples() / epochs.samplingRateHz()),
                epochs.samplingRateHz());
        return Arrays.stream(welch.density(epochs.data()))
                .map(power -> new Spectrum(
                        frequenciesHz, Arrays.stream(power).map(Welch::decibels).toArray()))
                .toList();
    }

    public static double decibels(double power) {
        return 10 * Math.log10(power + Float.MIN_NORMAL);
    }

    /** The mean density over epochs of [channel][sample], as [channel][frequency]. */
    public double[][] density(float[][]... epochs) {
        int width = Kernel.paddedColumns(epochs[0].length);
        double[][] sums = new double[epochs[0].length][frequenciesHz.length];
        float[] coefficients = bank.buffer(width);
        long windows = 0;
        for (float[][] epoch : epochs) {
            float[] packed = Block.interleave(epoch, width);
            for (int start = 0; start + length <= epoch[0].length; start += Math.max(1, length / 2), windows++) {
                bank.apply(packed, start, width, coefficients);
                for (int f = 0; f < frequenciesHz.length; f++) {
                    for (int c = 0; c < sums.length; c++) {
                        double re = coefficients[2 * f * width + c];
                        double im = coefficients[(2 * f + 1) * width + c];
                        sums[c][f] += re * re + im * im;
                    }
                }
            }
        }
        double perWindow = scale / windows;
        return Arrays.stream(sums).map(sum -> Matrices.scaled(sum, perWindow)).toArray(double[][]::new);
    }
}
