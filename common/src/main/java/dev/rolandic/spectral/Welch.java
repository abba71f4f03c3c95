package dev.rolandic.spectral;

import dev.rolandic.recording.Epochs;
import java.util.Arrays;
import java.util.List;

/**
 * Welch's spectra within epochs: Hamming windows that overlap by half, each less its mean. The transform is a product
 * with the wanted frequencies alone, which serves all channels at once and any sampling rate.
 */
public final class Welch {
    private final Periodograms periodograms;

    /** For epochs that are at least one window long. */
    public Welch(double[] frequenciesHz, double windowSeconds, double rateHz) {
        periodograms =
                new Periodograms(Tapers.hamming((int) Math.round(windowSeconds * rateHz)), frequenciesHz, rateHz);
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
        return periodograms.density(epochs);
    }
}
