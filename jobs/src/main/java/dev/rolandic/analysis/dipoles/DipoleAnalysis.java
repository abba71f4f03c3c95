package dev.rolandic.analysis.dipoles;

import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.SessionStep;
import java.util.List;

/** An equivalent dipole for each component, in a sphere or a boundary element model. */
public final class DipoleAnalysis implements Analysis {
    @Override
    public void readSettings(Study study) {
        SourceSettings.of(study);
    }

    @Override
    public List<SessionStep> sessionSteps(Cohort cohort, Participant person) {
        return List.of(new SourcesStep(SourceSettings.of(cohort.study())));
    }
}
