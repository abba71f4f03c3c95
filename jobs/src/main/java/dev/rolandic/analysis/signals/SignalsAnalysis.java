package dev.rolandic.analysis.signals;

import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.NameChecks;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.RecordingSummary;
import dev.rolandic.cohort.Study;
import dev.rolandic.head.StandardSites;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.recording.Channel;
import dev.rolandic.report.Contents;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Reads and checks the signals section. It has no step: a step that measures signals declares the section as its own. */
public final class SignalsAnalysis implements Analysis {
    @Override
    public void readSettings(Study study) {
        Signals.of(study);
    }

    private static boolean isUsed(Plan plan) {
        return plan.steps().stream()
                .anyMatch(step -> step.declaration().sections().contains(Signals.SECTION));
    }

    @Override
    public void check(Plan plan) {
        Study study = plan.study();
        if (!isUsed(plan)) {
            if (study.has(Signals.SECTION)) {
                study.settings().warn("The signals section is not used, since the study asks for no measure of them.");
            }
        } else if (Signals.of(study).rules().isEmpty()) {
            study.settings()
                    .problem(Signals.SECTION, "there is none to measure. Write channels = all, or name some channels");
        } else {
            Signals.of(study)
                    .rules()
                    .forEach(rule -> rule.fault(study)
                            .ifPresent(fault -> study.settings()
                                    .problem(Signals.SECTION, rule.names().get(0), fault)));
        }
    }

    @Override
    public void report(Findings findings, Contents report) {
        if (isUsed(findings.plan())) {
            report.add("Source regions", RegionFigures.build(Signals.of(findings.study())));
        }
    }

    @Override
    public void checkHeaders(Preparation prepared) {
        // The signals of fNIRS are made of pairs, which its own analysis checks.
        if (!isUsed(prepared.plan()) || prepared.study().modality() == Modality.FNIRS) {
            return;
        }
        Study study = prepared.study();
        Signals signals = Signals.of(study);
        List<RecordingSummary> recordings = prepared.survey().readable();
        NameChecks.requireChannels(
                study,
                Signals.SECTION,
                signals.rules().stream()
                        .flatMap(rule -> rule.channels().stream())
                        .toList(),
                recordings);
        // A channel is found under any spelling of its name, so a mean may take none of them.
        List<String> taken = Stream.concat(
                        signals.names().stream(),
                        recordings.stream()
                                .filter(recording -> signals.hasEveryChannel())
                                .flatMap(recording -> recording.channels().stream())
                                .map(Channel::name)
                                .distinct()
                                .map(StandardSites::key)
                                .distinct())
                .map(StandardSites::key)
                .toList();
        List<String> twice = signals.names().stream()
                .filter(name -> Collections.frequency(taken, StandardSites.key(name)) > 1)
                .distinct()
                .toList();
        if (!twice.isEmpty()) {
            study.settings()
                    .problem(
                            Signals.SECTION,
                            "two signals would have the name " + Text.series(twice)
                                    + ". Give each mean a name that no channel or other mean has");
        }
    }
}
