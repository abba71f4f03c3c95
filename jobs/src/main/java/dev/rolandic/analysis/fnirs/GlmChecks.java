package dev.rolandic.analysis.fnirs;

import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.CleaningChecks;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.cohort.Run;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.Settings;
import java.util.List;
import java.util.Set;

/** Tests the glm section, and the signals that it models. */
final class GlmChecks {
    /** Every two conditions are contrasted in every signal. */
    private static final int MOST_CONDITIONS = 32;

    private GlmChecks() {}

    static void settings(Study study) {
        Settings settings = study.settings();
        GlmSettings glm = GlmSettings.of(study);
        Set<String> conditions = Cleaning.of(study).conditions().keySet();
        CleaningChecks.requireConditions(study);
        if (conditions.size() > MOST_CONDITIONS) {
            settings.problem(
                    "conditions",
                    "the GLM takes at most " + MOST_CONDITIONS + ". List the codes of like events under one name");
        }
        settings.requireKnown("glm.durations", glm.durationsSeconds().keySet(), conditions, "condition", name -> name);
        if (glm.shortUnderMm() > glm.longMm().from()) {
            settings.problem(
                    "glm.short-channels",
                    "it reaches into glm.long-channels, and a pair cannot be its own regressor. Lower it, or raise that");
        }
        if (glm.windowSeconds().from() > -0.5 || glm.windowSeconds().to() < 1) {
            settings.problem(
                    "glm.window",
                    "it needs a baseline of 0.5 s before the onset, and 1 s after it. Write it like [-2 s, 25 s]");
        }
        if (!glm.whitensFully()) {
            settings.warn("With so little glm.prewhitening, the standard errors and each session's own p are far too"
                    + " small. Tests across participants still hold.");
        }
        Signals.of(study)
                .unsigned()
                .forEach(name -> settings.problem(
                        Signals.SECTION,
                        name,
                        "an fNIRS signal is a pair or a mean of pairs. Write it like { channels = [S1_D1, S1_D2] }"));
    }

    /** Against the pairs that the recordings have. */
    static void signals(Study study, Set<String> pairs) {
        PairSignals signals = PairSignals.of(study);
        study.settings()
                .requireKnown(
                        Signals.SECTION,
                        signals.named().values().stream().flatMap(List::stream).toList(),
                        pairs,
                        "pair",
                        Run::key);
        signals.named().forEach((name, own) -> {
            if (pairs.contains(Run.key(name)) && !own.equals(List.of(name))) {
                study.settings().problem(Signals.SECTION, name, "a pair has this name. Choose another");
            }
        });
    }
}
