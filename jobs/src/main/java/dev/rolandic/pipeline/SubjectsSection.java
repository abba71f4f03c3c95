package dev.rolandic.pipeline;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Column;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.report.FirstPage;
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

/** The start of the report's first page: who is in, and the warnings. */
final class SubjectsSection {
    private static final int MAX_WARNINGS = 12;
    private static final int MAX_COVARIATES = 5;

    private SubjectsSection() {}

    static Page.Section build(Findings findings, List<Row> subjects, FirstPage page) {
        List<Page.Part> parts = new ArrayList<>();
        boolean sessions = findings.outcomes().stream()
                        .map(outcome -> outcome.session().subject())
                        .distinct()
                        .count()
                < findings.outcomes().size();
        if (!subjects.isEmpty()) {
            parts.add(new Page.Paragraph(Text.count(findings.outcomes().size(), sessions ? "session" : "subject") + ": "
                    + Text.list(Arrays.stream(Outcome.Status.values())
                            .filter(status -> !findings.with(status).isEmpty())
                            .map(status -> findings.with(status).size() + " " + Text.label(status))
                            .toList())
                    + "."));
        }
        List<String> warnings = findings.allWarnings();
        warnings.stream().limit(MAX_WARNINGS).forEach(warning -> parts.add(new Page.Caution(warning)));
        if (warnings.size() > MAX_WARNINGS) {
            parts.add(new Page.Listing("All " + warnings.size() + " warnings", String.join("\n", warnings)));
        }

        parts.addAll(page.aboutCohort());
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
        page.columns().forEach((heading, cell) -> columns.put(heading, row -> cell.apply(Session.of(row))));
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
        parts.removeIf(part -> part instanceof Page.Grid grid && grid.rows().isEmpty());
        return new Page.Section("Subjects", parts);
    }
}
