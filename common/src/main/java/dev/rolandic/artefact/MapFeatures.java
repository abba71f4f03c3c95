package dev.rolandic.artefact;

import dev.rolandic.head.Dipole;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The shape of a scalp map. Values are taken from the median electrode's, so that no feature depends on the reference.
 *
 * @param peak the electrode with the largest value
 * @param power the sum of the squared values
 * @param runnerUp the second largest value, as a share of the largest
 * @param focus the share of the squared map that its strongest tenth of electrodes holds
 * @param peakDegrees the peak's angle from the vertex; NaN without its position
 * @param eyeRatio the RMS of the electrodes near the eyes over that of the others; NaN without both kinds
 * @param dipole absent with too few positions
 */
record MapFeatures(
        String peak,
        double power,
        double runnerUp,
        double focus,
        double peakDegrees,
        double eyeRatio,
        Optional<Dipole> dipole,
        Templates.Fit templates) {
    private static final List<Vector3D> EYES = List.of(StandardSites.at(110, -22), StandardSites.at(110, 22));

    /** Takes in the Fp and AF rows and F7 and F8, and leaves out F3 and F4. */
    private static final double NEAR_EYE_DEGREES = 45;

    private static final double DIPOLAR_RESIDUAL = 0.2;

    /** The MNI height of the frontal lobe's floor, under which the eyes lie. */
    private static final double ORBIT_ROOF_MM = -15;

    /** A cardiac map that the gradient or a dipole fits worse than this is mixed with other sources. */
    private static final double UNMIXED_RESIDUAL = 0.1;

    static MapFeatures of(
            List<Components.Electrode> electrodes, double[] map, Optional<Dipole> dipole, Templates.Fit templates) {
        double median = Descriptive.median(map);
        double[] sizes =
                Arrays.stream(map).map(value -> Math.abs(value - median)).toArray();
        List<Integer> falling = IntStream.range(0, map.length)
                .boxed()
                .sorted(Comparator.comparingDouble(c -> -sizes[c]))
                .toList();
        Components.Electrode peak = electrodes.get(falling.get(0));
        double strongest = falling.stream()
                .limit((map.length + 9) / 10)
                .mapToDouble(c -> sizes[c] * sizes[c])
                .sum();
        return new MapFeatures(
                peak.name(),
                Matrices.dot(sizes, sizes),
                sizes[falling.get(1)] / sizes[falling.get(0)],
                strongest / Matrices.dot(sizes, sizes),
                peak.site().map(site -> degrees(site, Vector3D.PLUS_K)).orElse(Double.NaN),
                size(electrodes, sizes, true) / size(electrodes, sizes, false),
                dipole,
                templates);
    }

    boolean dipolar() {
        return dipole.filter(fit -> fit.residualVariance() <= DIPOLAR_RESIDUAL).isPresent();
    }

    /** Whether a dipole inside the brain fits, and better than the eyes do. Each has six free parameters. */
    boolean cortical() {
        return dipolar()
                && dipole.filter(fit -> fit.inBrain() && !(1 - templates.eitherEye() < fit.residualVariance()))
                        .isPresent();
    }

    boolean belowFrontalLobe() {
        return dipole.filter(fit -> fit.mniMm().getZ() < ORBIT_ROOF_MM).isPresent();
    }

    /** Whether the source lies outside the head: a plain gradient, or mostly one with a dipole pressed against the base. */
    boolean distant() {
        return 1 - templates.gradient() <= UNMIXED_RESIDUAL
                || (templates.gradient() >= 0.5
                        && belowFrontalLobe()
                        && dipole.filter(fit -> !fit.inBrain() && fit.residualVariance() <= UNMIXED_RESIDUAL)
                                .isPresent());
    }

    private static double size(List<Components.Electrode> electrodes, double[] sizes, boolean nearEyes) {
        return Descriptive.rootMeanSquare(IntStream.range(0, sizes.length)
                .filter(c -> electrodes
                        .get(c)
                        .site()
                        .filter(site -> isNearAnEye(site) == nearEyes)
                        .isPresent())
                .mapToDouble(c -> sizes[c])
                .toArray());
    }

    private static boolean isNearAnEye(Vector3D site) {
        return EYES.stream().anyMatch(eye -> degrees(eye, site) <= NEAR_EYE_DEGREES);
    }

    private static double degrees(Vector3D a, Vector3D b) {
        return Math.toDegrees(Vector3D.angle(a, b));
    }
}
