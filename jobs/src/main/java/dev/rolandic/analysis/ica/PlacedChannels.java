package dev.rolandic.analysis.ica;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Those channels of a map that have an electrode position. */
public record PlacedChannels(List<Optional<Vector3D>> all) {
    public List<Vector3D> positions() {
        return all.stream().flatMap(Optional::stream).toList();
    }

    public double[] pick(double[] map) {
        return IntStream.range(0, map.length)
                .filter(c -> all.get(c).isPresent())
                .mapToDouble(c -> map[c])
                .toArray();
    }
}
