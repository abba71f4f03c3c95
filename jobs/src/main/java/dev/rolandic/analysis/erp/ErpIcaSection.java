package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.erp.Electrodes;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.report.ScalpMaps;
import dev.rolandic.statistics.TestTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The group ICAs: their clusters side by side, and each clustered component's map and time courses. */
final class ErpIcaSection {
    private final Findings findings;
    private final List<Row> clusters;
    private final List<Row> members;
    private final List<String> conditions;

    ErpIcaSection(Findings findings) {
        this.findings = findings;
        clusters = findings.rows(Table.ERP_CLUSTERS);
        members = findings.rows(Table.ERP_CLUSTER_MEMBERS);
        conditions = ErpSection.shownConditions(findings.study());
    }

    List<Page.Section> build() {
        List<Row> decompositions = findings.rows(Table.ERP_DECOMPOSITIONS);
        List<Page.Section> sections = new ArrayList<>();
        if (!ErpIcaSettings.of(findings.study()).templates().isEmpty() && !decompositions.isEmpty()) {
            sections.add(new Page.Section(
                    "Sub-components",
                    Row.groups(decompositions, DECOMPOSED).stream()
                            .map(this::sideBySide)
                            .toList()));
        }
        decompositions.stream().filter(ica -> ica.integer(COMPONENTS) > 0).forEach(ica -> sections.add(section(ica)));
        return sections;
    }

    private static List<Row> of(List<Row> rows, Row like, Field... columns) {
        return rows.stream()
                .filter(row -> Stream.concat(Stream.of(MEASURE, DECOMPOSED), Stream.of(columns))
                        .allMatch(column -> Objects.equals(row.value(column), like.value(column))))
                .toList();
    }

    /** What one decomposition found. */
    static String sentence(Row ica, List<Row> clusters) {
        Function<String, List<String>> named = kind -> of(clusters, ica).stream()
                .filter(row -> row.text(KIND).equals(kind))
                .map(row -> row.text(CLUSTER))
                .distinct()
                .toList();
        List<String> templates = named.apply("template");
        List<String> names = named.apply("similarity");
        return "ICA of the " + ErpSection.measure(ica) + " of " + Text.count(ica.integer(SUBJECTS), "participant")
                + (ica.text(DECOMPOSED).equals(ErpStep.EVERYONE) ? "" : " in the group " + ica.text(DECOMPOSED))
                + " gave " + Text.count(ica.integer(COMPONENTS), "component")
                + (names.isEmpty() && templates.isEmpty()
                        ? ", of which none has a reliable peak in the windows that were searched."
                        : ".")
                + (names.isEmpty() ? "" : " Those with a reliable peak cluster at " + Text.series(names) + ".")
                + (templates.isEmpty()
                        ? ""
                        : " Some match the template" + (templates.size() == 1 ? " " : "s ") + Text.series(templates)
                                + ".");
    }

    private Page.Part sideBySide(List<Row> measures) {
        List<List<Page.Cell>> lines = new ArrayList<>();
        ErpIcaSettings.of(findings.study())
                .templates()
                .keySet()
                .forEach(template -> conditions.forEach(condition -> lines.add(Page.cells(Stream.concat(
                                Stream.of(template, condition),
                                measures.stream()
                                        .map(ica -> of(clusters, ica).stream()
                                                .filter(row -> row.text(CLUSTER).equals(template)
                                                        && row.text(CONDITION).equals(condition))
                                                .findFirst()
                                                .map(row -> ErpSection.peak(row) + " at " + row.text(CHANNEL)
                                                        + (row.has(CONTRIBUTORS)
                                                                ? "; " + row.integer(CONTRIBUTORS) + " of "
                                                                        + row.integer(SUBJECTS) + " contribute"
                                                                : ""))
                                                .orElse("none")))
                        .toArray()))));
        return new Page.Grid(
                ErpSection.titled(
                                "Each template's summed back-projection",
                                measures.get(0).text(DECOMPOSED))
                        + ". A star marks an extreme on its window's edge. A match is no proof of a generator, since ICA can split one wave into parts of opposite sign.",
                Stream.concat(
                                Stream.of("Template", "Condition"),
                                measures.stream()
                                        .map(ica -> ErpSection.measure(ica) + "-ICA (" + ErpSection.unit(ica) + ")"))
                        .toList(),
                lines);
    }

    private Page.Section section(Row ica) {
        List<Row> own = of(members, ica);
        List<Page.Part> parts =
                new ArrayList<>(List.of(new Page.Paragraph(Text.count(ica.integer(COMPONENTS), "component") + " from "
                        + ica.texts(CHANNEL_NAMES).size() + " channels and "
                        + Text.count(ica.integer(SUBJECTS), "subject") + ". "
                        + (own.isEmpty()
                                ? "None has a reliable peak in the windows that were searched."
                                : "Those in a cluster are shown; tables/erp_components.csv has all."))));
        if (!own.isEmpty()) {
            parts.add(new Page.Grid(
                    "Each member's peak in " + ErpSection.unit(ica)
                            + ", and in brackets how many people contribute. The p is of its peak in "
                            + Text.series(ErpIcaSettings.of(findings.study()).selectOn())
                            + ", corrected for all components and searched times of this ICA.",
                    Stream.concat(Stream.of("Cluster", "Component", "Channel", "Corrected p"), conditions.stream())
                            .toList(),
                    Row.groups(own, CLUSTER, COMPONENT).stream()
                            .map(rows -> Page.cells(Stream.concat(
                                            Stream.concat(
                                                    Stream.of(CLUSTER, COMPONENT, CHANNEL)
                                                            .map(rows.get(0)::value),
                                                    Stream.of(correctedP(rows.get(0)))),
                                            shown(rows)
                                                    .map(row -> ErpSection.peak(row)
                                                            + (row.has(CONTRIBUTORS)
                                                                    ? " (" + row.integer(CONTRIBUTORS) + ")"
                                                                    : "")))
                                    .toArray()))
                            .toList()));
        }
        Electrodes cap = AveragesStep.electrodes(Row.groups(
                        findings.rows(Table.ERP_AVERAGES).stream()
                                .filter(row -> row.text(MEASURE).equals(ica.text(MEASURE)))
                                .toList(),
                        GROUP,
                        CONDITION)
                .get(0));
        Optional<ScalpMaps> maps =
                Optional.of(cap).filter(all -> all.sites().size() >= 4).map(ScalpMaps::new);
        List<Row> courses = findings.rows(Table.ERP_COURSES);
        of(findings.rows(Table.ERP_COMPONENTS), ica).stream()
                .filter(component -> !of(own, component, COMPONENT).isEmpty())
                .forEach(component -> parts.add(figure(
                        component,
                        of(own, component, COMPONENT),
                        of(courses, component, COMPONENT),
                        maps,
                        ica.texts(CHANNEL_NAMES))));
        parts.addAll(TestTable.of(
                "The templates' mean amplitudes, in " + ErpSection.unit(ica)
                        + ". tables/erp_component_tests.csv has every cluster and component.",
                of(findings.rows(Table.ERP_COMPONENT_TESTS), ica).stream()
                        .filter(row -> row.has(CLUSTER)
                                && ErpIcaSettings.of(findings.study())
                                        .templates()
                                        .containsKey(row.text(CLUSTER)))
                        .toList(),
                row -> row.text(CLUSTER),
                row -> 1));
        return new Page.Section(ErpSection.titled(ErpSection.measure(ica) + "-ICA", ica.text(DECOMPOSED)), parts);
    }

    private static String correctedP(Row member) {
        return member.has(P_CORRECTED) ? Text.number(member.number(P_CORRECTED), 2) : "not tested";
    }

    private Stream<Row> shown(List<Row> rows) {
        return conditions.stream()
                .flatMap(name -> rows.stream().filter(row -> row.text(CONDITION).equals(name)));
    }

    /** The map is the back-projection at the component's first listed peak, so that its sign is the true one. */
    private Page.Figure figure(
            Row component, List<Row> memberships, List<Row> courses, Optional<ScalpMaps> maps, List<String> channels) {
        Row peak = shown(memberships).findFirst().orElseThrow();
        double gain = component.doubles(MAP)[channels.indexOf(peak.text(CHANNEL))];
        double[] map = Matrices.scaled(component.doubles(MAP), peak.number(AMPLITUDE) / gain);
        List<ObjectNode> panels = new ArrayList<>();
        maps.ifPresent(scalp -> panels.add(
                scalp.panel(map, Arrays.stream(map).map(Math::abs).max().orElseThrow(), ErpSection.unit(peak))
                        .put("quantity", "Amplitude")
                        .put("title", "At " + Text.fixed(peak.number(LATENCY_MS), 0) + " ms")));
        ObjectNode lines = Panels.lines(
                        "Back-projection at " + peak.text(CHANNEL),
                        "Time from event (ms)",
                        "Amplitude (" + ErpSection.unit(peak) + ")",
                        ErpSection.milliseconds(courses.get(0)),
                        Map.of())
                .put("width", 420);
        shown(courses).forEach(row -> Panels.withInterval(lines, row.text(CONDITION), row, gain));
        panels.add(lines);
        return Panels.figure(
                ErpSection.titled(
                        ErpSection.measure(peak) + " component " + component.integer(COMPONENT),
                        component.text(DECOMPOSED)),
                "In "
                        + Text.series(memberships.stream()
                                .map(row -> "“" + row.text(CLUSTER) + "”")
                                .distinct()
                                .toList())
                        + ". " + Text.percent(component.number(EXPLAINED_VARIANCE))
                        + " of the variance"
                        + (component.has(STABILITY) ? "; stability " + Page.fixed(component, STABILITY) : "") + "."
                        + (component.has(X_MM)
                                ? " Dipole at MNI " + Page.position(Positions.of(component))
                                        + " mm; residual variance "
                                        + Text.percent(component.number(RESIDUAL_VARIANCE)) + "."
                                : "")
                        + " Bands are 1.96 standard errors at each time, and no test.",
                panels);
    }
}
