package dev.rolandic.pipeline;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Column;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.report.Contents;
import dev.rolandic.report.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The table of everyone, with those who are not included first. */
final class SubjectsSection {

    private static final int MAX_COVARIATES = 5;

    private SubjectsSection() {}

    static Page.Section build(Findings findings, List<Row> subjects, Contents report) {
        List<Page.Part> parts = new ArrayList<>();
        parts.add(new Page.Paragraph(Text.count(
                        findings.outcomes().size(), findings.hasRepeatedSessions() ? "session" : "subject")
                + ": "
                + Text.list(Arrays.stream(Outcome.Status.values())
                        .filter(status -> !findings.with(status).isEmpty())
                        .map(status -> findings.with(status).size() + " " + Text.label(status))
                        .toList())
                + ". Each name leads to that person's page."));
        parts.addAll(report.aboutCohort());
        Map<String, Function<Row, Object>> columns = new LinkedHashMap<>();
        columns.put("Subject", row -> SessionPage.link(Session.of(row)));
        for (String heading : List.of("Site", "Group", "Status", "Bad channels", "Kept epochs")) {
            Column column = Table.SUBJECTS
                    .schema()
                    .column(heading.toLowerCase(Locale.ROOT).replace(' ', '_'));
            if (subjects.stream().anyMatch(row -> row.has(column))) {
                columns.put(heading, row -> Objects.toString(row.value(column), ""));
            }
        }
        Map<Session, Map<String, String>> covariates =
                subjects.stream().collect(Collectors.toMap(Session::of, SubjectsTable::covariates));
        covariates.values().stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .sorted()
                .limit(MAX_COVARIATES)
                .forEach(name -> columns.putIfAbsent(
                        name,
                        row -> covariates
                                .getOrDefault(Session.of(row), Map.of())
                                .getOrDefault(name, "")));
        report.columns().forEach((heading, cell) -> columns.put(heading, row -> cell.apply(Session.of(row))));
        columns.put("Reason", row -> Objects.toString(row.value(REASON), ""));
        parts.add(new Page.Grid(
                "",
                List.copyOf(columns.keySet()),
                subjects.stream()
                        .sorted(Comparator.comparing(row -> row.text(STATUS).equals("included")))
                        .map(row -> Page.cells(columns.values().stream()
                                .map(cell -> cell.apply(row))
                                .toArray()))
                        .toList()));

        return new Page.Section(Contents.PARTICIPANTS, parts);
    }
}
