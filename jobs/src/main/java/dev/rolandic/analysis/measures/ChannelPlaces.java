package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.Outcome;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.stats.Adjacency;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Where the signals that are channels lie: as one session has them, or else at their 10-05 sites.
 *
 * @param cap that session's EEG channels, on the unit sphere
 */
public record ChannelPlaces(Map<String, Vector3D> cap) implements Serializable {
    /** From a session's table of channels. */
    public static ChannelPlaces of(List<Row> channels) {
        Map<String, Vector3D> cap = new LinkedHashMap<>();
        channels.stream()
                .filter(row -> row.has(POSITION) && row.text(TYPE).equals(ChannelType.EEG.label()))
                .forEach(row -> cap.put(row.text(CHANNEL), new Vector3D(row.doubles(POSITION)).normalize()));
        return new ChannelPlaces(cap);
    }

    /** Those of the first included session. */
    public static ChannelPlaces of(Findings findings) {
        return of(findings.with(Outcome.Status.INCLUDED).stream()
                .limit(findings.has(Table.CHANNELS) ? 1 : 0)
                .flatMap(first -> findings.lake().read(Table.CHANNELS, first.session()).stream())
                .toList());
    }

    public Optional<Vector3D> of(String signal) {
        return Optional.ofNullable(cap.get(signal))
                .or(() -> StandardSites.find(signal).map(StandardSites.Site::position));
    }

    /** Each signal's neighbours among the others. The whole cap is triangulated, so C3 and C4 alone are no neighbours. */
    public int[][] neighbours(List<String> signals) {
        List<String> placed = Stream.concat(cap.keySet().stream(), signals.stream())
                .distinct()
                .filter(name -> of(name).isPresent())
                .toList();
        int[][] inCap = placed.isEmpty()
                ? new int[0][]
                : Adjacency.neighbours(
                        placed.stream().flatMap(name -> of(name).stream()).toList());
        return signals.stream()
                .map(signal -> !placed.contains(signal)
                        ? new int[0]
                        : Arrays.stream(inCap[placed.indexOf(signal)])
                                .map(other -> signals.indexOf(placed.get(other)))
                                .filter(at -> at >= 0)
                                .toArray())
                .toArray(int[][]::new);
    }
}
