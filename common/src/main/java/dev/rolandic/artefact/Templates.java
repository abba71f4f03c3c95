package dev.rolandic.artefact;

import dev.rolandic.head.DipoleFitter;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** The fields of the eyes and the heart at a cap's electrodes, which are fitted to a map by least squares. */
final class Templates {
    private static final Vector3D LEFT_EYE = StandardSites.at(120, -25).scalarMultiply(0.9);
    private static final Vector3D RIGHT_EYE = StandardSites.at(120, 25).scalarMultiply(0.9);

    /** Lower electrodes may lie on the face, where a sphere says little of their distance from an eye. */
    private static final double LOWEST_DEGREES = 105;

    /**
     * The share of a map's variance that each field explains, under any reference. NaN with too few positions.
     *
     * @param bothEyes equal dipoles in the two eyes, as in blinks and eye movements
     * @param eitherEye a free dipole in each eye
     * @param gradient a horizontal gradient, which is what a source as far off as the heart gives
     */
    record Fit(double bothEyes, double eitherEye, double gradient) {}

    private final int[] used;
    private final List<Vector3D> sites;

    /** Orthonormal maps that span each field, as [map][electrode]. */
    private final double[][] bothEyes;

    private final double[][] eitherEye;
    private final double[][] gradient;

    Templates(List<Vector3D> cap) {
        used = IntStream.range(0, cap.size())
                .filter(c -> Math.toDegrees(Vector3D.angle(cap.get(c), Vector3D.PLUS_K)) <= LOWEST_DEGREES)
                .toArray();
        sites = Arrays.stream(used).mapToObj(cap::get).toList();
        bothEyes = basis(site -> lead(site, LEFT_EYE).add(lead(site, RIGHT_EYE)).toArray());
        eitherEye = basis(site -> {
            Vector3D left = lead(site, LEFT_EYE);
            Vector3D right = lead(site, RIGHT_EYE);
            return new double[] {left.getX(), left.getY(), left.getZ(), right.getX(), right.getY(), right.getZ()};
        });
        gradient = basis(site -> new double[] {site.getX(), site.getY()});
    }

    /** For a map at the cap's electrodes. */
    Fit fit(double[] map) {
        if (used.length < DipoleFitter.MIN_ELECTRODES) {
            return new Fit(Double.NaN, Double.NaN, Double.NaN);
        }
        double[] centred =
                Descriptive.centred(Arrays.stream(used).mapToDouble(c -> map[c]).toArray());
        return new Fit(explained(bothEyes, centred), explained(eitherEye, centred), explained(gradient, centred));
    }

    /** A dipole's lead field in an unbounded medium, since no skull lies between the eyes and the skin. */
    private static Vector3D lead(Vector3D site, Vector3D source) {
        return site.subtract(source).scalarMultiply(Math.pow(site.distance(source), -3));
    }

    private double[][] basis(Function<Vector3D, double[]> field) {
        if (used.length < DipoleFitter.MIN_ELECTRODES) {
            return new double[0][];
        }
        double[][] maps = Arrays.stream(
                        Matrices.transpose(sites.stream().map(field).toArray(double[][]::new)))
                .map(Descriptive::centred)
                .toArray(double[][]::new);
        SingularValueDecomposition svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(maps));
        return Arrays.copyOf(svd.getVT().getData(), svd.getRank());
    }

    private static double explained(double[][] basis, double[] map) {
        double[] weights = Matrices.multiply(basis, map);
        return Matrices.dot(weights, weights) / Matrices.dot(map, map);
    }
}
