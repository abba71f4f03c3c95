package dev.rolandic.analysis.fnirs;

import dev.rolandic.Range;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.Map;

/**
 * The glm section.
 *
 * @param durationSeconds of events for which the file states none
 * @param durationsSeconds by condition, whatever the files state
 * @param driftHz auto to follow each run's events; 0 for no cosines
 * @param noiseSeconds the reach of the autoregressive model; 0 for no prewhitening
 * @param shortUnderMm 0 for no short-channel regressors
 */
record GlmSettings(
        OptionalSetting<Double> durationSeconds,
        Map<String, Double> durationsSeconds,
        OptionalSetting<Double> driftHz,
        double noiseSeconds,
        double shortUnderMm,
        Range longMm,
        Range windowSeconds)
        implements Serializable {
    static final String SECTION = "glm";

    static GlmSettings of(Study study) {
        return study.section(GlmSettings.class, GlmSettings::read);
    }

    private static GlmSettings read(Settings settings) {
        Values.Reader<Double> duration = Values.quantity(Unit.SECONDS, 0.01, 3600);
        return new GlmSettings(
                settings.get("glm.duration", Values.unless("auto", 0, duration)),
                settings.each("glm.durations", duration),
                settings.get(
                        "glm.drift",
                        Values.unless("auto", 0, Values.or("off", 0.0, Values.quantity(Unit.HERTZ, 0.0001, 0.05)))),
                settings.get("glm.prewhitening", Values.or("off", 0.0, Values.quantity(Unit.SECONDS, 0.1, 20))),
                settings.get("glm.short-channels", Values.or("off", 0.0, Values.quantity(Unit.MILLIMETRES, 1, 30))),
                settings.get("glm.long-channels", Values.range(Unit.MILLIMETRES, 0, 100)),
                settings.get("glm.window", Values.range(Unit.SECONDS, -60, 600)));
    }

    /** A noise model that spans less than 2 s does not capture the heartbeat. */
    boolean whitensFully() {
        return noiseSeconds >= 2;
    }

    /** A pair of unknown length counts as long. */
    boolean isLong(double separationMm) {
        return Double.isNaN(separationMm) || longMm.contains(separationMm);
    }
}
