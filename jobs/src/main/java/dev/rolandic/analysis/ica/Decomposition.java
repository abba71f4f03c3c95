package dev.rolandic.analysis.ica;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.ica.Ica;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.Epochs;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Reads a session's ICA from its tables. */
public final class Decomposition {
    private record Activations(Epochs epochs) {}

    private Decomposition() {}

    /** The channels that entered ICA, in the order of the maps. */
    public static List<String> channels(SessionData data) {
        return data.rows(Table.DECOMPOSITIONS).get(0).texts(CHANNEL_NAMES);
    }

    /** The place of each of those channels on the unit sphere, where it is known. */
    public static List<Optional<Vector3D>> positions(SessionData data) {
        Map<String, Vector3D> positions = data.rows(Table.CHANNELS).stream()
                .filter(row -> row.has(POSITION))
                .collect(Collectors.toMap(
                        row -> row.text(CHANNEL), row -> new Vector3D(row.doubles(POSITION)).normalize()));
        return channels(data).stream()
                .map(name -> Optional.ofNullable(positions.get(name)))
                .toList();
    }

    /** The components' time courses in the kept epochs. */
    public static Epochs activations(SessionData data) {
        return data.derived(
                        Activations.class,
                        List.of(Table.EPOCHS, Table.DECOMPOSITIONS, Table.COMPONENTS),
                        () -> new Activations(Ica.activations(
                                data.rows(Table.COMPONENTS).stream()
                                        .map(row -> row.doubles(WEIGHTS))
                                        .toArray(double[][]::new),
                                CleanEpochs.of(data, channels(data)))))
                .epochs();
    }

    /** Those time courses for each condition, by name. */
    public static Map<String, Epochs> activationsByCondition(SessionData data) {
        Epochs all = activations(data);
        List<String> conditions = CleanEpochs.conditions(data);
        Map<String, Epochs> split = new TreeMap<>();
        conditions.forEach(name -> split.computeIfAbsent(
                name,
                condition -> new Epochs(
                        IntStream.range(0, conditions.size())
                                .filter(e -> conditions.get(e).equals(condition))
                                .mapToObj(e -> all.data()[e])
                                .toArray(float[][][]::new),
                        all.samplingRateHz(),
                        all.firstSample())));
        return split;
    }
}
