package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.cohort.People;
import dev.rolandic.engine.OrderedShuffles;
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
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.MeanCourse;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * Each group's mean of the signals' averages. Only the means reach the driver.
 *
 * @param people with their group
 */
record GrandAveragesStep(People people) implements GroupStep {
    /** A row of the grand averages, with its place among the rows of the first person who has it. */
    private record Placed(int place, Row row) implements Serializable {}

    @Override
    public Declaration declaration() {
        return Declaration.of("grand-averages", 1)
                .reading(Table.SIGNAL_AVERAGES)
                .writing(Table.SIGNAL_GRAND_AVERAGES);
    }

    @Override
    public boolean isAskedFor(Request request) {
        return request.has(ErpMeasureSettings.SECTION);
    }

    @Override
    public List<Row> run(GroupData data) {
        Lake lake = data.lake();
        JavaRDD<Placed> waves =
                data.people().flatMap(sessions -> ofPerson(lake, sessions).iterator());
        return OrderedShuffles.group(
                        waves,
                        wave -> List.of(wave.row.text(GROUP), wave.row.text(SIGNAL), wave.row.text(CONDITION)),
                        waves.getNumPartitions())
                .values()
                .map(GrandAveragesStep::mean)
                .collect()
                .stream()
                .sorted(Comparator.comparing((Placed wave) -> wave.row.text(GROUP))
                        .thenComparingInt(Placed::place)
                        .thenComparing(wave -> wave.row.text(SIGNAL))
                        .thenComparing(wave -> wave.row.text(CONDITION)))
                .map(Placed::row)
                .toList();
    }

    private List<Placed> ofPerson(Lake lake, List<Session> sessions) {
        List<Row> averages = sessions.stream()
                .flatMap(session -> lake.read(Table.SIGNAL_AVERAGES, session).stream())
                .toList();
        String group = people.group(sessions.get(0).subject());
        List<Placed> waves = new ArrayList<>();
        for (List<Row> alike : Row.groups(averages, SIGNAL, CONDITION)) {
            waves.add(new Placed(
                    waves.size(),
                    Table.SIGNAL_GRAND_AVERAGES
                            .row()
                            .with(GROUP, group)
                            .from(alike.get(0), CONDITION, SIGNAL, UNIT, SAMPLING_RATE_HZ, START_S)
                            .with(
                                    SAMPLES,
                                    Descriptive.meanOfRows(alike.stream()
                                            .map(row -> row.doubles(SAMPLES))
                                            .toList()))));
        }
        return waves;
    }

    private static Placed mean(List<Placed> waves) {
        MeanCourse course = MeanCourse.of(waves.stream().map(wave -> wave.row.doubles(SAMPLES)));
        return new Placed(
                waves.get(0).place, Waves.put(waves.get(0).row.copy(), course).with(PEOPLE, waves.size()));
    }

    @Override
    public String methods(Findings findings) {
        return "";
    }
}
