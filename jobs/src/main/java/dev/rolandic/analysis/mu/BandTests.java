package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.Range;
import dev.rolandic.analysis.components.Selection;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.statistics.BaselineChanges;
import dev.rolandic.statistics.Comparison;
import dev.rolandic.statistics.Comparisons;
import dev.rolandic.statistics.Effect;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The mean of each named band and window: per person, and tested across people. */
public record BandTests(Comparisons comparisons) implements Serializable {
    static final String UNEQUAL_BASELINES =
            "The conditions differ in the baseline that they share, so this contrast also holds"
                    + " a difference that is no response to the event. Set ersp.shared-baseline = false to compare the responses alone.";

    /** One person's means of one series, as [condition][band and window]. */
    record Means(String subject, PersonMap.Series series, BaselineChanges shown, BaselineChanges tested)
            implements Serializable {}

    private record Cell(String band, Range hz, String window, Range seconds) {
        Row put(Row row) {
            return row.with(BAND, band).with(WINDOW, window);
        }
    }

    private List<Cell> cells() {
        List<Cell> cells = new ArrayList<>();
        comparisons
                .settings()
                .bandsHz()
                .forEach((band, hz) -> comparisons
                        .settings()
                        .windowsSeconds()
                        .forEach((window, seconds) -> cells.add(new Cell(band, hz, window, seconds))));
        return cells;
    }

    List<Means> means(List<PersonMap> person) {
        return person.stream()
                .filter(line -> !comparisons.settings().bandsHz().isEmpty())
                .collect(Collectors.groupingBy(line -> line.series().key(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(lines -> new Means(
                        lines.get(0).subject(),
                        lines.get(0).series(),
                        means(lines, PersonMap::shown),
                        means(lines, PersonMap::tested)))
                .toList();
    }

    private BaselineChanges means(List<PersonMap> lines, Function<PersonMap, BaselineChanges> changes) {
        return new BaselineChanges(
                cellMeans(lines, line -> changes.apply(line).own()),
                cellMeans(lines, line -> changes.apply(line).baselines()));
    }

    /** Of values that are given for each time, or once for all. */
    private double[][] cellMeans(List<PersonMap> lines, Function<PersonMap, double[][]> values) {
        return IntStream.range(0, comparisons.settings().conditions().size())
                .mapToObj(c -> cells().stream()
                        .mapToDouble(cell -> Descriptive.mean(lines.stream()
                                .filter(line -> cell.hz.contains(line.frequencyHz()))
                                .flatMapToDouble(line -> Arrays.stream(line.indices(cell.seconds))
                                        .mapToDouble(t -> values.apply(line)[c][t % values.apply(line)[c].length]))
                                .toArray()))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The rows of mu_band_power, or for any other series of band_means. */
    List<Row> rows(Means means) {
        List<Cell> cells = cells();
        List<Row> rows = new ArrayList<>();
        for (int c = 0; c < means.shown.own().length; c++) {
            for (int i = 0; i < cells.size(); i++) {
                Row row = means.series.isMuPower()
                        ? Table.MU_BAND_POWER
                                .row()
                                .with(SIDE, means.series.source())
                                .with(DB, means.shown.own()[c][i])
                                .with(TESTED_DB, means.tested.own()[c][i])
                        : means.series
                                .put(Table.BAND_MEANS.row())
                                .with(CHANGE, means.shown.own()[c][i])
                                .with(TESTED_CHANGE, means.tested.own()[c][i]);
                rows.add(cells.get(i)
                        .put(row)
                        .with(SUBJECT, means.subject)
                        .with(OWN_BASELINE_DB, means.shown.baselines()[c][i])
                        .with(TESTED_OWN_BASELINE_DB, means.tested.baselines()[c][i])
                        .with(CONDITION, comparisons.settings().conditions().get(c)));
            }
        }
        return rows;
    }

    /** The rows of band_tests for one series, with p not yet adjusted. */
    List<Row> test(Iterable<Means> everyone) {
        Map<String, Means> bySubject = new TreeMap<>();
        everyone.forEach(means -> bySubject.put(means.subject, means));
        PersonMap.Series series = everyone.iterator().next().series;
        List<Row> rows = new ArrayList<>();
        for (Comparison comparison : comparisons.of(series.source(), bySubject.keySet())) {
            List<Row> own = comparison.test(
                    Table.BAND_TESTS,
                    comparisons.settings().alpha(),
                    cells().stream()
                            .<UnaryOperator<Row>>map(cell -> row -> cell.put(series.put(row)))
                            .toList(),
                    subject -> requireNonNull(bySubject.get(subject)).tested.of(comparison.effect()));
            comparison.test().ifPresent(test -> {
                double[] shown = test.estimate(comparison.rows(
                        subject -> requireNonNull(bySubject.get(subject)).shown.of(comparison.effect())));
                IntStream.range(0, own.size())
                        .forEach(i -> own.get(i)
                                .with(
                                        TESTED_CHANGE,
                                        own.get(i).has(CHANGE) ? own.get(i).number(CHANGE) : Double.NaN)
                                .with(CHANGE, shown[i]));
            });
            comparison
                    .testBaselines(subject -> requireNonNull(bySubject.get(subject)).tested)
                    .ifPresent(result -> IntStream.range(0, own.size())
                            .forEach(i -> judgeBaselines(own.get(i), result.estimate()[i], result.p()[i])));
            rows.addAll(own);
        }
        return rows;
    }

    /** A noisy baseline can make most of a significant contrast without being significant itself. */
    private void judgeBaselines(Row test, double decibels, double p) {
        double alpha = comparisons.settings().alpha();
        boolean explains =
                test.has(TESTED_CHANGE) && test.number(P) <= alpha && decibels / test.number(TESTED_CHANGE) >= 0.5;
        test.with(BASELINE_CHANGE, decibels).with(BASELINES_DIFFER, p <= alpha || explains);
        if (test.flag(BASELINES_DIFFER)) {
            Comparison.addNote(test, UNEQUAL_BASELINES);
        }
    }

    /** Adjusts p over each question about the same people in each series. The power of both mu clusters counts as one series. */
    public static List<Row> adjust(List<Row> tests, double alpha) {
        tests.stream()
                .collect(Collectors.groupingBy(row -> List.of(
                        row.text(MEASURE),
                        Objects.toString(row.value(GROUP), ""),
                        Selection.SIDES.contains(row.text(SOURCE)) ? "" : row.text(SOURCE),
                        Effect.Kind.valueOf(row.text(TEST).toUpperCase(Locale.ROOT))
                                .question())))
                .values()
                .forEach(family -> Comparison.adjust(family, alpha));
        return tests;
    }
}
