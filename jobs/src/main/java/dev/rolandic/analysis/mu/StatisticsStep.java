package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.analysis.components.MuStep;
import dev.rolandic.cohort.People;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.statistics.Comparisons;
import dev.rolandic.statistics.Pairing;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Tests how each source's power changes, and how their connectivity does. People's maps stay on the executors, and the
 * driver gets only the results.
 */
public record StatisticsStep(StatisticsSettings settings, People people, boolean lips, boolean connectivity, long seed)
        implements GroupStep {
    private static final int MAX_LINE_TASKS = 256;
    private static final int MAX_MAP_TASKS = 16;

    @Override
    public Declaration declaration() {
        return Declaration.of("statistics", 2)
                .reading(Stream.of(Table.MU_COMPONENTS, Table.ERSP, Table.LIP_COMPONENTS, Table.CONNECTIVITY)
                        .filter(table -> (table != Table.LIP_COMPONENTS || lips)
                                && (table != Table.CONNECTIVITY || connectivity))
                        .toList())
                .writing(
                        Table.MU_BAND_POWER,
                        Table.BAND_MEANS,
                        Table.BAND_TESTS,
                        Table.MAP_TESTS,
                        Table.MAP_CHANGES,
                        Table.PAIRS);
    }

    @Override
    public List<Row> run(GroupData data) {
        Lake lake = data.lake();
        List<Row> members = new ArrayList<>(MuStep.accepted(data));
        members.addAll(lips ? lake.read(Table.LIP_COMPONENTS) : List.of());
        JavaRDD<List<PersonMap>> everyone = data.byPerson(members)
                .map(own -> PersonMap.read(lake, own, settings.conditions(), connectivity))
                .cache();
        Comparisons comparisons = new Comparisons(settings, people, pairs(everyone), seed);
        BandTests bands = new BandTests(comparisons);
        MapTests maps = new MapTests(comparisons);
        int tasks = Math.min(MAX_LINE_TASKS, Math.max(2, everyone.getNumPartitions()));
        JavaRDD<BandTests.Means> means =
                everyone.flatMap(person -> bands.means(person).iterator());
        List<Row> rows =
                new ArrayList<>(means.flatMap(own -> bands.rows(own).iterator()).collect());
        rows.addAll(BandTests.adjust(
                inOrder(means.groupBy(own -> own.series().key(), 2)
                        .mapValues(bands::test)
                        .collectAsMap()),
                settings.alpha()));
        rows.addAll(inOrder(everyone.flatMap(List::iterator)
                .groupBy(line -> line.series().key() + " " + line.frequencyHz(), tasks)
                .values()
                .flatMap(line -> maps.test(line).iterator())
                .groupBy(MapTests.Line::map, Math.min(tasks, MAX_MAP_TASKS))
                .mapValues(maps::adjust)
                .collectAsMap()));
        everyone.unpersist(false);
        comparisons
                .pairs()
                .forEach((source, pairs) -> pairs.forEach(pair -> rows.add(Table.PAIRS
                        .row()
                        .with(SOURCE, source)
                        .with(SUBJECT, pair.get(0))
                        .with(PARTNER, pair.get(1)))));
        return rows;
    }

    private static List<Row> inOrder(Map<String, List<Row>> byKey) {
        return new TreeMap<>(byKey).values().stream().flatMap(List::stream).toList();
    }

    /** Each source's pairs among those who have it; none unless the design is matched. */
    private Map<String, List<List<String>>> pairs(JavaRDD<List<PersonMap>> everyone) {
        Map<String, List<List<String>>> pairs = new TreeMap<>();
        if (settings.design().isMatched()) {
            everyone
                    .flatMap(person -> person.stream()
                            .map(line -> List.of(line.series().source(), line.subject()))
                            .distinct()
                            .iterator())
                    .collect()
                    .stream()
                    .collect(Collectors.groupingBy(
                            entry -> entry.get(0), Collectors.mapping(entry -> entry.get(1), Collectors.toList())))
                    .forEach((source, subjects) ->
                            pairs.put(source, new Pairing(settings.design(), people).among(subjects)));
        }
        return pairs;
    }

    @Override
    public String methods(Findings findings) {
        return StatisticsMethods.describe(findings);
    }
}
