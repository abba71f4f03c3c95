package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.cohort.People;
import dev.rolandic.engine.OrderedShuffles;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Request;
import dev.rolandic.stats.MeanCourse;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Each group's mean of a table of curves or maps by signal and condition. Only the means reach the driver.
 *
 *
 * @param people with their group
 */
record MeanCurvesStep(String name, Table source, Table target, People people) implements GroupStep {

    /** A row of the means, with its place among the rows of the first person who has it. */
    private record Placed(int place, Row row) implements Serializable {}

    @Override
    public Declaration declaration() {
        return Declaration.of(name, 1).reading(source).writing(target);
    }

    @Override
    public boolean isAskedFor(Request request) {
        return true;
    }

    @Override
    public List<Row> run(GroupData data) {
        Lake lake = data.lake();
        JavaRDD<Placed> curves =
                data.people().flatMap(sessions -> ofPerson(lake, sessions).iterator());
        return OrderedShuffles.group(
                        curves,
                        curve -> List.of(curve.row.text(GROUP), curve.row.text(SIGNAL), curve.row.text(CONDITION)),
                        curves.getNumPartitions())
                .values()
                .map(people -> new Placed(
                        people.get(0).place,
                        mean(people.stream().map(Placed::row).toList()).with(PEOPLE, people.size())))
                .collect()
                .stream()
                .sorted(Comparator.comparing((Placed curve) -> curve.row.text(GROUP))
                        .thenComparingInt(Placed::place)
                        .thenComparing(curve -> curve.row.text(SIGNAL))
                        .thenComparing(curve -> curve.row.text(CONDITION)))
                .map(Placed::row)
                .toList();
    }

    private List<Placed> ofPerson(Lake lake, List<Session> sessions) {
        String group = people.group(sessions.get(0).subject());
        Field[] shared =
                target.schema().columns().stream().filter(source.row()::holds).toArray(Field[]::new);
        List<Row> rows = sessions.stream()
                .flatMap(session -> lake.read(source, session).stream())
                .map(row -> target.row().from(row, shared).with(GROUP, group))
                .toList();
        List<Placed> curves = new ArrayList<>();
        Row.groups(rows, SIGNAL, CONDITION).forEach(alike -> curves.add(new Placed(curves.size(), mean(alike))));
        return curves;
    }

    /** With the standard error of a time course, where the table has a column for it. */
    private static Row mean(List<Row> alike) {
        Row mean = alike.get(0).copy();
        Function<Field.OfFloats, MeanCourse> course =
                column -> MeanCourse.of(alike.stream().map(row -> row.doubles(column)));
        Stream.<Field.OfFloats>of(POWER_DB, BACKGROUND_DB, MODEL_DB, DB, ITC)
                .filter(column -> mean.holds(column) && mean.has(column))
                .forEach(column -> mean.with(column, course.apply(column).mean()));
        return mean.holds(SAMPLES) ? Waves.put(mean, course.apply(SAMPLES)) : mean;
    }

    @Override
    public String methods(Findings findings) {
        return "";
    }
}
