package dev.rolandic.head;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rolandic.SharedData;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadTest {
    private static final List<Vector3D> CAP = StandardSites.commonMontage().stream()
            .map(StandardSites.Site::position)
            .toList();

    @Test
    void constructedSitesRegisterToTheColinHead() throws IOException {
        List<String> lines = Files.readAllLines(SharedData.path("data/head/colin27_1005.elc"));
        int positions = lines.indexOf("Positions") + 1;
        int labels = lines.indexOf("Labels") + 1;
        double[] errors = IntStream.range(2, 346)
                .mapToDouble(i -> Mni.fromSphere(StandardSites.find(lines.get(labels + i))
                                .orElseThrow()
                                .position())
                        .distance(new Vector3D(
                                Arrays.stream(lines.get(positions + i).trim().split("\\s+"))
                                        .mapToDouble(Double::parseDouble)
                                        .toArray())))
                .toArray();
        assertThat(Descriptive.median(errors)).isLessThan(6);
        // Half of a 10-10 step. The worst are the nasion, inion and mastoids, where a head is least like a sphere.
        assertThat(Arrays.stream(errors).max().orElseThrow()).isLessThan(18);
    }

    @ParameterizedTest
    @CsvSource({"C3..,C3", "fcz.,FCz", "EEG Fp1-REF,Fp1", "T3,T7", "EEG T6-LE,P8", "' afF5H ',AFF5h"})
    void labelsMatchHoweverTheyAreWritten(String label, String name) {
        assertThat(StandardSites.find(label).orElseThrow().name()).isEqualTo(name);
    }

    @Test
    void aBipolarDerivationHasNoSite() {
        assertThat(StandardSites.find("EEG Fpz-Cz")).isEmpty();
    }

    @Test
    void threeShellsAttenuateAsTheClosedFormOfAry() {
        double inner = 0.87;
        double outer = 0.92;
        double xi = 0.0125;
        Shells shells = new Shells(List.of(inner, outer, 1.0), List.of(1.0, xi, 1.0));
        for (int n = 1; n < 40; n++) {
            double f1 = Math.pow(inner, 2 * n + 1);
            double f2 = Math.pow(outer, 2 * n + 1);
            double d = ((n + 1) * xi + n) * (n * xi / (n + 1) + 1)
                    + (1 - xi) * ((n + 1) * xi + n) * (f1 - f2)
                    - n * (1 - xi) * (1 - xi) * f1 / f2;
            assertThat(shells.attenuation(n))
                    .isCloseTo(xi * (2 * n + 1) * (2 * n + 1) / (d * (n + 1)), withinPercentage(1e-6));
        }
    }

    /** The potential by the Legendre series, against which the closed-form model is only an approximation. */
    private static double[] seriesMap(Vector3D position, Vector3D moment) {
        Vector3D axis = position.normalize();
        return Descriptive.centred(CAP.stream()
                .mapToDouble(site -> {
                    double x = site.dotProduct(axis);
                    double radial = moment.dotProduct(axis);
                    double tangential = moment.dotProduct(site) - x * radial;
                    double sum = 0;
                    double before = 1;
                    double legendre = x;
                    double slope = 1;
                    for (int n = 1; n < 200; n++) {
                        sum += (2.0 * n + 1)
                                / n
                                * Shells.FOUR.attenuation(n)
                                * Math.pow(position.getNorm(), n - 1)
                                * (n * radial * legendre + tangential * slope);
                        double next = ((2 * n + 1) * x * legendre - n * before) / (n + 1);
                        slope = (n + 1) * legendre + x * slope;
                        before = legendre;
                        legendre = next;
                    }
                    return sum;
                })
                .toArray());
    }

    @Test
    void noiseFreeDipolesAreFoundWhereTheyWerePlanted() {
        SphereModel head = new SphereModel(Shells.FOUR, CAP);
        DipoleFitter fitter = new DipoleFitter(head);
        Random random = new Random(1);
        for (int i = 0; i < 50; i++) {
            Vector3D position = StandardSites.at(110 * random.nextDouble(), 360 * random.nextDouble())
                    .scalarMultiply(0.05 + 0.77 * random.nextDouble());
            Vector3D moment = new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            double[] map = seriesMap(position, moment);
            double[] error = head.map(position, moment);
            Matrices.addScaled(error, -1, map);
            assertThat(Descriptive.rootMeanSquare(error) / Descriptive.rootMeanSquare(map))
                    .isLessThan(1e-3);
            Dipole dipole = fitter.fit(Arrays.stream(map).map(v -> v + 40).toArray());
            assertThat(dipole.mniMm().distance(Mni.fromSphere(position))).isLessThan(0.5);
            assertThat(dipole.direction().dotProduct(Mni.direction(moment))).isGreaterThan(0.999);
            assertThat(dipole.residualVariance()).isLessThan(1e-5);
            assertThat(dipole.inBrain()).isTrue();
        }
    }

    @Test
    void aSingleNoisyElectrodeIsNoDipoleInTheBrain() {
        double[] map = new double[CAP.size()];
        map[30] = 1;
        Dipole dipole = new DipoleFitter(new SphereModel(Shells.FOUR, CAP)).fit(map);
        assertThat(dipole.inBrain()).isFalse();
        assertThat(dipole.residualVariance()).isGreaterThan(0.3);
    }

    @Test
    void splinesRebuildASmoothFieldAtAMissingSite() {
        ToDoubleFunction<Vector3D> field = p -> 3 + p.getX() + 2 * p.getY() * p.getZ();
        Vector3D target = StandardSites.find("FCC3h").orElseThrow().position();
        double value = Matrices.dot(
                SphericalSpline.weights(CAP, List.of(target))[0],
                CAP.stream().mapToDouble(field).toArray());
        assertThat(value).isCloseTo(field.applyAsDouble(target), within(0.01));
    }
}
