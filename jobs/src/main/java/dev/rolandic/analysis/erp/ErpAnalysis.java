package dev.rolandic.analysis.erp;

import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.dipoles.SourceSettings;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Conclusion;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.pipeline.Simulation;
import dev.rolandic.report.Contents;
import dev.rolandic.simulate.N1Cohort;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Event-related potentials, their current source density, and group ICA of both. */
public final class ErpAnalysis implements Analysis {
    private static final String PAGE = "ERPs";
    private static final String ICA_PAGE = "ERP components";
    private static final int MOST_CONCLUSIONS = 4;

    @Override
    public void readSettings(Study study) {
        ErpSettings.of(study);
        ErpIcaSettings.of(study);
    }

    @Override
    public List<SessionStep> sessionSteps(Cohort cohort, Participant person) {
        ErpSettings erp = ErpSettings.of(cohort.study());
        return List.of(new AveragesStep(
                erp.averaging(), erp.peaks(), Cleaning.of(cohort.study()).averaged()));
    }

    @Override
    public List<GroupStep> groupSteps(Cohort cohort) {
        Study study = cohort.study();
        ErpSettings erp = ErpSettings.of(study);
        StatisticsSettings statistics = ErspSettings.statistics(study);
        AmplitudeTests tests = new AmplitudeTests(
                erp.peaks(),
                statistics,
                People.of(
                        cohort.listed(),
                        Stream.concat(Stream.of(Participant.GROUP), statistics.design().columns().stream())
                                .toList()),
                study.seed());
        boolean averageReference = erp.averaging().averageReference();
        return List.of(
                new ErpStep(tests, averageReference),
                new ErpIcaStep(ErpIcaSettings.of(study), tests, averageReference, SourceSettings.of(study)));
    }

    @Override
    public List<String> borrowedSections(Study study) {
        return isUsed(study) ? List.of("sources", "statistics") : List.of();
    }

    @Override
    public void check(Plan plan) {
        if (plan.makes(Table.ERP_AVERAGES)) {
            ErpChecks.check(plan);
        }
    }

    @Override
    public void checkHeaders(Preparation prepared) {
        if (prepared.plan().makes(Table.ERP_AVERAGES)) {
            ErpChecks.requireOneRate(prepared);
        }
    }

    @Override
    public List<String> warnings(Findings findings) {
        return Stream.concat(
                        ErpOmissions.warnings(findings).stream(), findings.notes(Table.ERP_DECOMPOSITIONS).stream())
                .toList();
    }

    @Override
    public List<Conclusion> conclusions(Findings findings) {
        List<Row> clusters = findings.rows(Table.ERP_CLUSTERS);
        return findings.rows(Table.ERP_DECOMPOSITIONS).stream()
                .limit(MOST_CONCLUSIONS)
                .map(ica -> Conclusion.of(ICA_PAGE, ErpIcaSection.sentence(ica, clusters)))
                .toList();
    }

    @Override
    public void report(Findings findings, Contents report) {
        if (findings.has(Table.ERP_AVERAGES)) {
            new ErpSection(findings).build().forEach(section -> report.add(PAGE, section));
        }
        if (findings.has(Table.ERP_COMPONENTS)) {
            new ErpIcaSection(findings).build().forEach(section -> report.add(ICA_PAGE, section));
        }
    }

    @Override
    public List<Simulation> simulations() {
        return List.of(new Simulation(
                "n1",
                20,
                30,
                Simulation.MAX_TRIALS_IN_MEMORY,
                Optional.of("auditory-n1"),
                (size, sink) -> N1Cohort.write(size.subjects(), size.seed(), size.trials(), sink)));
    }

    static boolean isUsed(Study study) {
        return study.has("erp") || study.has("erp-ica");
    }
}
