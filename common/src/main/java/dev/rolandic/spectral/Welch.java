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
    private Welch() {}

    /** One-sided density of each channel, in dB of its unit squared per Hz. */
    public static List<Spectrum> spectra(Epochs epochs, double[] frequenciesHz, double windowSeconds) {
        int length = Math.min(epochs.samples(), (int) Math.round(windowSeconds * epochs.samplingRateHz()));
        double[] taper = new double[length];
        Arrays.setAll(taper, t -> 0.54 - 0.46 * Math.cos(2 * Math.PI * t / length));
        FilterBank bank = new FilterBank(Arrays.stream(frequenciesHz)
                .mapToObj(hz -> new FilterBank.Tone(hz / epochs.samplingRateHz(), taper, 0))
                .toList());
        int width = Kernel.paddedColumns(epochs.channels());
        double[][] sums = new double[epochs.channels()][frequenciesHz.length];
        float[] coefficients = bank.buffer(width);
        long windows = 0;
        for (float[][] epoch : epochs.data()) {
            float[] packed = Block.interleave(epoch, width);
            for (int start = 0; start + length <= epochs.samples(); start += Math.max(1, length / 2), windows++) {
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
        double scale = 2 / (epochs.samplingRateHz() * Matrices.dot(taper, taper) * windows);
        return Arrays.stream(sums)
                .map(sum -> new Spectrum(
                        frequenciesHz,
                        Arrays.stream(sum)
                                .map(p -> 10 * Math.log10(p * scale + Float.MIN_NORMAL))
                                .toArray()))
                .toList();
    }
}
