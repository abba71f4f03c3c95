package dev.rolandic.analysis.spectral;

import dev.rolandic.analysis.cleaning.CleaningChecks;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.SessionStep;
import java.util.List;

/** Each component's spectrum, and its event-related spectral perturbation (ERSP). */
public final class SpectralAnalysis implements Analysis {
    @Override
    public void readSettings(Study study) {
        SpectraSettings.of(study);
        ErspSettings.statistics(study);
    }

    @Override
    public List<SessionStep> sessionSteps(Cohort cohort, Participant person) {
        Study study = cohort.study();
        return List.of(
                new SpectraStep(SpectraSettings.of(study)),
                new ErspStep(ErspSettings.of(study), ErspSettings.baselines(study)));
    }

    @Override
    public void check(Plan plan) {
        SpectralChecks checks = new SpectralChecks(plan.study());
        if (plan.makes(Table.SPECTRA)) {
            checks.spectra();
        }
        if (plan.makes(Table.ERSP)) {
            CleaningChecks.requireConditions(plan.study());
            checks.ersp();
        }
    }

    @Override
    public List<String> warnings(Findings findings) {
        ErspSettings ersp = ErspSettings.of(findings.study());
        return !findings.has(Table.ERSP) || ersp.coveredSeconds().contains(ersp.baselineSeconds())
                ? List.of()
                : List.of(
                        "The baseline reaches into the ends of the epoch that the longest wavelet trims, and was clipped to "
                                + ersp.usedBaselineSeconds().describe("s") + ".");
    }
}
