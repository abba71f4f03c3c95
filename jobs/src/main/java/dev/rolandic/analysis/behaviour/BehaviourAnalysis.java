package dev.rolandic.analysis.behaviour;

import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.report.Contents;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.List;

/** Accuracy and response time. Cleaning scores the trials, so this has no settings of its own. */
public final class BehaviourAnalysis implements Analysis {
    private static final String PAGE = "Behaviour";

    @Override
    public String defaults() {
        return "";
    }

    @Override
    public void readSettings(Study study) {}

    @Override
    public List<GroupStep> groupSteps(Cohort cohort) {
        Study study = cohort.study();
        StatisticsSettings statistics = ErspSettings.statistics(study);
        return List.of(new ResponsesStep(
                statistics.conditions(), statistics.permutations(), statistics.alpha(), study.seed()));
    }

    @Override
    public void check(Plan plan) {
        if (plan.makes(Table.BEHAVIOUR)
                && Cleaning.of(plan.study()).responses().correct().isEmpty()) {
            plan.study()
                    .settings()
                    .problem(
                            "responses.correct",
                            "no trial is scored. List each event code's right responses, or remove the responses section");
        }
    }

    @Override
    public void report(Findings findings, Contents report) {
        if (findings.has(Table.BEHAVIOUR)) {
            report.add(PAGE, BehaviourSection.build(findings));
        }
    }
}
