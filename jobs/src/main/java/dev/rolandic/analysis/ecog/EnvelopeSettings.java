package dev.rolandic.analysis.ecog;

import dev.rolandic.Range;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * From intracranial signals to trials of band amplitude.
 *
 * @param kurtosisDeviations off to keep every contact
 */
public record EnvelopeSettings(
        boolean surfaceOnly,
        OptionalSetting<Double> kurtosisDeviations,
        boolean leadAverage,
        Map<String, Range> bandsHz,
        int subBands,
        double rateHz,
        Range stimulusSeconds,
        Range voiceSeconds,
        Range baselineSeconds,
        VoiceSettings voice)
        implements Serializable {
    public static EnvelopeSettings of(Study study) {
        return study.section(EnvelopeSettings.class, EnvelopeSettings::read);
    }

    static EnvelopeSettings read(Settings settings) {
        Values.Reader<Range> times = Values.range(Unit.SECONDS, -30, 30);
        return new EnvelopeSettings(
                settings.get("envelopes.contacts", Values.oneOf(List.of("all", "surface")))
                        .equals("surface"),
                settings.get(
                        "envelopes.kurtosis",
                        Values.unless("off", Double.POSITIVE_INFINITY, Values.quantity(Unit.NONE, 1, 1000))),
                settings.get("envelopes.reference", Values.oneOf(List.of("lead", "recorded")))
                        .equals("lead"),
                settings.each("envelopes.bands", Values.range(Unit.HERTZ, 4, 2000)),
                settings.get("envelopes.sub-bands", Values.whole(1, 40)),
                settings.get("envelopes.rate", Values.quantity(Unit.HERTZ, 20, 1000)),
                settings.get("envelopes.stimulus-window", times),
                settings.get("envelopes.voice-window", times),
                settings.get("envelopes.baseline", times),
                VoiceSettings.read(settings));
    }
}
