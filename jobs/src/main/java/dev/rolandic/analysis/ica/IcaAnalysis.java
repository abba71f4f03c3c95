package dev.rolandic.analysis.ica;

import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.SessionStep;
import java.util.List;

/** Independent component analysis of each session, and a label for each component. */
public final class IcaAnalysis implements Analysis {
    @Override
    public void readSettings(Study study) {
        IcaSettings.of(study);
        ArtefactSettings.of(study);
    }

    @Override
    public List<SessionStep> sessionSteps(Cohort cohort, Participant person) {
        Study study = cohort.study();
        return List.of(IcaStep.of(study, person), new ArtefactsStep(ArtefactSettings.of(study)));
    }
}
