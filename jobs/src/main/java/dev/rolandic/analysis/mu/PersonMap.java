package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.analysis.components.Selection;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.statistics.BaselineChanges;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * One frequency of one person's map, averaged over their components and sessions.
 *
 * @param shown over time, in the study's order of conditions
 * @param tested the same for what is tested, which for ERSP is mean log power
 */
record PersonMap(
        String subject,
        Series series,
        double frequencyHz,
        double startSeconds,
        double stepSeconds,
        BaselineChanges shown,
        BaselineChanges tested)
        implements Serializable {
    static final String ERSP = "ersp";

    /** What is measured, and of which source or pair of sources. */
    record Series(String measure, String source) implements Serializable {
        boolean isMuPower() {
            return measure.equals(ERSP) && Selection.SIDES.contains(source);
        }

        /** Sorts in the order of the tables: left and right power first. */
        String key() {
            return (isMuPower() ? "0" : measure.equals(ERSP) ? "1" : "2") + measure + " " + source;
        }

        Row put(Row row) {
            return row.with(MEASURE, measure).with(SOURCE, source);
        }
    }

    /** Reads the maps of one person's rows of mu_components and lip_components. */
    static List<PersonMap> read(Lake lake, List<Row> members, List<String> conditions, boolean connectivity) {
        Map<Series, List<Row>> lines = new LinkedHashMap<>();
        BiConsumer<Series, Row> add = (series, row) ->
                lines.computeIfAbsent(series, key -> new ArrayList<>()).add(row);
        for (List<Row> own : Row.groups(members, SESSION)) {
            Session session = Session.of(own.get(0));
            for (Row row : lake.read(Table.ERSP, session)) {
                own.stream()
                        .filter(member -> member.integer(COMPONENT) == row.integer(COMPONENT))
                        .forEach(member -> add.accept(
                                new Series(
                                        ERSP,
                                        member.table() == Table.MU_COMPONENTS ? member.text(SIDE) : Selection.LIP),
                                row));
            }
            if (connectivity) {
                lake.read(Table.CONNECTIVITY, session)
                        .forEach(row -> add.accept(new Series(row.text(MEASURE), row.text(SOURCE)), row));
            }
        }
        List<PersonMap> maps = new ArrayList<>();
        lines.forEach((series, rows) -> Row.groups(rows, FREQUENCY_HZ).forEach(line -> {
            boolean power = series.measure.equals(ERSP);
            maps.add(new PersonMap(
                    members.get(0).text(SUBJECT),
                    series,
                    line.get(0).number(FREQUENCY_HZ),
                    line.get(0).number(START_S),
                    line.get(0).number(STEP_S),
                    changes(
                            line,
                            conditions,
                            power ? DB : CHANGE,
                            power ? Optional.of(OWN_BASELINE_DB) : Optional.empty()),
                    changes(
                            line,
                            conditions,
                            power ? TESTED_DB : CHANGE,
                            power ? Optional.of(TESTED_OWN_BASELINE_DB) : Optional.empty())));
        }));
        return maps;
    }

    /** Without a column of baselines, the values are from each condition's own already. */
    private static BaselineChanges changes(
            List<Row> rows, List<String> conditions, Field.OfFloats column, Optional<Field.OfNumber> baselineColumn) {
        double[][] own = new double[conditions.size()][];
        double[][] baselines = new double[own.length][1];
        for (int c = 0; c < own.length; c++) {
            String condition = conditions.get(c);
            List<Row> lines = rows.stream()
                    .filter(row -> row.text(CONDITION).equals(condition))
                    .toList();
            double baseline = baselineColumn.isEmpty()
                    ? 0
                    : lines.stream()
                            .mapToDouble(row -> row.number(baselineColumn.get()))
                            .average()
                            .orElseThrow();
            own[c] = Arrays.stream(Descriptive.meanOfRows(
                            lines.stream().map(row -> row.doubles(column)).toList()))
                    .map(value -> value - baseline)
                    .toArray();
            baselines[c][0] = baseline;
        }
        return new BaselineChanges(own, baselines);
    }

    int times() {
        return shown.own()[0].length;
    }

    /** The time points inside a window. */
    int[] indices(Range windowSeconds) {
        return windowSeconds.indices(IntStream.range(0, times())
                .mapToDouble(t -> startSeconds + t * stepSeconds)
                .toArray());
    }
}
