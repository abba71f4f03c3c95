package dev.rolandic.analysis.spectral;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import dev.rolandic.spectral.Morlet;
import dev.rolandic.statistics.StatisticsSettings;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/** The time-frequency analysis. */
public record ErspSettings(Morlet wavelets, Range epochSeconds, Range baselineSeconds, boolean sharedBaseline)
        implements Serializable {
    public static ErspSettings of(Study study) {
        return study.section(ErspSettings.class, settings -> read(settings, Cleaning.of(study)));
    }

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

    /** A phrase for the methods text. */
    public String describeWavelets() {
        double[] hz = wavelets.frequenciesHz();
        DoubleFunction<String> wavelet =
                f -> Text.number(wavelets.cyclesAt(f), 3) + " cycles at " + Text.number(f) + " Hz";
        return "Morlet wavelets, from " + wavelet.apply(hz[0]) + " to " + wavelet.apply(hz[hz.length - 1]);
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

    /** The statistics section, whose times and frequencies follow these settings unless the study names others. */
    public static StatisticsSettings statistics(Study study) {
        ErspSettings ersp = of(study);
        return study.section(
                StatisticsSettings.class,
                settings -> StatisticsSettings.read(
                        settings,
                        List.copyOf(Cleaning.of(study).conditions().keySet()),
                        new Range(
                                Math.max(0, ersp.baselineSeconds.to()),
                                ersp.coveredSeconds().to()),
                        ersp.wavelets.bandHz()));
    }

    /** For each condition, those that share its baseline. */
    public static Map<String, List<String>> baselines(Study study) {
        StatisticsSettings statistics = statistics(study);
        Map<String, List<String>> baselines = new TreeMap<>();
        statistics
                .conditions()
                .forEach(name -> baselines.put(
                        name, of(study).sharedBaseline ? statistics.design().linkedTo(name) : List.of(name)));
        return baselines;
    }
}
