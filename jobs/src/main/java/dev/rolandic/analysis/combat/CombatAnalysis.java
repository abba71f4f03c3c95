package dev.rolandic.analysis.combat;

import dev.rolandic.Text;
import dev.rolandic.analysis.measures.MeasuresAnalysis;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Columns;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.report.Contents;
import dev.rolandic.settings.Values;
import dev.rolandic.statistics.DesignChecks;
import java.util.List;
import java.util.stream.Stream;

/** ComBat, which removes the sites' differences from each person's mu spectrum and band power, and from their measures. */
public final class CombatAnalysis implements Analysis {
    private static final String PAGE = "ComBat";

    @Override
    public void readSettings(Study study) {
        keep(study);
    }

    @Override
    public List<GroupStep> groupSteps(Cohort cohort) {
        List<String> keep = keep(cohort.study());
        People people = People.of(
                cohort.listed(),
                Stream.concat(Stream.of(Participant.SITE), keep.stream()).toList());
        return ofMeasures(cohort.study())
                ? List.of(new CombatStep(keep, people), new MeasureCombatStep(keep, people))
                : List.of(new CombatStep(keep, people));
    }

    private static boolean ofMeasures(Study study) {
        return study.has("combat") && MeasuresAnalysis.isUsed(study);
    }

    @Override
    public List<String> borrowedSections(Study study) {
        return ofMeasures(study) && !study.has("mu") ? List.of("combat") : List.of();
    }

    @Override
    public List<String> warnings(Findings findings) {
        List<Row> rows = findings.rows(Table.HARMONISED_MEASURES);
        long left = rows.stream().filter(row -> row.has(Columns.NOTE)).count();
        return left == 0
                ? List.of()
                : List.of("ComBat left " + left + " of " + Text.count(rows.size(), "value")
                        + " without a harmonised one. tables/harmonised_measures.csv says why.");
    }

    @Override
    public void check(Plan plan) {
        if ((plan.makes(Table.HARMONISED) || plan.makes(Table.HARMONISED_MEASURES))
                && !plan.cohort().analysed().isEmpty()) {
            checkDesign(plan.study(), plan.cohort().analysed());
        }
    }

    @Override
    public void report(Findings findings, Contents report) {
        if (findings.has(Table.HARMONISED)) {
            report.add(PAGE, CombatSection.build(findings));
        }
    }

    private static List<String> keep(Study study) {
        return study.settings().get("combat.keep", Values::columns);
    }

    private static void checkDesign(Study study, List<Participant> cohort) {
        List<String> keep = keep(study);
        List<String> needed = Stream.concat(Stream.of(Participant.SITE), keep.stream())
                .distinct()
                .toList();
        List<String> compared = Stream.concat(keep.stream(), Stream.of(Participant.GROUP))
                .distinct()
                .toList();
        People people = People.of(
                cohort, Stream.concat(needed.stream(), compared.stream()).toList());
        List<String> subjects = List.copyOf(people.attributes().keySet());
        List<String> lacking = subjects.stream()
                .filter(subject -> !people.hasAll(subject, needed))
                .toList();
        if (!new DesignChecks(study, cohort).columns("combat.keep", keep)) {
            return;
        }
        if (!lacking.isEmpty()) {
            study.settings()
                    .problem(
                            "combat.keep",
                            "ComBat needs everyone's " + Text.list(needed) + ". Complete the participants table for "
                                    + Text.list(lacking));
            return;
        }
        List<String> sites = subjects.stream()
                .map(subject -> people.attribute(subject, Participant.SITE))
                .toList();
        if (!study.has("combat.keep") && people.values(Participant.GROUP).size() > 1) {
            study.settings()
                    .problem(
                            "combat.keep",
                            "the participants have groups, and ComBat would remove part of their difference with the sites'. Write [group], or [] if you mean that");
        }
        for (String column : compared) {
            long pairs = subjects.stream()
                    .map(s -> List.of(people.attribute(s, Participant.SITE), people.attribute(s, column)))
                    .distinct()
                    .count();
            if (pairs == sites.stream().distinct().count()
                    && people.values(column).size() > 1) {
                study.settings()
                        .problem(
                                "combat.keep",
                                "site and " + column
                                        + " coincide, so removing one would remove the other. Each site needs more than one "
                                        + column + ", or remove the combat section");
            }
        }
    }
}
