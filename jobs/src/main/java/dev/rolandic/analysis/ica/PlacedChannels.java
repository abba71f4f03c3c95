package dev.rolandic.analysis.ica;

import dev.rolandic.erp.Electrodes;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Those channels of a map that have an electrode position. */
public record PlacedChannels(List<Optional<Vector3D>> all) {
    public List<Vector3D> positions() {
        return all.stream().flatMap(Optional::stream).toList();
    }

    /** With their names, out of those of all the map's channels. */
    public Electrodes named(List<String> channels) {
        return new Electrodes(
                IntStream.range(0, all.size())
                        .filter(c -> all.get(c).isPresent())
                        .mapToObj(channels::get)
                        .toList(),
                positions());
    }

    public double[] pick(double[] map) {
        return IntStream.range(0, map.length)
                .filter(c -> all.get(c).isPresent())
                .mapToDouble(c -> map[c])
                .toArray();
    }
}
