package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.cohort.People;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Outcome;
import dev.rolandic.pipeline.Request;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gathers the sessions' measures into one table, and gives each group's mean.
 *
 * @param sources the session tables that the study asks for, whose columns are some of those of measures
 * @param people with their group
 */
record MeasuresStep(List<Table> sources, ClusterMeasures ofClusters, People people) implements GroupStep {
    private static final Field[] CELL = {CONDITION, SIGNAL, MEASURE, BAND, WINDOW};

    @Override
    public Declaration declaration() {
        return Declaration.of("measures", 1)
                .reading(Stream.concat(sources.stream(), ofClusters.reads().stream())
                        .toList())
                .writing(Table.MEASURES, Table.MEASURE_MEANS);
    }

    @Override
    public boolean isAskedFor(Request request) {
        return true;
    }

    @Override
    public List<Row> run(GroupData data) {
        // The rows are only copied, so a Spark job would add nothing but its start.
        List<Row> rows = data.engine().onDriver(data.sessions(), session -> gather(data.lake(), session)).stream()
                .flatMap(List::stream)
                .collect(Collectors.toCollection(ArrayList::new));
        rows.addAll(ofClusters.run(data));
        Map<String, String> groups = new HashMap<>();
        Map<String, List<Row>> byGroup = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> groups.computeIfAbsent(row.text(SUBJECT), people::group),
                        TreeMap::new,
                        Collectors.toList()));
        byGroup.forEach((group, own) ->
                Row.groups(own, CELL).forEach(cell -> rows.add(mean(cell).with(GROUP, group))));
        return rows;
    }

    private List<Row> gather(Lake lake, Session session) {
        return sources.stream()
                .flatMap(source -> lake.read(source, session).stream())
                .map(row -> gathered(session, row))
                .toList();
    }

    /** A session's row of scalars as a row of the measures table. */
    static Row gathered(Session session, Row own) {
        Row row = session.row(Table.MEASURES);
        own.table().schema().columns().stream().filter(own::has).forEach(column -> row.from(own, column));
        return row;
    }

    /** From every session's row of one cell. */
    private static Row mean(List<Row> cell) {
        List<List<Row>> everyone = Row.groups(cell, SUBJECT);
        List<List<Row>> scored = everyone.stream()
                .map(sessions -> sessions.stream().filter(row -> row.has(VALUE)).toList())
                .filter(sessions -> !sessions.isEmpty())
                .toList();
        double[] values = scored.stream()
                .mapToDouble(sessions -> Descriptive.mean(numbers(sessions, VALUE)))
                .toArray();
        // The mean of k sessions has the error √(Σ sme²) / k.
        double[] errors = scored.stream()
                .filter(sessions -> sessions.stream().allMatch(row -> row.has(SME)))
                .mapToDouble(
                        sessions -> Descriptive.rootMeanSquare(numbers(sessions, SME)) / Math.sqrt(sessions.size()))
                .toArray();
        Row row = Table.MEASURE_MEANS
                .row()
                .from(cell.get(0), CELL)
                .from(cell.get(0), UNIT)
                .with(PEOPLE, values.length)
                .with(PEOPLE_WITHOUT, everyone.size() - values.length)
                .with(MEAN, Descriptive.mean(values))
                .with(
                        MEAN_TRIALS,
                        cell.stream()
                                .filter(own -> own.has(TRIALS))
                                .mapToDouble(own -> own.number(TRIALS))
                                .average()
                                .orElse(Double.NaN))
                .with(RMS_SME, Descriptive.rootMeanSquare(errors));
        if (values.length > 1) {
            double margin = Descriptive.student95(values.length)
                    * Descriptive.standardDeviation(values)
                    / Math.sqrt(values.length);
            row.with(CI_LOW, row.number(MEAN) - margin).with(CI_HIGH, row.number(MEAN) + margin);
        }
        if (cell.get(0).has(AT_EDGE)) {
            row.with(PEOPLE_AT_EDGE, (int) scored.stream()
                    .filter(sessions -> sessions.stream().anyMatch(own -> own.flag(AT_EDGE)))
                    .count());
        }
        return row;
    }

    private static double[] numbers(List<Row> rows, Field.OfNumber column) {
        return rows.stream().mapToDouble(row -> row.number(column)).toArray();
    }

    @Override
    public String methods(Findings findings) {
        boolean repeated =
                findings.people() < findings.with(Outcome.Status.INCLUDED).size();
        return "Group means are given with 95% confidence intervals across participants"
                + (repeated ? ", each of whom entered with the mean of their sessions." : ".");
    }
}
