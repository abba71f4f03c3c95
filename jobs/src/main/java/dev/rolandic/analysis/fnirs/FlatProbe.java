package dev.rolandic.analysis.fnirs;

import dev.rolandic.Range;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Lays optodes out in a plane. */
final class FlatProbe {
    /** A probe that is this thin along an axis, as a share of its length, was designed flat. */
    private static final double THIN = 0.1;

    private static final Range HEAD_RADIUS_MM = new Range(35, 150);

    private FlatProbe() {}

    /** Optodes on a head are projected about its top, azimuthal equidistant. Others lose their thinnest axis. */
    static Function<Vector3D, double[]> projection(List<Vector3D> optodesMm) {
        double[] extents = IntStream.range(0, 3)
                .mapToDouble(axis -> {
                    DoubleSummaryStatistics along = optodesMm.stream()
                            .mapToDouble(optode -> optode.toArray()[axis])
                            .summaryStatistics();
                    return along.getMax() - along.getMin();
                })
                .toArray();
        List<Integer> axes = IntStream.range(0, 3)
                .boxed()
                .sorted(Comparator.comparingDouble(axis -> -extents[axis]))
                .toList();
        Vector3D centre = sphereCentre(optodesMm);
        double radius =
                optodesMm.stream().mapToDouble(centre::distance).average().orElseThrow();
        if (extents[axes.get(2)] <= THIN * extents[axes.get(0)] || !HEAD_RADIUS_MM.contains(radius)) {
            return optode -> axes.subList(0, 2).stream()
                    .sorted()
                    .mapToDouble(axis -> optode.toArray()[axis])
                    .toArray();
        }
        return optode -> {
            Vector3D direction = optode.subtract(centre);
            double arc = radius * (Math.PI / 2 - direction.getDelta());
            return new double[] {arc * Math.cos(direction.getAlpha()), arc * Math.sin(direction.getAlpha())};
        };
    }

    /** By least squares of |p|² = 2p·c + k. */
    private static Vector3D sphereCentre(List<Vector3D> points) {
        double[][] design = points.stream()
                .map(p -> new double[] {2 * p.getX(), 2 * p.getY(), 2 * p.getZ(), 1})
                .toArray(double[][]::new);
        return new Vector3D(new SingularValueDecomposition(new Array2DRowRealMatrix(design))
                .getSolver()
                .solve(new ArrayRealVector(
                        points.stream().mapToDouble(Vector3D::getNormSq).toArray()))
                .getSubVector(0, 3)
                .toArray());
    }
}
