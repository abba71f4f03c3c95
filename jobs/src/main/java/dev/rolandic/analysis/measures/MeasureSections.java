package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.cohort.People;
import dev.rolandic.erp.Electrodes;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.report.ScalpMaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The scalp maps and connectivity matrices of the measures in the report. */
final class MeasureSections {
    private static final int FEWEST_FOR_MAP = 8;
    private static final int MOST_FIGURES = 24;
    private static final int PANELS_PER_FIGURE = 4;

    /** Measures for which 0 means no effect, and so is the middle of the colour scale. */
    private static final Set<String> ABOUT_ZERO = Set.of(ChangeStep.CHANGE_MEASURE, "amplitude");

    private static final Set<String> MAPPED = Set.of(
            "power",
            "exponent",
            "offset",
            "peak-frequency",
            ChangeStep.CHANGE_MEASURE,
            ChangeStep.ITC_MEASURE,
            "amplitude",
            "latency");

    private final Findings findings;
    private final List<Row> means;

    MeasureSections(Findings findings) {
        this.findings = findings;
        means = findings.rows(Table.MEASURE_MEANS).stream()
                .filter(row -> row.has(MEAN))
                .toList();
    }

    private static String name(Row row) {
        return Stream.of(MEASURE, BAND, WINDOW)
                .map(column -> row.value((Field) column))
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
    }

    private static String unit(Row row) {
        return row.text(UNIT).equals("1") ? "" : row.text(UNIT);
    }

    private static String panelTitle(Row row) {
        return row.text(CONDITION) + (row.text(GROUP).equals(People.EVERYONE) ? "" : ", group " + row.text(GROUP));
    }

    /** Up to a limit, with a sentence on the rest. */
    private static Page.Section section(String heading, List<Page.Part> figures) {
        List<Page.Part> parts = new ArrayList<>(figures.subList(0, Math.min(MOST_FIGURES, figures.size())));
        if (parts.size() < figures.size()) {
            parts.add(new Page.Paragraph("The first " + parts.size() + " of " + figures.size()
                    + " figures are shown. tables/measure_means.csv has every mean."));
        }
        return new Page.Section(heading, parts);
    }

    private static Stream<Page.Part> figures(String title, String caption, List<ObjectNode> panels) {
        return IntStream.iterate(0, from -> from < panels.size(), from -> from + PANELS_PER_FIGURE)
                .mapToObj(from -> Panels.figure(
                        title, caption, panels.subList(from, Math.min(panels.size(), from + PANELS_PER_FIGURE))));
    }

    Page.Section scalpMaps() {
        ChannelPlaces places = ChannelPlaces.of(findings);
        Function<Row, Optional<Vector3D>> site = row -> places.of(row.text(SIGNAL));
        Map<Electrodes, ScalpMaps> drawn = new HashMap<>();
        List<Page.Part> figures = new ArrayList<>();
        for (List<Row> measure : Row.groups(
                means.stream()
                        .filter(row -> MAPPED.contains(row.text(MEASURE))
                                && site.apply(row).isPresent())
                        .toList(),
                MEASURE,
                BAND,
                WINDOW)) {
            Row first = measure.get(0);
            double middle = ABOUT_ZERO.contains(first.text(MEASURE))
                    ? 0
                    : Double.parseDouble(Text.number(
                            measure.stream()
                                    .mapToDouble(row -> row.number(MEAN))
                                    .average()
                                    .orElseThrow(),
                            3));
            double limit = Panels.limit(measure.stream().mapToDouble(row -> row.number(MEAN) - middle));
            String unit = unit(first);
            figures(
                            name(first),
                            "The mean across participants"
                                    + (middle == 0
                                            ? "."
                                            : ". The colour scale is centred on "
                                                    + (Text.number(middle) + " " + unit).strip() + "."),
                            Row.groups(measure, GROUP, CONDITION).stream()
                                    .filter(map -> map.size() >= FEWEST_FOR_MAP)
                                    .map(map -> drawn.computeIfAbsent(
                                                    new Electrodes(
                                                            map.stream()
                                                                    .map(row -> row.text(SIGNAL))
                                                                    .toList(),
                                                            map.stream()
                                                                    .flatMap(row -> site.apply(row).stream())
                                                                    .toList()),
                                                    ScalpMaps::new)
                                            .panel(
                                                    map.stream()
                                                            .mapToDouble(row -> row.number(MEAN))
                                                            .toArray(),
                                                    middle,
                                                    limit,
                                                    unit)
                                            .put("quantity", first.text(MEASURE))
                                            .put("title", panelTitle(map.get(0))))
                                    .toList())
                    .forEach(figures::add);
        }
        return section("Scalp maps of the measures", figures);
    }

    Page.Section matrices() {
        List<Page.Part> figures = new ArrayList<>();
        for (List<Row> measure : Row.groups(
                means.stream()
                        .filter(row -> row.text(SIGNAL).contains(Signals.BETWEEN))
                        .toList(),
                MEASURE,
                BAND)) {
            List<String> names = measure.stream()
                    .flatMap(row -> Stream.of(row.text(SIGNAL).split(Signals.BETWEEN, 2)))
                    .distinct()
                    .sorted()
                    .toList();
            double limit = Panels.limit(measure.stream().mapToDouble(row -> row.number(MEAN)));
            boolean positive = measure.stream().allMatch(row -> row.number(MEAN) >= 0);
            figures(
                            name(measure.get(0)),
                            "The mean across participants. Rows and columns are the same signals.",
                            Row.groups(measure, GROUP, CONDITION).stream()
                                    .map(pairs -> matrix(pairs, names)
                                            .put("limit", limit)
                                            .put("positive", positive))
                                    .toList())
                    .forEach(figures::add);
        }
        return section("Connectivity between the signals", figures);
    }

    private static ObjectNode matrix(List<Row> pairs, List<String> names) {
        double[][] values = new double[names.size()][names.size()];
        Arrays.stream(values).forEach(line -> Arrays.fill(line, Double.NaN));
        for (Row pair : pairs) {
            int[] at = Stream.of(pair.text(SIGNAL).split(Signals.BETWEEN, 2))
                    .mapToInt(names::indexOf)
                    .toArray();
            values[at[0]][at[1]] = pair.number(MEAN);
            values[at[1]][at[0]] = pair.number(MEAN);
        }
        ObjectNode panel = Panels.panel("matrix", panelTitle(pairs.get(0)))
                .put("quantity", pairs.get(0).text(MEASURE))
                .put("unit", unit(pairs.get(0)));
        names.forEach(panel.putArray("names")::add);
        ArrayNode lines = panel.putArray("values");
        Arrays.stream(values).forEach(line -> Panels.addAll(lines.addArray(), line));
        return panel;
    }
}
