package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Outcome;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.report.FirstPage;
import java.util.List;
import java.util.function.Function;

/** Numbers from each signal in each condition, gathered in one table. */
public final class MeasuresAnalysis implements Analysis {
    @Override
    public void readSettings(Study study) {
        ErpMeasureSettings.of(study);
    }

    @Override
    public List<SessionStep> sessionSteps(Cohort cohort, Participant person) {
        Study study = cohort.study();
        Cleaning cleaning = Cleaning.of(study.at(person));
        return List.of(new ErpMeasuresStep(
                ErpMeasureSettings.of(study),
                Signals.of(study),
                List.copyOf(cleaning.conditions().keySet()),
                cleaning.averaged(),
                Seeds.derive(study.seed(), ErpMeasureSettings.SECTION, person.subject(), person.sessionName())));
    }

    @Override
    public List<GroupStep> groupSteps(Cohort cohort) {
        People people = People.of(cohort.listed(), List.of(Participant.GROUP));
        List<Table> sources = cohort.study().has(ErpMeasureSettings.SECTION) ? List.of(Table.ERP_MEASURES) : List.of();
        return List.of(new GrandAveragesStep(people), new MeasuresStep(sources, people));
    }

    @Override
    public void check(Plan plan) {
        if (plan.makes(Table.ERP_MEASURES)) {
            ErpMeasureChecks.check(plan.study());
        }
    }

    @Override
    public void checkHeaders(Preparation prepared) {
        if (prepared.plan().makes(Table.ERP_MEASURES)) {
            ErpMeasureChecks.checkHeaders(prepared);
        }
    }

    @Override
    public List<String> warnings(Findings findings) {
        List<Row> waves = findings.rows(Table.SIGNAL_GRAND_AVERAGES);
        long people = findings.with(Outcome.Status.INCLUDED).stream()
                .map(outcome -> outcome.session().subject())
                .distinct()
                .count();
        List<String> partial = Row.groups(waves, SIGNAL, CONDITION).stream()
                .filter(groups ->
                        groups.stream().mapToInt(row -> row.integer(PEOPLE)).sum() < people)
                .map(groups -> groups.get(0).text(SIGNAL))
                .distinct()
                .toList();
        return partial.isEmpty()
                ? List.of()
                : List.of("Some people lack the signals " + Text.list(partial)
                        + ", so the means of these are over fewer people. tables/measure_means.csv gives the numbers.");
    }

    private static ErpWaves drawing(Study study) {
        return new ErpWaves(ErpMeasureSettings.of(study), Signals.of(study).names());
    }

    @Override
    public void report(Findings findings, FirstPage page) {
        page.add(ErpMeasuresSection.build(findings, drawing(findings.study())));
    }

    @Override
    public Function<Session, List<SessionSection>> sessionPages(Findings findings) {
        List<SessionSection> sections =
                findings.has(Table.SIGNAL_AVERAGES) ? List.of(drawing(findings.study())) : List.of();
        return session -> sections;
    }
}
