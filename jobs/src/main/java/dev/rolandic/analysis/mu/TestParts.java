package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.analysis.components.Selection;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.statistics.StatisticsSettings;
import dev.rolandic.statistics.TestTable;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** The maps and tables of the tests, for one measure and source at a time. */
final class TestParts {
    private static final int MAPS_PER_FIGURE = 3;
    /** Smaller stretches are only in the table. */
    private static final int CHANGES_PER_MAP = 3;

    private final StatisticsSettings statistics;
    private final List<Row> maps;
    private final List<Row> changes;
    private final List<Row> bands;

    TestParts(Findings findings) {
        statistics = ErspSettings.statistics(findings.study());
        maps = findings.rows(Table.MAP_TESTS);
        changes = findings.rows(Table.MAP_CHANGES);
        bands = findings.rows(Table.BAND_TESTS);
    }

    /** The first row of each series of connectivity. */
    List<Row> connections() {
        return Row.groups(maps, MEASURE, SOURCE).stream()
                .map(rows -> rows.get(0))
                .filter(row -> !row.text(MEASURE).equals("ersp"))
                .toList();
    }

    private static List<Row> of(List<Row> rows, String measure, String source) {
        return rows.stream()
                .filter(row ->
                        row.text(MEASURE).equals(measure) && row.text(SOURCE).equals(source))
                .toList();
    }

    List<Page.Part> build(String heading, String measure, String source) {
        List<Page.Part> parts = new ArrayList<>();
        boolean mu = Selection.SIDES.contains(source);
        // Both mu clusters share one scale, so that their colours can be compared.
        double largest = maps.stream()
                .filter(row -> row.text(MEASURE).equals(measure)
                        && (mu
                                ? Selection.SIDES.contains(row.text(SOURCE))
                                : row.text(SOURCE).equals(source)))
                .flatMapToDouble(row -> Arrays.stream(row.doubles(TESTED_CHANGE)))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        double limit =
                measure.equals("ersp") ? Math.max(1, Math.ceil(largest)) : Math.max(1, Math.ceil(10 * largest)) / 10;
        for (List<Row> population : Row.groups(of(maps, measure, source), GROUP)) {
            Row first = population.get(0);
            String title = heading + (first.has(GROUP) ? ", " + first.text(GROUP) : "");
            List<List<Row>> all = Row.groups(population, TEST, CONDITION, VERSUS);
            for (boolean baseline : List.of(true, false)) {
                List<List<Row>> kind = all.stream()
                        .filter(map -> map.get(0).text(TEST).equals("baseline") == baseline)
                        .toList();
                for (int from = 0; from < kind.size(); from += MAPS_PER_FIGURE) {
                    List<List<Row>> shown = kind.subList(from, Math.min(kind.size(), from + MAPS_PER_FIGURE));
                    parts.add(Panels.figure(
                            title,
                            caption(first),
                            shown.stream()
                                    .map(map -> heat(TestTable.effect(map.get(0)), map, statistics.alpha(), limit))
                                    .toList()));
                    shown.stream()
                            .filter(map -> map.stream()
                                    .anyMatch(line -> line.has(BASELINES_DIFFER) && line.flag(BASELINES_DIFFER)))
                            .forEach(map -> parts.add(new Page.Caution(TestTable.effect(map.get(0)) + ": "
                                    + map.get(0).text(NOTE))));
                    if (mu && baseline) {
                        lips(title, shown).ifPresent(parts::add);
                    }
                }
            }
            power(
                            first,
                            population.stream()
                                    .anyMatch(row -> row.text(TEST).equals("anova")
                                            && row.number(SMALLEST_P) < first.number(SMALLEST_P)))
                    .ifPresent(parts::add);
        }
        parts.addAll(changes(of(changes, measure, source)));
        parts.addAll(TestTable.of(
                measure.equals("ersp")
                        ? "Band power, as the change of the trials' mean log power in dB."
                        : "Band means.",
                of(bands, measure, source),
                test -> test.text(BAND) + ", " + test.text(WINDOW),
                test -> 1));
        return parts;
    }

    private String caption(Row first) {
        return (first.text(MEASURE).equals("ersp") ? "Mean log power, over " : "Over ")
                + Text.count(first.integer(SUBJECTS), "subject")
                + ". Outlines enclose what is significant at a "
                + (statistics.isFamilyWise() ? "family-wise error rate" : "false discovery rate") + " of "
                + Text.number(statistics.alpha())
                + ", tested from " + StatisticsMethods.tested(statistics)
                + "; a map without one has nothing significant.";
    }

    /** The lips' power under each of these maps, on one scale for all conditions. */
    private Optional<Page.Part> lips(String title, List<List<Row>> above) {
        Map<String, double[]> courses = new HashMap<>();
        Row.groups(
                        of(maps, "ersp", Selection.LIP).stream()
                                .filter(row -> row.text(TEST).equals("baseline")
                                        && Objects.equals(
                                                row.value(GROUP),
                                                above.get(0).get(0).value(GROUP)))
                                .toList(),
                        CONDITION)
                .forEach(map -> courses.put(
                        map.get(0).text(CONDITION),
                        Descriptive.meanOfRows(map.stream()
                                .map(row -> row.doubles(TESTED_CHANGE))
                                .toList())));
        if (courses.isEmpty()) {
            return Optional.empty();
        }
        double[] all = courses.values().stream()
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        return Optional.of(Panels.figure(
                title + ": lips",
                "The lip components' power, averaged over frequencies. A change above that follows it may be muscle.",
                above.stream()
                        .map(map -> map.get(0))
                        .map(line -> {
                            double[] course = requireNonNull(courses.get(line.text(CONDITION)));
                            double[] times = Waves.steps(line, CHANGE);
                            return Panels.lines(
                                            "Lips: " + line.text(CONDITION),
                                            "Time from event (s)",
                                            "Power change (dB)",
                                            times,
                                            Map.of("", course))
                                    .put("underHeat", true)
                                    .put("low", Math.floor(all[0]) - 1)
                                    .put("high", Math.ceil(all[all.length - 1]) + 1);
                        })
                        .toList()));
    }

    /** Says when the number of subjects, and not the data, limits what can be significant. */
    private Optional<Page.Part> power(Row test, boolean anova) {
        double share = test.number(SMALLEST_P) / statistics.alpha();
        String floor = "With " + Text.count(test.integer(SUBJECTS), "subject") + " the smallest possible p is "
                + Text.number(test.number(SMALLEST_P), 2) + (anova ? " in all tests but the ANOVA" : "");
        if (share > 1) {
            return Optional.of(new Page.Caution(
                    floor + ", so " + (anova ? "none of those" : "no result") + " can be significant."));
        }
        return share < 0.05 || statistics.isFamilyWise()
                ? Optional.empty()
                : Optional.of(new Page.Caution(
                        floor + ", so " + (anova ? "such " : "") + "a map can show significance only if at least "
                                + Text.fixed(100 * share, 0) + "% of its tested points change."));
    }

    private static List<Page.Part> changes(List<Row> rows) {
        return rows.isEmpty()
                ? List.of()
                : List.of(new Page.Grid(
                        "The largest significant changes of each map; tables/map_changes.csv has all. Wavelets blur their edges, which are not themselves tested.",
                        List.of(
                                "Contrast",
                                "Direction",
                                "Onset (s)",
                                "Peak (s)",
                                "End (s)",
                                "Frequencies (Hz)",
                                "Peak (Hz)",
                                rows.get(0).text(MEASURE).equals("ersp") ? "Peak change (dB)" : "Peak change",
                                "Points"),
                        Row.groups(rows, TEST, GROUP, CONDITION, VERSUS).stream()
                                .flatMap(map -> map.stream().limit(CHANGES_PER_MAP))
                                .map(row -> Page.cells(
                                        TestTable.effect(row),
                                        row.text(DIRECTION),
                                        Page.fixed(row, ONSET_S),
                                        Page.fixed(row, PEAK_S),
                                        Page.fixed(row, END_S),
                                        Text.number(row.number(LOW_HZ)) + " to " + Text.number(row.number(HIGH_HZ)),
                                        Text.number(row.number(PEAK_HZ)),
                                        Page.fixed(row, PEAK_TESTED_CHANGE),
                                        row.integer(POINTS)))
                                .toList()));
    }

    /** One test's rows of map_tests, with the points significant at alpha outlined, on a scale of ± limit. */
    private static ObjectNode heat(String title, List<Row> lines, double alpha, double limit) {
        // A test of several degrees of freedom has no difference to show.
        boolean difference = lines.get(0).integer(DF_EFFECT) == 1;
        boolean power = lines.get(0).text(MEASURE).equals("ersp");
        ObjectNode panel = Panels.panel("heat", title)
                .put("xLabel", "Time from event (s)")
                .put("yLabel", "Frequency (Hz)")
                .put(
                        "quantity",
                        !difference
                                ? "Partial η²"
                                : power
                                        ? "Power change"
                                        : "Change in " + lines.get(0).text(MEASURE))
                .put("unit", difference && power ? "dB" : "")
                .put("limit", difference ? limit : 1)
                .put("positive", !difference)
                .put("xStart", lines.get(0).number(START_S))
                .put("xStep", lines.get(0).number(STEP_S));
        Panels.addAll(
                panel.putArray("y"),
                lines.stream().mapToDouble(line -> line.number(FREQUENCY_HZ)).toArray());
        ArrayNode values = panel.putArray("values");
        ArrayNode outlined = panel.putArray("outlined");
        for (Row line : lines) {
            Panels.addAll(values.addArray(), line.doubles(difference ? TESTED_CHANGE : ETA_SQUARED));
            outlined.add(Arrays.stream(line.doubles(P_ADJUSTED))
                    .mapToObj(p -> p <= (float) alpha ? "1" : "0")
                    .collect(Collectors.joining()));
        }
        return panel;
    }
}
