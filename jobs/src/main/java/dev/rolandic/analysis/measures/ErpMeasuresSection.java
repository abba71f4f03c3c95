package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.erp.ErpScore;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The grand averages and mean scores in the report. Its size depends on neither people nor channels. */
final class ErpMeasuresSection {
    private static final List<String> HEADERS = List.of(
            "Group",
            "Signal",
            "Window",
            "Condition",
            "People",
            "Mean amplitude (µV)",
            "RMS SME (µV)",
            "50% area latency (ms)",
            "RMS SME (ms)",
            "Peaks at an edge");

    private ErpMeasuresSection() {}

    static Page.Section build(Findings findings, ErpWaves drawing) {
        List<Row> waves = findings.rows(Table.SIGNAL_GRAND_AVERAGES);
        List<Page.Part> parts = new ArrayList<>();
        if (!waves.isEmpty()) {
            List<String> shown = drawing.shown(waves);
            parts.add(new Page.Paragraph(introduction(waves, shown) + " " + drawing.legend()
                    + " Any shaded band is the 95% confidence interval across people at each time."));
            List<List<Row>> groups = Row.groups(waves, GROUP);
            if (groups.size() > Participant.MAX_GROUPS) {
                parts.add(new Page.Paragraph(
                        "The first " + Participant.MAX_GROUPS + " of " + groups.size() + " groups are shown."));
                groups = groups.subList(0, Participant.MAX_GROUPS);
            }
            for (String signal : shown) {
                for (List<Row> group : groups) {
                    figure(drawing, signal, group).ifPresent(parts::add);
                }
            }
            List<String> names =
                    groups.stream().map(rows -> rows.get(0).text(GROUP)).toList();
            parts.add(table(findings.rows(Table.MEASURE_MEANS).stream()
                    .filter(row -> shown.contains(row.text(SIGNAL)) && names.contains(row.text(GROUP)))
                    .toList()));
        }
        return new Page.Section(ErpWaves.HEADING, parts);
    }

    private static String introduction(List<Row> waves, List<String> shown) {
        int all = Row.groups(waves, SIGNAL).size();
        return "Each session's scores are in tables/measures.csv, and their means in tables/measure_means.csv."
                + (shown.size() == all
                        ? ""
                        : " Of " + all + " signals, " + shown.size()
                                + " are shown. To see others, name them in the study file's signals section.");
    }

    private static Optional<Page.Figure> figure(ErpWaves drawing, String signal, List<Row> group) {
        List<Row> own =
                group.stream().filter(row -> row.text(SIGNAL).equals(signal)).toList();
        return own.stream()
                .findFirst()
                .map(first -> drawing.figure(
                        first.text(GROUP).equals(People.EVERYONE) ? signal : signal + ", " + first.text(GROUP),
                        first.integer(PEOPLE) == 1
                                ? "The averages of one person."
                                : "Grand averages of " + first.integer(PEOPLE) + " people.",
                        own));
    }

    private static Page.Grid table(List<Row> means) {
        List<List<Page.Cell>> lines = new ArrayList<>();
        for (List<Row> window : Row.groups(means, GROUP, SIGNAL, WINDOW)) {
            for (List<Row> scores : Row.groups(window, CONDITION)) {
                find(scores, ErpScore.Kind.AMPLITUDE).ifPresent(amplitude -> lines.add(line(amplitude, scores)));
            }
        }
        return new Page.Grid(
                "Means with their 95% confidence intervals across people, which are not corrected for the number of rows."
                        + " RMS SME is the root mean square of people's standardised measurement errors.",
                HEADERS, lines);
    }

    private static List<Page.Cell> line(Row amplitude, List<Row> scores) {
        Optional<Row> latency = find(scores, ErpScore.Kind.LATENCY);
        return Page.cells(
                amplitude.text(GROUP).equals(People.EVERYONE) ? "" : amplitude.text(GROUP),
                amplitude.text(SIGNAL),
                amplitude.text(WINDOW),
                amplitude.text(CONDITION),
                amplitude.integer(PEOPLE),
                estimate(amplitude, 2),
                Page.fixed(amplitude, RMS_SME),
                latency.map(row -> estimate(row, 0)).orElse(""),
                latency.filter(row -> row.has(RMS_SME))
                        .map(row -> Text.fixed(row.number(RMS_SME), 1))
                        .orElse(""),
                find(scores, ErpScore.Kind.PEAK_LATENCY)
                        .map(row -> row.integer(PEOPLE_AT_EDGE) + " of " + row.integer(PEOPLE))
                        .orElse(""));
    }

    private static Optional<Row> find(List<Row> scores, ErpScore.Kind kind) {
        return scores.stream()
                .filter(row -> row.text(MEASURE).equals(Text.label(kind)))
                .findFirst();
    }

    private static String estimate(Row row, int decimals) {
        if (!row.has(MEAN)) {
            return "no area";
        }
        return Text.fixed(row.number(MEAN), decimals)
                + (row.has(CI_LOW)
                        ? " (" + Text.fixed(row.number(CI_LOW), decimals) + " to "
                                + Text.fixed(row.number(CI_HIGH), decimals) + ")"
                        : "")
                + (row.integer(PEOPLE_WITHOUT) > 0 ? ", " + row.integer(PEOPLE_WITHOUT) + " without area" : "");
    }
}
