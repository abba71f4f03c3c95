package dev.rolandic.analysis.signals;

import dev.rolandic.Text;
import dev.rolandic.analysis.dipoles.SourceSettings;
import dev.rolandic.head.Beamformer;
import dev.rolandic.report.Page;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The points of the brain that a beamformer is aimed at. */
sealed interface Region extends Serializable {
    /** Points lie this far apart, which is finer than EEG resolves. */
    double GRID_MM = 5;

    /** In MNI millimetres. */
    Stream<Vector3D> points(SourceSettings head);

    /** The weights of the region, from those of its points. */
    double[] combine(Beamformer beamformer, List<double[]> points);

    String describe();

    private static Stream<Vector3D> cube(Vector3D centre, double reachMm) {
        int steps = (int) (reachMm / GRID_MM);
        int side = 2 * steps + 1;
        return IntStream.range(0, side * side * side).mapToObj(i -> {
            int line = i / side;
            int slice = line / side;
            return centre.add(GRID_MM, new Vector3D(i % side - steps, line % side - steps, slice - steps));
        });
    }

    /** The point with the most power over all conditions, within some distance of a place. */
    record Around(List<Double> centreMm, double withinMm) implements Region {
        @Override
        public Stream<Vector3D> points(SourceSettings head) {
            Vector3D centre = SignalEntries.point(centreMm);
            return cube(centre, withinMm).filter(point -> point.distance(centre) <= withinMm + 1e-6);
        }

        @Override
        public double[] combine(Beamformer beamformer, List<double[]> points) {
            return points.get(Descriptive.largest(
                    points.stream().mapToDouble(beamformer::power).toArray()));
        }

        @Override
        public String describe() {
            return (withinMm >= GRID_MM ? "the strongest point within " + Text.number(withinMm) + " mm of " : "")
                    + "MNI " + Page.position(SignalEntries.point(centreMm));
        }
    }

    /** The first principal component of the points of an atlas's area in one hemisphere. */
    record Area(int number, boolean left) implements Region {
        private static final double HEAD_REACH_MM = 110;

        @Override
        public Stream<Vector3D> points(SourceSettings head) {
            return head.areas().stream()
                    .flatMap(atlas -> cube(Vector3D.ZERO, HEAD_REACH_MM)
                            .filter(point ->
                                    (left ? point.getX() < 0 : point.getX() > 0) && atlas.at(point) == number));
        }

        @Override
        public double[] combine(Beamformer beamformer, List<double[]> points) {
            return beamformer.principal(points);
        }

        @Override
        public String describe() {
            return "the first principal component of the " + (left ? "left" : "right") + " Brodmann area " + number;
        }
    }
}
