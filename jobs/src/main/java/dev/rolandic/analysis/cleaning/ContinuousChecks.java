package dev.rolandic.analysis.cleaning;

import dev.rolandic.artefact.Label;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.settings.Settings;

/** Tests the settings of the continuous stage and of the learnt limit against the rest of the study. */
final class ContinuousChecks {
    private ContinuousChecks() {}

    static void check(Plan plan) {
        Study study = plan.study();
        Settings settings = study.settings();
        Cleaning cleaning = Cleaning.of(study);
        boolean cleans = study.has(ContinuousSettings.SECTION);
        if (cleans && (cleaning.averaged() || !plan.makes(Table.EPOCHS))) {
            settings.problem(
                    ContinuousSettings.SECTION,
                    "it cleans continuous scalp EEG, and this study has " + (cleaning.averaged() ? "averages" : "none")
                            + ". Remove the section");
        }
        if (!cleans) {
            study.sites().values().stream()
                    .filter(site -> site.overrides("clean", "line"))
                    .findFirst()
                    .ifPresent(site -> site.settings()
                            .problem(
                                    "clean.line",
                                    "the study has no clean section. Write clean {} outside the sites section"));
        }
        if (plan.makes(Table.ARTEFACT_FITS)
                && cleaning.blinkMicrovolts().isGiven()
                && ArtefactIcaSettings.of(study).remove().contains(Label.EYE)) {
            settings.problem(
                    "epochs.blinks",
                    "clean.ica.remove takes out blinks already. Write off here, or leave eye out there");
        }
        if (settings.isAuto("epochs.reject") && cleaning.averaged()) {
            settings.problem(
                    "epochs.reject", "auto learns from single trials, and these are averages. Write a limit, or off");
        }
        boolean removesMuscle = ContinuousSettings.of(study).muscle().on()
                || (plan.makes(Table.ARTEFACT_FITS)
                        && ArtefactIcaSettings.of(study).remove().contains(Label.MUSCLE));
        if (removesMuscle && plan.makes(Table.LIP_COMPONENTS)) {
            settings.warn("The clean section removes muscle, so the emg section may not find the lips' components.");
        }
    }
}
