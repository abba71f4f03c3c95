package dev.rolandic.analysis.measures;

import dev.rolandic.Range;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import dev.rolandic.spectral.Grid;
import dev.rolandic.spectral.Specparam;
import dev.rolandic.spectral.Tapers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The spectra of signals, and what is read from them.
 *
 * @param windowSeconds the part of each epoch that is used
 * @param bandsHz those that the filter passes
 * @param fitHz off for no specparam
 * @param alphaHz off for no peak alpha
 */
record PowerSettings(
        Taper taper,
        double segmentSeconds,
        double bandwidthHz,
        Range windowSeconds,
        Map<String, Range> bandsHz,
        OptionalSetting<Range> fitHz,
        Specparam.Limits peaks,
        OptionalSetting<Range> alphaHz)
        implements Serializable {
    static final String SECTION = "power";

    private static final Range FIT_HZ = new Range(2, 40);
    private static final double SEGMENT_SECONDS = 2;

    enum Taper {
        HAMMING,
        HANN,
        MULTITAPER
    }

    static PowerSettings of(Study study) {
        return study.section(PowerSettings.class, settings -> read(settings, Cleaning.of(study)));
    }

    private static PowerSettings read(Settings settings, Cleaning cleaning) {
        Range passband = cleaning.passbandHz();
        Values.Reader<Range> band = Values.range(Unit.HERTZ, 0.1, 2000);
        Range window = window(settings, "power.window", cleaning);
        Map<String, Range> bands = namedBands(settings);
        bands.values().removeIf(own -> !passband.contains(own));
        OptionalSetting<Range> auto = new OptionalSetting.Given<>(
                new Range(Math.max(FIT_HZ.from(), passband.from()), Math.min(FIT_HZ.to(), passband.to())));
        return new PowerSettings(
                settings.get("power.taper", Values.constant(Taper.class)),
                settings.get(
                        "power.segment",
                        Values.or(
                                "auto",
                                Math.min(SEGMENT_SECONDS, window.length()),
                                Values.quantity(Unit.SECONDS, 0.1, 60))),
                settings.get("power.bandwidth", Values.quantity(Unit.HERTZ, 0.1, 40)),
                window,
                bands,
                settings.get("power.fit.band", Values.or("auto", auto, Values.unless("off", 0, band))),
                new Specparam.Limits(
                        settings.get("power.fit.widths", band),
                        settings.get("power.fit.peaks", Values.whole(0, 30)),
                        settings.get("power.fit.height", Values.quantity(Unit.NONE, 0, 10)),
                        settings.get("power.fit.deviations", Values.quantity(Unit.NONE, 0, 100))),
                settings.get("power.peak-alpha", Values.unless("off", 0, band)));
    }

    /** All that the study names, whether or not the filter passes them. */
    static Map<String, Range> namedBands(Settings settings) {
        Map<String, Range> rising = new LinkedHashMap<>();
        settings.each("power.bands", Values.range(Unit.HERTZ, 0.1, 2000)).entrySet().stream()
                .sorted(Map.Entry.<String, Range>comparingByValue(Comparator.comparingDouble(Range::from))
                        .thenComparing(Map.Entry::getKey))
                .forEach(band -> rising.put(band.getKey(), band.getValue()));
        return rising;
    }

    static Range window(Settings settings, String key, Cleaning cleaning) {
        return settings.get(key, Values.or("auto", cleaning.windowSeconds(), Values.range(Unit.SECONDS, -600, 600)));
    }

    double topHz() {
        return Stream.of(
                        bandsHz.values().stream(),
                        fitHz.given().stream(),
                        alphaHz.given().stream().map(own -> new Range(0, own.to() + 1 / segmentSeconds)))
                .flatMap(ranges -> ranges)
                .mapToDouble(Range::to)
                .max()
                .orElse(1 / segmentSeconds);
    }

    double[] frequenciesHz() {
        return Grid.multiples(new Range(1 / segmentSeconds, topHz()), 1 / segmentSeconds);
    }

    /** A band holds its lower edge and not its upper, so that neighbours share no frequency. */
    static int[] inBand(Range bandHz, double[] frequenciesHz) {
        return Arrays.stream(bandHz.indices(frequenciesHz))
                .filter(f -> frequenciesHz[f] < bandHz.to() - 1e-6)
                .toArray();
    }

    Tapers tapers(int samples) {
        return switch (taper) {
            case HAMMING -> Tapers.hamming(samples);
            case HANN -> Tapers.hann(samples);
            case MULTITAPER -> Tapers.slepian(samples, segmentSeconds * bandwidthHz / 2);
        };
    }
}
