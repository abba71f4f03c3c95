package dev.rolandic.fnirs;

import dev.rolandic.recording.Header;
import dev.rolandic.recording.Optics;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** One source and one detector, with the channels that the recording has between them. */
public record Pair(String name, List<Optics> optics, int[] channels) {

    /** The pairs of a recording, each at the rawest stage that it is stored at. */
    public static List<Pair> of(Header header) {
        Map<String, List<Integer>> byName = IntStream.range(0, header.optics().size())
                .boxed()
                .filter(c -> stage(header.optics().get(c)) < 3)
                .collect(Collectors.groupingBy(
                        c -> "S" + header.optics().get(c).source() + "_D"
                                + header.optics().get(c).detector(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return byName.entrySet().stream()
                .map(pair -> {
                    int rawest = pair.getValue().stream()
                            .mapToInt(c -> stage(header.optics().get(c)))
                            .min()
                            .orElseThrow();
                    List<Integer> channels = pair.getValue().stream()
                            .filter(c -> stage(header.optics().get(c)) == rawest)
                            .sorted(Comparator.comparing(
                                    c -> header.optics().get(c).quantity()))
                            .toList();
                    return new Pair(
                            pair.getKey(),
                            channels.stream().map(header.optics()::get).toList(),
                            channels.stream().mapToInt(c -> c).toArray());
                })
                .toList();
    }

    private static int stage(Optics optics) {
        return switch (optics.quantity()) {
            case INTENSITY -> 0;
            case OPTICAL_DENSITY -> 1;
            case HBO, HBR -> 2;
            default -> 3;
        };
    }

    public boolean isIntensity() {
        return stage(optics.get(0)) == 0;
    }

    public boolean isConcentration() {
        return stage(optics.get(0)) == 2;
    }

    /** NaN if the file gives no positions. */
    public double separationMm() {
        return optics.get(0).sourceMm().distance(optics.get(0).detectorMm());
    }

    public Vector3D middleMm() {
        return new Vector3D(0.5, optics.get(0).sourceMm(), 0.5, optics.get(0).detectorMm());
    }
}
