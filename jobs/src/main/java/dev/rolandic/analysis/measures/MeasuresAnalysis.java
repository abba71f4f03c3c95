package dev.rolandic.analysis.measures;

import dev.rolandic.Seeds;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.erp.ErpChecks;
import dev.rolandic.analysis.fnirs.NirsAnalysis;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.pipeline.Simulation;
import dev.rolandic.report.Contents;
import dev.rolandic.report.Page;
import dev.rolandic.simulate.TherapyCohort;
import dev.rolandic.statistics.DesignChecks;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Numbers from each signal in each condition, gathered in one table and tested. */
public final class MeasuresAnalysis implements Analysis {
    private static final String PAGE = "Measures";

    @Override
    public void readSettings(Study study) {
        ErpMeasureSettings.of(study);
        CouplingSettings.of(study);
        ChangeStep.bands(study);
        SingleTrialSettings.of(study);
    }

    /** Whether the study measures any signal. */
    public static boolean isUsed(Study study) {
        return study.has(ErpMeasureSettings.SECTION) || !asked(study).isEmpty() || NirsAnalysis.hasGlm(study);
    }

    /** The measures of rhythms, whether or not the study asks for them. */
    private static List<Measure> rhythms(Study study, Signals signals) {
        List<String> conditions = List.copyOf(Cleaning.of(study).conditions().keySet());
        StatisticsSettings statistics = ErspSettings.statistics(study);
        return List.of(
                new PowerStep(PowerSettings.of(study), signals, conditions),
                new ChangeStep(
                        ErspSettings.of(study),
                        ChangeStep.bands(study),
                        statistics.windowsSeconds(),
                        signals,
                        conditions),
                new CouplingStep(CouplingSettings.of(study), signals, conditions));
    }

    private static List<Measure> asked(Study study) {
        return study.modality() != Modality.SCALP_EEG
                ? List.of()
                : rhythms(study, Signals.of(study)).stream()
                        .filter(measure -> measure.isAskedFor(study))
                        .toList();
    }

    @Override
    public List<SessionStep> sessionSteps(Cohort cohort, Participant person) {
        Study study = cohort.study();
        Cleaning cleaning = Cleaning.of(study.at(person));
        Signals signals = Signals.of(cohort, person);
        return Stream.<SessionStep>concat(
                        Stream.of(new ErpMeasuresStep(
                                ErpMeasureSettings.of(study),
                                signals.signed(),
                                List.copyOf(cleaning.conditions().keySet()),
                                cleaning.averaged(),
                                Seeds.derive(
                                        study.seed(),
                                        ErpMeasureSettings.SECTION,
                                        person.subject(),
                                        person.sessionName()))),
                        Stream.concat(
                                rhythms(study, signals).stream(),
                                Stream.of(SingleTrialsStep.of(cohort, signals, asked(study)))))
                .toList();
    }

    @Override
    public List<GroupStep> groupSteps(Cohort cohort) {
        Study study = cohort.study();
        People people = People.of(cohort.listed(), List.of(Participant.GROUP));
        List<Measure> asked = asked(study);
        boolean erp = study.has(ErpMeasureSettings.SECTION);
        List<Table> made = Stream.concat(
                        erp ? Stream.of(Table.SIGNAL_AVERAGES) : Stream.empty(),
                        asked.stream().flatMap(measure -> measure.writes().stream()))
                .toList();
        List<GroupStep> steps = new ArrayList<>();
        Stream.of(
                        new MeanCurvesStep(
                                "grand-averages", Table.SIGNAL_AVERAGES, Table.SIGNAL_GRAND_AVERAGES, people),
                        new MeanCurvesStep("mean-spectra", Table.SIGNAL_SPECTRA, Table.SIGNAL_MEAN_SPECTRA, people),
                        new MeanCurvesStep("mean-ersp", Table.SIGNAL_ERSP, Table.SIGNAL_MEAN_ERSP, people))
                .filter(step -> made.contains(step.source()))
                .forEach(steps::add);
        if (isUsed(study)) {
            StatisticsSettings statistics = ErspSettings.statistics(study);
            Map<String, Integer> clusters = Signals.of(study).clusters();
            steps.add(new MeasuresStep(
                    Stream.concat(
                                    Stream.of(Table.ERP_MEASURES, Table.GLM_MEASURES)
                                            .filter(table ->
                                                    table == Table.ERP_MEASURES ? erp : NirsAnalysis.hasGlm(study)),
                                    Stream.concat(
                                            asked.stream().map(Measure::scalars),
                                            study.has(SingleTrialSettings.SECTION)
                                                    ? Stream.of(Table.TRIAL_MEASURES)
                                                    : Stream.empty()))
                            .toList(),
                    new ClusterMeasures(clusters, clusters.isEmpty() ? List.of() : asked),
                    people));
            steps.add(new MeasureTestsStep(
                    statistics,
                    People.of(cohort.listed(), statistics.design().columns()),
                    MeasureKinds.aboutZero(study),
                    study.seed()));
        }
        return steps;
    }

    /** Without a section on components, these hold settings of the signals' measures and ask for no ICA. */
    @Override
    public List<String> borrowedSections(Study study) {
        if (!isUsed(study)) {
            return List.of();
        }
        List<String> sections =
                new ArrayList<>(study.has(CouplingSettings.SECTION) ? List.of(PowerSettings.SECTION) : List.of());
        if (!study.has("mu")) {
            sections.add("statistics");
        }
        if (!study.has("mu") && !study.has("ica")) {
            Signals.of(study).rules().forEach(rule -> sections.addAll(rule.borrowedSections()));
            asked(study).stream()
                    .filter(measure -> measure.scalars() == Table.CHANGE_MEASURES)
                    .forEach(measure -> sections.add("ersp"));
        }
        return sections;
    }

    @Override
    public void check(Plan plan) {
        Study study = plan.study();
        MeasureChecks checks = new MeasureChecks(study);
        Map.<Table, Runnable>of(
                        Table.ERP_MEASURES,
                        () -> ErpMeasureChecks.check(study),
                        Table.POWER_MEASURES,
                        checks::power,
                        Table.CHANGE_MEASURES,
                        checks::change,
                        Table.COUPLING_MEASURES,
                        checks::coupling,
                        Table.TRIAL_MEASURES,
                        () -> new SingleTrialChecks(plan).check(),
                        Table.MEASURE_TESTS,
                        () -> new DesignChecks(study, plan.cohort().analysed())
                                .statistics(ErspSettings.statistics(study)))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .filter(check -> plan.makes(check.getKey()))
                .forEach(check -> check.getValue().run());
    }

    @Override
    public void checkHeaders(Preparation prepared) {
        Study study = prepared.study();
        boolean erp = prepared.plan().makes(Table.ERP_MEASURES);
        if (erp) {
            ErpChecks.requireOneRate(prepared);
        }
        if (prepared.plan().makes(Table.COUPLING_MEASURES)) {
            new MeasureChecks(study).among(prepared);
        }
        if (prepared.plan().makes(Table.MEASURES)) {
            List<Measure> asked = asked(study);
            long conditions = Cleaning.of(study).conditions().size();
            long contrasts = SingleTrialsStep.of(prepared.plan().cohort(), Signals.of(study), asked)
                    .rowsPerSignal();
            new MeasureChecks(study)
                    .size(
                            prepared,
                            signals -> (erp ? signals * ErpMeasureChecks.rowsPerSignal(study) : 0)
                                    + signals * contrasts
                                    + conditions
                                            * asked.stream()
                                                    .mapToLong(measure -> measure.rowsPerCondition(signals))
                                                    .sum());
        }
    }

    @Override
    public List<String> warnings(Findings findings) {
        return MeasureWarnings.of(findings);
    }

    private static ErpWaves drawing(Study study) {
        return new ErpWaves(ErpMeasureSettings.of(study), Signals.of(study).names());
    }

    @Override
    public void report(Findings findings, Contents report) {
        RhythmFigures rhythms = new RhythmFigures(Signals.of(findings.study()).names());
        MeasureSections sections = new MeasureSections(findings);
        Stream.of(
                        ErpMeasuresSection.build(findings, drawing(findings.study())),
                        new Page.Section(
                                RhythmFigures.SPECTRA_HEADING,
                                rhythms.spectra(findings.rows(Table.SIGNAL_MEAN_SPECTRA))),
                        new Page.Section(
                                RhythmFigures.MAPS_HEADING, rhythms.maps(findings.rows(Table.SIGNAL_MEAN_ERSP))),
                        sections.scalpMaps(),
                        sections.matrices())
                .forEach(section -> report.add(PAGE, section));
    }

    @Override
    public Function<Session, List<SessionSection>> sessionPages(Findings findings) {
        List<SessionSection> sections = findings.has(Table.MEASURES)
                ? List.of(
                        drawing(findings.study()),
                        new RhythmFigures(Signals.of(findings.study()).names()))
                : List.of();
        return session -> sections;
    }

    @Override
    public List<Simulation> simulations() {
        return List.of(new Simulation(
                "therapy",
                24,
                40,
                Simulation.MAX_TRIALS_IN_MEMORY,
                Optional.of("therapy"),
                (size, sink) -> TherapyCohort.write(size.subjects(), size.seed(), size.trials(), sink)));
    }
}
