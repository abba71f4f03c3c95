package dev.rolandic.group;

import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.study.StatisticsSettings;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** Tests each mu cluster's change of power: every condition against the baseline, and every pair of conditions. */
public record StatisticsStep(StatisticsSettings settings, long seed) implements GroupStep {
    private static final int PEOPLE_PER_TASK = 5;

    @Override
    public String name() {
        return "statistics";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Table> reads() {
        return List.of(Table.MU_COMPONENTS, Table.ERSP);
    }

    @Override
    public List<Table> writes() {
        return List.of(Table.MU_BAND_POWER, Table.MU_BAND_TESTS, Table.MU_ERSP);
    }

    @Override
    public List<Row> run(GroupData data) {
        Lake lake = data.lake();
        List<List<Row>> members = List.copyOf(lake.read(Table.MU_COMPONENTS).stream()
                .filter(row -> row.flag("accepted"))
                .collect(Collectors.groupingBy(row -> row.text("subject"), TreeMap::new, Collectors.toList()))
                .values());
        if (members.isEmpty()) {
            return List.of();
        }
        BandTests bands = new BandTests(settings, seed);
        MapTests maps = new MapTests(settings, seed);

        JavaRDD<List<PersonErsp>> people = data.engine()
                .dataset(members, PEOPLE_PER_TASK)
                .map(own -> PersonErsp.read(lake, own, settings.conditions()))
                .cache();
        List<Row> power =
                people.flatMap(person -> bands.power(person).iterator()).collect();
        List<Row> lines = people.flatMap(List::iterator)
                .groupBy(line -> line.side() + " " + line.frequencyHz())
                .values()
                .flatMap(everyone -> maps.test(everyone).iterator())
                .collect();
        people.unpersist(false);
        return Stream.of(power, bands.test(power), maps.adjust(lines))
                .flatMap(List::stream)
                .toList();
    }
}
