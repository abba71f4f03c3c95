package dev.rolandic.analysis.sloreta;

import dev.rolandic.analysis.dipoles.SourceSettings;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.report.Contents;
import java.util.List;

/** sLORETA of the mu components' maps. */
public final class SloretaAnalysis implements Analysis {
    private static final String PAGE = "sLORETA";

    @Override
    public void readSettings(Study study) {
        SloretaSettings.of(study);
    }

    @Override
    public List<GroupStep> groupSteps(Cohort cohort) {
        return List.of(new SloretaStep(SloretaSettings.of(cohort.study()), SourceSettings.of(cohort.study())));
    }

    @Override
    public void report(Findings findings, Contents report) {
        if (findings.has(Table.SLORETA)) {
            report.add(PAGE, SloretaSection.build(findings));
        }
    }
}
