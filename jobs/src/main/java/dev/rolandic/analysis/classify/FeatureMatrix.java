package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.classify.Example;
import dev.rolandic.classify.Placement;
import dev.rolandic.classify.Scaling;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * One feature set of some sessions, lined up by name.
 *
 * @param names rows of feature_names, one per column
 * @param elsewhere the sessions whose channels have the first one's names, but lie in other places
 */
public record FeatureMatrix(List<Row> names, List<Example> examples, List<String> elsewhere) implements Serializable {
    /** A session's stored features, with the side of each component that is mu. */
    public record Stored(Session session, String site, List<Row> names, List<Row> rows, Map<String, String> muSides)
            implements Serializable {

        /** Each feature of the set with the stored columns that are averaged into it. */
        private Map<String, List<Integer>> columns(List<String> streams, Map<String, Row> allNames) {
            Map<String, List<Integer>> columns = new LinkedHashMap<>();
            for (int c = 0; c < names.size(); c++) {
                Row name = names.get(c);
                String side =
                        name.text(STREAM).equals(FeatureSettings.COMPONENTS) ? muSides.get(name.text(CHANNEL)) : null;
                List<Row> features = new ArrayList<>(streams.contains(name.text(STREAM)) ? List.of(name) : List.of());
                if (side != null && streams.contains(FeatureSettings.MU)) {
                    features.add(Table.FEATURE_NAMES
                            .row()
                            .with(STREAM, FeatureSettings.MU)
                            .with(CHANNEL, side)
                            .from(name, MEASURE));
                }
                for (Row feature : features) {
                    allNames.putIfAbsent(key(feature), feature);
                    columns.computeIfAbsent(key(feature), key -> new ArrayList<>())
                            .add(c);
                }
            }
            return columns;
        }

        /** Its rows with these features, as the session at this place of a set. */
        List<Example> examples(String set, List<String> keys, int place) {
            Map<String, List<Integer>> own = columns(FeatureSettings.streamsOf(set), new TreeMap<>());
            int[][] sources = keys.stream()
                    .map(key -> own.getOrDefault(key, List.of()).stream()
                            .mapToInt(c -> c)
                            .toArray())
                    .toArray(int[][]::new);
            return (own.isEmpty() ? List.<Row>of() : rows)
                    .stream()
                            .map(row -> new Example(
                                    session.subject(),
                                    session.name(),
                                    site,
                                    place * Example.RUNS_PER_SESSION + row.integer(RUN),
                                    row.number(TIME_S),
                                    row.flag(POSITIVE),
                                    gather(row.floats(VALUES), sources)))
                            .toList();
        }
    }

    public static String key(Row name) {
        return name.text(STREAM) + " " + name.text(CHANNEL) + " " + name.text(MEASURE);
    }

    public List<String> keys() {
        return names.stream().map(FeatureMatrix::key).toList();
    }

    /** A session that has none of the set's features gives no rows. */
    public static FeatureMatrix of(String set, List<Stored> sessions) {
        Map<String, Row> names = new TreeMap<>();
        sessions.forEach(session -> session.columns(FeatureSettings.streamsOf(set), names));
        List<String> keys = List.copyOf(names.keySet());
        List<Example> examples = new ArrayList<>();
        for (int s = 0; s < sessions.size(); s++) {
            examples.addAll(sessions.get(s).examples(set, keys, s));
        }
        return new FeatureMatrix(
                List.copyOf(names.values()),
                examples,
                sessions.stream()
                        .filter(own -> liesElsewhere(FeatureSettings.streamsOf(set), own.names, sessions.get(0).names))
                        .map(own -> own.session.label())
                        .toList());
    }

    /** The mean of no columns is NaN. */
    private static float[] gather(float[] stored, int[][] sources) {
        float[] values = new float[sources.length];
        for (int f = 0; f < values.length; f++) {
            for (int c : sources[f]) {
                values[f] += stored[c];
            }
            values[f] /= sources[f].length;
        }
        return values;
    }

    /** These rows less the mean of others and over their deviation. A feature that those lack becomes missing. */
    public FeatureMatrix standardisedBy(FeatureMatrix reference) {
        List<String> theirs = reference.keys();
        int[][] sources = keys().stream()
                .map(key -> IntStream.of(theirs.indexOf(key))
                        .filter(column -> column >= 0)
                        .toArray())
                .toArray(int[][]::new);
        Scaling scaling = Scaling.of(reference.examples.stream()
                .map(row -> gather(row.values(), sources))
                .toArray(float[][]::new));
        return new FeatureMatrix(
                names,
                examples.stream()
                        .map(row -> {
                            float[] scaled = scaling.apply(row.values());
                            float[] values = new float[names.size()];
                            Arrays.fill(values, Float.NaN);
                            IntStream.range(0, scaled.length).forEach(k -> values[scaling.columns()[k]] = scaled[k]);
                            return row.withValues(values);
                        })
                        .toList(),
                elsewhere);
    }

    /** One row per labelled person: the mean of their rows. */
    FeatureMatrix byPerson(Map<String, Boolean> labels) {
        return new FeatureMatrix(
                names,
                examples.stream()
                        .filter(row -> labels.containsKey(row.subject()))
                        .collect(Collectors.groupingBy(Example::subject, TreeMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .map(own -> {
                            Example first = own.get(0);
                            return new Example(
                                    first.subject(),
                                    first.session(),
                                    first.site(),
                                    first.run(),
                                    0,
                                    requireNonNull(labels.get(first.subject())),
                                    Matrices.toFloats(IntStream.range(0, names.size())
                                            .mapToDouble(f -> own.stream()
                                                    .mapToDouble(row -> row.values()[f])
                                                    .filter(Double::isFinite)
                                                    .average()
                                                    .orElse(Double.NaN))
                                            .toArray()));
                        })
                        .toList(),
                elsewhere);
    }

    /** Whether two sessions' rows of feature_names give the same channels of some stream other places. */
    public static boolean liesElsewhere(List<String> streams, List<Row> names, List<Row> others) {
        return streams.stream().anyMatch(stream -> Placement.differs(places(names, stream), places(others, stream)));
    }

    private static Map<String, Vector3D> places(List<Row> names, String stream) {
        return names.stream()
                .filter(name -> name.text(STREAM).equals(stream) && name.has(POSITION))
                .collect(Collectors.toMap(
                        name -> name.text(CHANNEL),
                        name -> new Vector3D(name.doubles(POSITION)),
                        (first, same) -> first));
    }
}
