package dev.rolandic.analysis.classify;

import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.CleaningChecks;
import dev.rolandic.analysis.cleaning.DroppedTrials;
import dev.rolandic.analysis.fnirs.NirsFiles;
import dev.rolandic.analysis.ica.ArtefactSettings;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Conclusion;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.pipeline.Simulation;
import dev.rolandic.report.Contents;
import dev.rolandic.settings.Settings;
import dev.rolandic.simulate.StutterCohort;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Features of EEG and fNIRS, and classifiers that are validated on people, sites or times that they have not seen. */
public final class ClassifyAnalysis implements Analysis {
    private static final String PAGE = "Classification";

    @Override
    public void readSettings(Study study) {
        LabelSettings.of(study);
        FeatureSettings.of(study);
        ClassifySettings.of(study);
    }

    @Override
    public Optional<Modality> modality(Settings settings) {
        boolean nirs = FeatureSettings.sets(settings).stream()
                .anyMatch(set -> FeatureSettings.streamsOf(set).contains(FeatureSettings.FNIRS));
        return nirs && !NirsFiles.areBesideEeg(settings) ? Optional.of(Modality.FNIRS) : Optional.empty();
    }

    @Override
    public List<SessionStep> sessionSteps(Cohort cohort, Participant person) {
        Study study = cohort.study();
        return List.of(new FeaturesStep(
                FeatureSettings.of(study),
                ArtefactSettings.of(study),
                Cleaning.of(study, person),
                DroppedTrials.of(cohort, person),
                cohort.table(LabelTables.class, LabelTables::new).notesOf(person)));
    }

    @Override
    public List<GroupStep> groupSteps(Cohort cohort) {
        Study study = cohort.study();
        FeatureSettings features = FeatureSettings.of(study);
        Map<String, Boolean> labels = new TreeMap<>();
        if (features.rows() == FeatureSettings.Rows.PEOPLE) {
            Participant.column(cohort.listed(), LabelSettings.of(study).column())
                    .forEach((subject, value) -> labels.put(subject, value.equalsIgnoreCase(features.positive())));
        }
        return List.of(new ClassifyStep(
                ClassifySettings.of(study),
                features.rows(),
                Participant.column(cohort.listed(), Participant.SITE),
                labels,
                study.seed()));
    }

    @Override
    public void check(Plan plan) {
        Study study = plan.study();
        FeatureSettings features = FeatureSettings.of(study);
        if (plan.makes(Table.FEATURES)) {
            ClassifyChecks.features(study);
            if (features.rows() != FeatureSettings.Rows.TIME && !features.usesEeg()) {
                CleaningChecks.requireConditions(study);
            }
        }
        if (plan.makes(Table.CLASSIFIER_SCORES) && !plan.cohort().analysed().isEmpty()) {
            ClassifyChecks.classify(study, plan.cohort().analysed());
        }
    }

    @Override
    public List<Conclusion> conclusions(Findings findings) {
        return ClassifySections.conclusion(findings.rows(Table.CLASSIFIER_SCORES), PAGE).stream()
                .toList();
    }

    @Override
    public void report(Findings findings, Contents report) {
        if (findings.has(Table.CLASSIFIER_SCORES)) {
            report.add(PAGE, ClassifySections.build(findings));
        }
    }

    @Override
    public List<Simulation> simulations() {
        return List.of(new Simulation(
                "stutter",
                10,
                30,
                Simulation.MAX_TRIALS,
                Optional.empty(),
                (size, sink) -> StutterCohort.write(size.subjects(), size.seed(), sink)));
    }
}
