package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.analysis.components.ClustersSection;
import dev.rolandic.analysis.components.MuSettings;
import dev.rolandic.analysis.components.Selection;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.head.Talairach;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.report.ScalpMaps;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The report's sections on the left and right mu clusters, the lips, and their connectivity. */
final class MuSections {
    private final Findings findings;
    private final ScalpMaps maps;
    private final TestParts tests;

    MuSections(Findings findings, ScalpMaps maps) {
        this.findings = findings;
        this.maps = maps;
        tests = new TestParts(findings);
    }

    List<Page.Section> build() {
        List<Page.Section> sections = new ArrayList<>(List.of(side("left", "Left mu"), side("right", "Right mu")));
        if (findings.has(Table.LIP_CLUSTER)) {
            sections.add(lips());
        }
        if (findings.has(Table.CONNECTIVITY)) {
            List<Page.Part> parts = new ArrayList<>(
                    List.of(
                            new Page.Paragraph(
                                    "Changes from each condition's own baseline, among those who have both sources. Coherence also rises with whatever two components share without a lag; the weighted phase-lag index (wpli) does not.")));
            tests.connections()
                    .forEach(row -> parts.addAll(tests.build(
                            row.text(SOURCE) + " " + row.text(MEASURE), row.text(MEASURE), row.text(SOURCE))));
            sections.add(new Page.Section("Connectivity", parts));
        }
        return sections;
    }

    private List<Row> on(String side, Table table) {
        return findings.rows(table).stream()
                .filter(row -> row.text(SIDE).equals(side))
                .toList();
    }

    private Page.Section side(String side, String heading) {
        List<Row> clusters = on(side, Table.MU_CLUSTERS);
        if (clusters.isEmpty()) {
            return new Page.Section(
                    heading,
                    List.of(new Page.Paragraph("No component on the " + side + " meets the criteria for mu.")));
        }
        Row cluster = clusters.get(0);
        List<Row> members = on(side, Table.MU_COMPONENTS).stream()
                .filter(row -> row.flag(ACCEPTED))
                .toList();
        List<Page.Part> parts = new ArrayList<>(List.of(ClustersSection.figure(
                heading + " cluster",
                cluster,
                members,
                maps,
                " The dashed line is the 1/f background." + areas(members))));
        MuSettings.of(findings.study())
                .meanResidualVariance()
                .given()
                .filter(limit -> cluster.number(RESIDUAL_VARIANCE) > limit)
                .ifPresent(limit -> parts.add(new Page.Caution(
                        "The mean residual variance is over mu.mean-residual-variance, " + Text.percent(limit) + ".")));
        parts.addAll(groups(side, heading, members, cluster));
        parts.addAll(tests.build(heading + " ERSP", "ersp", side));
        parts.addAll(individuals(side));
        return new Page.Section(heading, parts);
    }

    private static String areas(List<Row> members) {
        Map<Integer, Long> counts = members.stream()
                .filter(row -> row.has(BRODMANN))
                .collect(Collectors.groupingBy(row -> row.integer(BRODMANN), TreeMap::new, Collectors.counting()));
        return counts.isEmpty()
                ? ""
                : " By Brodmann's areas: "
                        + Text.list(counts.entrySet().stream()
                                .map(area -> area.getValue() + " in "
                                        + (area.getKey() == 0 ? "no area" : "area " + area.getKey()))
                                .toList())
                        + ".";
    }

    /** Spectra by condition, then spectra and dipoles by group in the same colours. */
    private List<Page.Part> groups(String side, String heading, List<Row> members, Row cluster) {
        List<Row> spectra = on(side, Table.MU_SPECTRA);
        if (spectra.isEmpty()) {
            return List.of();
        }
        List<Row> grouped = spectra.stream().filter(row -> row.has(GROUP)).toList();
        List<Page.Part> parts = new ArrayList<>(List.of(Panels.figure(
                heading + " spectra",
                "The mean spectrum in each condition.",
                List.of(spectra(
                        "By condition",
                        spectra.stream().filter(row -> !row.has(GROUP)).toList(),
                        CONDITION)))));
        if (!grouped.isEmpty()) {
            Map<String, Set<String>> people = DescriptivesStep.populations(findings.rows(Table.SUBJECTS));
            List<String> groups = Row.groups(grouped, GROUP).stream()
                    .map(group -> group.get(0).text(GROUP))
                    .toList();
            ObjectNode dipoles = Panels.dipoles(
                    groups.stream()
                            .map(group -> requireNonNull(people.get(group)))
                            .map(own -> members.stream()
                                    .filter(row -> own.contains(row.text(SUBJECT)))
                                    .map(Positions::of)
                                    .toList())
                            .toList(),
                    Positions.of(cluster),
                    Vector3D.ZERO);
            groups.forEach(dipoles.putArray("names")::add);
            parts.add(Panels.figure(
                    heading + " by group",
                    "Dipoles in their group's colour, with everyone's mean as a diamond.",
                    List.of(spectra("By group", grouped, GROUP), dipoles)));
        }
        parts.add(new Page.Grid(
                "Mean dipoles.",
                List.of(
                        "Group",
                        "Subjects",
                        "Components",
                        "MNI (mm)",
                        "Talairach (mm)",
                        "Residual variance",
                        "Standard error"),
                on(side, Table.MU_GROUPS).stream()
                        .map(row -> Page.cells(
                                Objects.toString(row.value(GROUP), "everyone"),
                                row.integer(SUBJECTS),
                                row.integer(COMPONENTS),
                                Page.position(Positions.of(row)),
                                Page.position(Talairach.fromMni(Positions.of(row))),
                                Text.percent(row.number(RESIDUAL_VARIANCE)),
                                row.has(RESIDUAL_VARIANCE_SE) ? Text.percent(row.number(RESIDUAL_VARIANCE_SE)) : ""))
                        .toList()));
        return parts;
    }

    private static ObjectNode spectra(String title, List<Row> rows, Field.OfString by) {
        Map<String, double[]> curves = new LinkedHashMap<>();
        Row.groups(rows, by)
                .forEach(own -> curves.put(
                        own.get(0).text(by),
                        Descriptive.meanOfRows(
                                own.stream().map(row -> row.doubles(POWER_DB)).toList())));
        return Panels.lines(
                title, "Frequency (Hz)", "Power (dB re 1 µV²/Hz)", rows.get(0).doubles(FREQUENCIES_HZ), curves);
    }

    private List<Page.Part> individuals(String source) {
        List<List<Page.Cell>> rows = findings.rows(Table.INDIVIDUAL_COUNTS).stream()
                .filter(row -> row.text(SOURCE).equals(source))
                .map(row -> Page.cells(
                        Objects.toString(row.value(GROUP), "everyone"),
                        row.text(CONDITION),
                        row.text(BAND),
                        row.text(WINDOW),
                        row.integer(FALL),
                        row.integer(RISE),
                        row.integer(NEITHER)))
                .toList();
        return rows.isEmpty()
                ? List.of()
                : List.of(new Page.Grid(
                        "How many people's own trials show a change at p < "
                                + Text.number(ErspSettings.statistics(findings.study())
                                        .alpha()) + ", uncorrected.",
                        List.of("Group", "Condition", "Band", "Window", "Fall", "Rise", "Neither"),
                        rows));
    }

    private Page.Section lips() {
        List<Row> members = findings.rows(Table.LIP_COMPONENTS);
        if (members.isEmpty()) {
            return new Page.Section(
                    "Lips",
                    List.of(new Page.Paragraph("No component explains enough of an EMG channel that entered ICA.")));
        }
        String clusters = Row.groups(
                        members.stream().filter(row -> row.has(CLUSTER)).toList(), CLUSTER)
                .stream()
                .map(own -> own.size() + " in cluster " + own.get(0).integer(CLUSTER))
                .collect(Collectors.collectingAndThen(
                        Collectors.toList(), list -> list.isEmpty() ? "none in any cluster" : Text.list(list)));
        List<Page.Part> parts = new ArrayList<>(List.of(ClustersSection.figure(
                "Lip cluster",
                findings.rows(Table.LIP_CLUSTER).get(0),
                members,
                maps,
                " A source outside the brain is fitted at its edge. The second clustering, of all dipoles, puts "
                        + clusters + ".")));
        parts.addAll(tests.build("Lip ERSP", "ersp", Selection.LIP));
        parts.addAll(individuals(Selection.LIP));
        return new Page.Section("Lips", parts);
    }
}
