package dev.rolandic.analysis.mu;

import dev.rolandic.Range;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;

/** Each person's own test. */
record IndividualSettings(Range baselineSeconds, int surrogates) {
    static IndividualSettings of(Study study) {
        return study.section(
                IndividualSettings.class,
                settings -> new IndividualSettings(
                        settings.get(
                                "individuals.baseline",
                                Values.or(
                                        "auto",
                                        ErspSettings.of(study).baselineSeconds(),
                                        Values.range(Unit.SECONDS, -600, 600))),
                        settings.get("individuals.surrogates", Values.whole(19, 100_000))));
    }
}
