package dev.rolandic.study;

import dev.rolandic.Range;
import dev.rolandic.spectral.Morlet;
import java.io.Serializable;
import java.util.Arrays;

/** The time-frequency analysis. */
public record ErspSettings(Morlet wavelets, Range epochSeconds, Range baselineSeconds, boolean sharedBaseline)
        implements Serializable {
    static ErspSettings read(Settings settings, Cleaning cleaning) {
        Values.Reader<Double> cycles = Values.quantity(Unit.NONE, 1, 200);
        Morlet wavelets = new Morlet(
                settings.get("ersp.band", SpectraSettings.band(cleaning)),
                settings.get("ersp.frequency-step", Values.quantity(Unit.HERTZ, 0.05, 100)),
                settings.get("ersp.cycles", Values.pair(cycles, cycles)),
                settings.get("ersp.cycles-at", Values.range(Unit.HERTZ, 0.1, 2000)),
                settings.get("ersp.time-step", Values.quantity(Unit.SECONDS, 0.001, 10)));
        return new ErspSettings(
                wavelets,
                cleaning.windowSeconds(),
                settings.get("ersp.baseline", Values.range(Unit.SECONDS, -600, 600)),
                settings.get("ersp.shared-baseline", Values::flag));
    }

    public double[] timesSeconds() {
        return wavelets.timesSeconds(epochSeconds);
    }

    /** The mean over a window of values at those times. */
    public double mean(double[] course, Range windowSeconds) {
        return Arrays.stream(windowSeconds.indices(timesSeconds()))
                .mapToDouble(t -> course[t])
                .average()
                .orElseThrow();
    }

    /** The part of the epoch in which the longest wavelet fits. */
    public Range coveredSeconds() {
        return new Range(epochSeconds.from() + wavelets.trimSeconds(), epochSeconds.to() - wavelets.trimSeconds());
    }

    /** The first and last time points that make the baseline. */
    public Range usedBaselineSeconds() {
        return used(baselineSeconds);
    }

    /** The first and last time points in a window. */
    public Range used(Range windowSeconds) {
        double[] times = timesSeconds();
        int[] used = windowSeconds.indices(times);
        return new Range(times[used[0]], times[used[used.length - 1]]);
    }
}
