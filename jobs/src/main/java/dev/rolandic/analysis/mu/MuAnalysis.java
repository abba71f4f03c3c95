package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.analysis.components.Selection;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.analysis.spectral.SpectralChecks;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Columns;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Conclusion;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.pipeline.Simulation;
import dev.rolandic.report.Contents;
import dev.rolandic.report.Page;
import dev.rolandic.report.ScalpMaps;
import dev.rolandic.simulate.Cap;
import dev.rolandic.simulate.MuCohort;
import dev.rolandic.simulate.MuSitesCohort;
import dev.rolandic.simulate.MuSubject;
import dev.rolandic.simulate.SpeechMuCohort;
import dev.rolandic.simulate.StutteringMuCohort;
import dev.rolandic.statistics.DesignChecks;
import dev.rolandic.statistics.StatisticsSettings;
import dev.rolandic.statistics.TestTable;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** How the power and the connectivity of the mu and lip components change, in the group and in each person. */
public final class MuAnalysis implements Analysis {
    private static final String PAGE = "Mu rhythm";

    @Override
    public void readSettings(Study study) {
        IndividualSettings.of(study);
    }

    @Override
    public List<SessionStep> sessionSteps(Cohort cohort, Participant person) {
        Study study = cohort.study();
        StatisticsSettings statistics = ErspSettings.statistics(study);
        IndividualSettings own = IndividualSettings.of(study);
        Selection selection = Selection.of(cohort, person.id());
        return List.of(
                new IndividualsStep(
                        person.id(),
                        selection,
                        ErspSettings.of(study),
                        own.baselineSeconds(),
                        statistics.bandsHz(),
                        statistics.windowsSeconds(),
                        own.surrogates(),
                        statistics.alpha(),
                        study.seed()),
                new ConnectivityStep(person.id(), selection, ErspSettings.of(study)));
    }

    @Override
    public List<GroupStep> groupSteps(Cohort cohort) {
        Study study = cohort.study();
        StatisticsSettings statistics = ErspSettings.statistics(study);
        return List.of(
                new StatisticsStep(
                        statistics,
                        People.of(cohort.listed(), statistics.design().columns()),
                        study.has("emg"),
                        study.has("connectivity"),
                        study.seed()),
                new DescriptivesStep(statistics.conditions(), study.has("individuals")));
    }

    @Override
    public void check(Plan plan) {
        Study study = plan.study();
        if (plan.makes(Table.BAND_TESTS)) {
            if (new SpectralChecks(study).ersp()) {
                new MuChecks(study, study.settings()).statistics();
            }
            new DesignChecks(study, plan.cohort().analysed()).statistics(ErspSettings.statistics(study));
        }
    }

    @Override
    public List<String> warnings(Findings findings) {
        List<Row> tests = findings.rows(Table.BAND_TESTS);
        return Row.groups(tests.stream().filter(TestTable::baselinesDiffer).toList(), NOTE).stream()
                .map(rows -> Text.list(
                                rows.stream().map(TestTable::effect).distinct().toList()) + ": "
                        + rows.get(0).text(NOTE))
                .toList();
    }

    @Override
    public List<Conclusion> conclusions(Findings findings) {
        if (!findings.has(Table.MU_CLUSTERS)) {
            return List.of();
        }
        List<Row> clusters = findings.rows(Table.MU_CLUSTERS);
        return List.of(Conclusion.of(
                PAGE,
                "Of " + Text.count(findings.people(), "participant") + ", "
                        + Text.series(Selection.SIDES.stream()
                                .map(side -> clusters.stream()
                                        .filter(row -> row.text(Columns.SIDE).equals(side))
                                        .findFirst()
                                        .map(row -> row.integer(Columns.SUBJECTS) + " had a " + side
                                                + " mu component (mean dipole at MNI "
                                                + Page.position(Positions.of(row)) + " mm)")
                                        .orElse("none had a " + side + " mu component"))
                                .toList())
                        + "."));
    }

    @Override
    public void report(Findings findings, Contents report) {
        ParticipantFlow.grid(findings).ifPresent(report::describeCohort);
        if (findings.has(Table.MU_CLUSTERS)) {
            new MuSections(findings, ScalpMaps.onCommonMontage()).build().forEach(section -> report.add(PAGE, section));
        }
    }

    @Override
    public List<Simulation> simulations() {
        return List.of(
                new Simulation("mu", 10, 30, Simulation.MAX_TRIALS, Optional.empty(), MuAnalysis::simulateMovements),
                new Simulation(
                        "stuttering-mu",
                        10,
                        30,
                        Simulation.MAX_TRIALS_IN_MEMORY,
                        Optional.of("stuttering-mu"),
                        (size, sink) -> StutteringMuCohort.write(size.subjects(), size.seed(), size.trials(), sink)),
                new Simulation(
                        "speech-mu",
                        10,
                        48,
                        Simulation.MAX_TRIALS_IN_MEMORY,
                        Optional.of("speech-mu"),
                        (size, sink) -> SpeechMuCohort.write(size.subjects(), size.seed(), size.trials(), sink)));
    }

    private static void simulateMovements(Simulation.Options options, BiConsumer<String, byte[]> sink) {
        int sites = options.sites();
        if (sites < 1 || sites > MuSitesCohort.MAX_SITES || (options.channels() != 19 && options.channels() != 32)) {
            throw new InputException("A number is out of range. Give --sites 1 to " + MuSitesCohort.MAX_SITES
                    + " and --channels 19 or 32.");
        }
        MuSubject.Design design = new MuSubject.Design(options.trials(), -options.dropDb(), -options.dropDb() / 2);
        if (sites == 1) {
            MuCohort.write(
                    options.subjects(), options.seed(), design, options.channels() == 19 ? Cap.OF_19 : Cap.OF_32, sink);
        } else if (options.channels() != 32) {
            throw new InputException("Each of several sites has its own cap. Leave --channels out.");
        } else if (options.subjects() < 2 * sites) {
            throw new InputException(
                    "Each site needs a control and a patient. Give --subjects " + 2 * sites + " or more.");
        } else {
            MuSitesCohort.write(options.subjects(), sites, options.seed(), design, sink);
        }
    }
}
