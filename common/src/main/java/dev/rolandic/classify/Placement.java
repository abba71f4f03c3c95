package dev.rolandic.classify;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Tells whether channels of the same names lie in the same places, whatever the origin and axes. */
public final class Placement {
    /** Heads differ by a tenth in size. Names that were dealt out afresh change most distances by far more. */
    private static final double OTHER_SHARE = 0.2;

    private Placement() {}

    /** By the distances between the channels that both have. */
    public static boolean differs(Map<String, Vector3D> one, Map<String, Vector3D> other) {
        List<List<Vector3D>> shared = one.entrySet().stream()
                .flatMap(own -> Stream.ofNullable(other.get(own.getKey())).map(place -> List.of(own.getValue(), place)))
                .toList();
        DoubleStream.Builder changes = DoubleStream.builder();
        for (int a = 0; a < shared.size(); a++) {
            for (int b = 0; b < a; b++) {
                double here = shared.get(a).get(0).distance(shared.get(b).get(0));
                double there = shared.get(a).get(1).distance(shared.get(b).get(1));
                changes.add(Math.abs(here - there) / Math.max(here, there));
            }
        }
        return changes.build().filter(Double::isFinite).average().orElse(0) > OTHER_SHARE;
    }
}
