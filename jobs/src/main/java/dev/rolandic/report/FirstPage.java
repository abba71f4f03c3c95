package dev.rolandic.report;

import dev.rolandic.Text;
import dev.rolandic.group.SubjectsTable;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.subject.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report's first page: who is in, what was found, and how. */
final class FirstPage {
    private static final int MAX_WARNINGS = 12;
    private static final int MAX_COVARIATES = 5;

    private FirstPage() {}

    static Page build(Findings findings, String version) {
        List<Row> subjects = findings.lake().read(Table.SUBJECTS);
        List<Page.Section> sections = new ArrayList<>(List.of(subjects(findings, subjects)));
        sections.removeIf(section -> section.parts().isEmpty());
        SiteSection.build(findings, subjects).ifPresent(sections::add);
        ScalpMaps maps = ScalpMaps.onCommonMontage();
        if (findings.steps().contains("responses")) {
            sections.add(DesignParts.behaviour(findings));
        }
        if (findings.steps().contains("mu")) {
            sections.addAll(new MuSections(findings, maps).build());
        }
        if (findings.steps().contains("erp")) {
            sections.addAll(new ErpSection(findings).build());
        }
        if (findings.steps().contains("erp-ica")) {
            sections.addAll(new ErpIcaSection(findings).build());
        }
        if (findings.steps().contains("profiles")) {
            sections.addAll(new ProfileSections(findings).build());
        }
        if (findings.steps().contains("sloreta")) {
            sections.add(SloretaSection.build(findings));
        }
        if (findings.steps().contains("classify")) {
            sections.add(ClassifySections.build(findings));
        }

        List<Page.Part> methods = new ArrayList<>();
        Methods.paragraphs(findings, version).forEach(text -> methods.add(new Page.Paragraph(text)));
        methods.add(new Page.Listing("The settings in full", findings.studyText()));
        sections.add(new Page.Section("Methods", methods));
        if (findings.steps().contains("mu")) {
            sections.add(ReviewSection.build(findings, maps));
        }
        if (findings.steps().contains("clusters")) {
            sections.add(ClustersSection.build(findings, maps));
        }
        return new Page(
                findings.study().name(),
                findings.study().cleaning().continuous()
                        ? ""
                        : "Conditions: "
                                + Text.list(
                                        findings.study().cleaning().conditions().keySet()),
                false,
                sections);
    }

    private static Page.Section subjects(Findings findings, List<Row> subjects) {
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

        DesignParts.flow(findings).ifPresent(parts::add);
        Map<String, Function<Row, Object>> columns = new LinkedHashMap<>();
        columns.put("Subject", row -> SubjectPage.link(Session.of(row)));
        for (String heading : List.of("Site", "Group", "Status", "Bad channels", "Kept epochs")) {
            String column = heading.toLowerCase(Locale.ROOT).replace(' ', '_');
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
        if (findings.steps().contains("mu")) {
            Map<Session, Row> contributions = findings.lake().read(Table.MU_CONTRIBUTIONS).stream()
                    .collect(Collectors.toMap(Session::of, row -> row));
            Stream.of("Left", "Right")
                    .forEach(side -> columns.put(
                            side + " mu",
                            row -> Optional.ofNullable(contributions.get(Session.of(row)))
                                    .map(own -> components(own, side.toLowerCase(Locale.ROOT)))
                                    .orElse("")));
        }
        columns.put("Reason", row -> Objects.toString(row.value("reason"), ""));
        parts.add(new Page.Grid(
                "",
                List.copyOf(columns.keySet()),
                subjects.stream()
                        .sorted(Comparator.comparing(row -> row.text("status").equals("included")))
                        .map(row -> Page.cells(columns.values().stream()
                                .map(cell -> cell.apply(row))
                                .toArray()))
                        .toList()));
        parts.removeIf(part -> part instanceof Page.Grid grid && grid.rows().isEmpty());
        return new Page.Section("Subjects", parts);
    }

    private static String components(Row contribution, String side) {
        return contribution.integer(side + "_components") == 0
                ? "none"
                : "IC " + contribution.text(side + "_component_ids").replace(" ", ", ");
    }
}
