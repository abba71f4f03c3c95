package dev.rolandic.spectral;

import dev.rolandic.Range;
import dev.rolandic.kernel.Matrices;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Morlet wavelets as in EEGLAB's newtimef: cycles rise linearly with frequency, σ = cycles / (2π f), cut at ±3.5 σ.
 *
 * @param cycles at the two ends of {@code cyclesAtHz}; the line through them runs on beyond
 */
public record Morlet(Range bandHz, double stepHz, Range cycles, Range cyclesAtHz, double stepSeconds)
        implements Serializable {
    private static final double SIGMAS = 3.5;

    public double[] frequenciesHz() {
        return Grid.multiples(bandHz, stepHz);
    }

    public double cyclesAt(double hz) {
        return cycles.from() + cycles.length() * (hz - cyclesAtHz.from()) / cyclesAtHz.length();
    }

    private double sigmaSeconds(double hz) {
        return cyclesAt(hz) / (2 * Math.PI * hz);
    }

    /** Half of the longest wavelet, which is lost at each end of an epoch. */
    public double trimSeconds() {
        return SIGMAS
                * Arrays.stream(frequenciesHz()).map(this::sigmaSeconds).max().orElse(0);
    }

    /** The times at which every wavelet fits inside the epoch. They do not depend on the sampling rate. */
    public double[] timesSeconds(Range epochSeconds) {
        return Grid.multiples(
                new Range(epochSeconds.from() + trimSeconds(), epochSeconds.to() - trimSeconds()), stepSeconds);
    }

    List<FilterBank.Tone> tones(double samplingRateHz) {
        List<FilterBank.Tone> tones = new ArrayList<>();
        for (double hz : frequenciesHz()) {
            double sigma = sigmaSeconds(hz) * samplingRateHz;
            int half = (int) (SIGMAS * sigma + 1e-9);
            double[] taper = new double[2 * half + 1];
            Arrays.setAll(taper, t -> Math.exp(-0.5 * Math.pow((t - half) / sigma, 2)));
            tones.add(new FilterBank.Tone(
                    hz / samplingRateHz, Matrices.scaled(taper, 1 / Math.sqrt(Matrices.dot(taper, taper))), -half));
        }
        return tones;
    }
}
