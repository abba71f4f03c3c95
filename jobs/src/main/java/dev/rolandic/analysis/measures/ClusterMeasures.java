package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.analysis.signals.ComponentSignals;
import dev.rolandic.analysis.signals.Signal;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.SessionData;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Measures the signals that are k-means clusters, session by session on the executors.
 *
 * @param clusters each one's number, by the signal's name
 */
record ClusterMeasures(Map<String, Integer> clusters, List<Measure> measures) implements Serializable {

    List<Table> reads() {
        return clusters.isEmpty()
                ? List.of()
                : Stream.concat(Stream.of(Table.CLUSTER_MEMBERS), ComponentSignals.TABLES.stream())
                        .toList();
    }

    /** Their rows of the measures table. */
    List<Row> run(GroupData data) {
        if (clusters.isEmpty() || measures.isEmpty()) {
            return List.of();
        }
        Lake lake = data.lake();
        List<Row> members = lake.read(Table.CLUSTER_MEMBERS).stream()
                .filter(row -> !row.flag(OUTLIER) && clusters.containsValue(row.integer(CLUSTER)))
                .toList();
        clusters.forEach((name, number) -> {
            if (members.stream().noneMatch(row -> row.integer(CLUSTER) == number)) {
                throw new InputException("signals." + name + ": there is no cluster " + number
                        + ". Choose one from tables/clusters.csv.");
            }
        });
        return data.byPerson(members)
                .flatMap(person -> Row.groups(person, SESSION).stream()
                        .flatMap(own -> measure(lake, own))
                        .iterator())
                .collect();
    }

    private Stream<Row> measure(Lake lake, List<Row> members) {
        Session session = Session.of(members.get(0));
        SessionData data = new SessionData(lake, session);
        List<Signal> signals = clusters.entrySet().stream()
                .flatMap(cluster -> ComponentSignals.of(
                        cluster.getKey(),
                        members.stream()
                                .filter(row -> row.integer(CLUSTER) == cluster.getValue())
                                .mapToInt(row -> row.integer(COMPONENT) - 1)
                                .sorted()
                                .toArray(),
                        data))
                .toList();
        return measures.stream()
                .flatMap(measure ->
                        measure.measure(data, signals).stream().filter(row -> row.table() == measure.scalars()))
                .map(row -> MeasuresStep.gathered(session, row));
    }
}
