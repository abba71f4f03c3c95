package dev.rolandic.analysis.ecog;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.CleaningChecks;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;

/** Tests the settings of an intracranial study against each other. */
final class EcogChecks {
    /** A baseline's deviation means nothing with fewer. */
    private static final int FEWEST_BASELINE_SAMPLES = 5;

    private EcogChecks() {}

    static void check(Plan plan) {
        Study study = plan.study();
        CleaningChecks.requireConditions(study);
        Settings settings = study.settings();
        EnvelopeSettings envelopes = EnvelopeSettings.of(study);
        Range baseline = envelopes.baselineSeconds();
        if (envelopes.bandsHz().isEmpty()) {
            settings.problem("envelopes.bands", "there is none. Name one");
        } else if (plan.makes(Table.PROFILES)
                && !envelopes.bandsHz().containsKey(ProfileSettings.of(study).band())) {
            settings.problem(
                    "profiles.band",
                    "there is no such band. Use one of: "
                            + Text.list(envelopes.bandsHz().keySet()));
        }
        if (!envelopes.stimulusSeconds().contains(baseline) || baseline.to() > 0) {
            settings.problem(
                    "envelopes.baseline", "it must lie before the stimulus, inside envelopes.stimulus-window. Move it");
        } else if (baseline.length() * envelopes.rateHz() < FEWEST_BASELINE_SAMPLES) {
            settings.problem(
                    "envelopes.baseline", "it holds fewer than " + FEWEST_BASELINE_SAMPLES + " samples. Lengthen it");
        } else if (envelopes.stimulusSeconds().to() < baseline.length() + 1 / envelopes.rateHz()) {
            settings.problem(
                    "envelopes.stimulus-window",
                    "its part after the stimulus must be longer than the baseline. Lengthen it");
        }
        VoiceSettings voice = envelopes.voice();
        if (PathSetting.isPath(voice.file()) && !voice.channel().isEmpty()) {
            settings.problem("voice.channel", "voice.file names the sound already. Set one of them to off");
        }
        if (PathSetting.isPath(voice.corrections()) && !voice.isOn()) {
            settings.problem("voice.corrections", "there is no sound to correct. Set voice.file or voice.channel");
        }
        if (!voice.startCode().isEmpty() && !PathSetting.isPath(voice.file())) {
            settings.problem("voice.start", "it times voice.file, which is off. Set this to off too");
        }
    }
}
