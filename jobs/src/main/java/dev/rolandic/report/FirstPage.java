package dev.rolandic.report;

import dev.rolandic.Text;
import dev.rolandic.group.SubjectsTable;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Positions;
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
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The report's first page: who is in, what was found, and how. */
final class FirstPage {
    private static final int MAX_WARNINGS = 12;
    private static final int MAX_COVARIATES = 5;

    private FirstPage() {}

    static Page build(Findings findings) {
        List<Row> subjects = findings.lake().read(Table.SUBJECTS);
        List<Page.Section> sections = new ArrayList<>(List.of(subjects(findings, subjects)));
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
        if (findings.steps().contains("mu")) {
            sections.add(ReviewSection.build(findings, maps));
        }
        if (findings.steps().contains("clusters")) {
            sections.add(clusters(findings, maps));
        }
        sections.add(new Page.Section(
                "Methods",
                List.of(
                        new Page.Paragraph(Methods.describe(findings)),
                        new Page.Listing("The settings in full", findings.studyText()))));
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
        parts.add(new Page.Paragraph(
                findings.study().imported().isOn()
                        ? "The responses were computed elsewhere."
                        : Text.count(findings.outcomes().size(), sessions ? "session" : "subject") + ": "
                                + Text.list(Arrays.stream(Outcome.Status.values())
                                        .filter(status -> !findings.with(status).isEmpty())
                                        .map(status -> findings.with(status).size() + " " + Text.label(status))
                                        .toList())
                                + "."));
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
                            side + " mu components",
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
                : contribution.text(side + "_component_ids").replace(" ", ", ");
    }

    private static Page.Section clusters(Findings findings, ScalpMaps maps) {
        Lake lake = findings.lake();
        List<Row> members = lake.read(Table.CLUSTER_MEMBERS);
        List<Row> mu = findings.steps().contains("mu")
                ? lake.read(Table.MU_COMPONENTS).stream()
                        .filter(row -> row.flag("accepted") && row.has("cluster"))
                        .toList()
                : List.of();
        List<Page.Part> parts = new ArrayList<>(
                List.of(
                        new Page.Paragraph(
                                Text.count(members.size(), "component") + " with a residual variance of at most "
                                        + Text.percent(
                                                findings.study().clusters().residualVariance()) + " were clustered; "
                                        + members.stream()
                                                .filter(row -> row.flag("outlier"))
                                                .count()
                                        + " of them lie outside every cluster. A cluster's stability is its overlap with its best match when people are drawn again; under 0.5 it dissolves.")));
        for (Row cluster : lake.read(Table.CLUSTERS)) {
            int number = cluster.integer("cluster");
            String holds = mu.stream()
                    .filter(row -> row.integer("cluster") == number)
                    .collect(Collectors.groupingBy(row -> row.text("side"), TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .map(side -> " Holds " + Text.count(side.getValue(), side.getKey() + " mu component") + ".")
                    .collect(Collectors.joining());
            parts.add(clusterFigure(
                    "Cluster " + number,
                    cluster,
                    members.stream()
                            .filter(row -> row.integer("cluster") == number && !row.flag("outlier"))
                            .toList(),
                    maps,
                    (cluster.has("stability") ? " Stability " + Page.fixed(cluster, "stability") + "." : "") + holds));
        }
        return new Page.Section("All clusters", parts);
    }

    /** The mean map, the dipoles and the mean spectrum of a row of clusters or mu_clusters. */
    static Page.Figure clusterFigure(String title, Row cluster, List<Row> members, ScalpMaps maps, String more) {
        String caption = Text.count(cluster.integer("components"), "component") + " from "
                + Text.count(cluster.integer("subjects"), "subject") + ". Mean dipole (diamond) at MNI "
                + position(Positions.of(cluster)) + " mm; mean residual variance "
                + Text.percent(cluster.number("residual_variance"))
                + "." + more;
        return Panels.figure(
                title,
                caption,
                List.of(
                        maps.panel(cluster.doubles("map")),
                        Panels.dipoles(
                                List.of(members.stream().map(Positions::of).toList()),
                                Positions.of(cluster),
                                Vector3D.ZERO),
                        Panels.spectrum(cluster)));
    }

    static String position(Vector3D place) {
        return Arrays.stream(place.toArray()).mapToObj(mm -> Text.fixed(mm, 0)).collect(Collectors.joining(", "));
    }
}
