package dev.rolandic.head;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rolandic.kernel.IdleCores;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BemTest {
    private static final List<Double> CONDUCTIVITIES = List.of(0.3, 0.006, 0.3);
    private static final List<Vector3D> CAP = StandardSites.commonMontage().stream()
            .map(StandardSites.Site::position)
            .toList();

    /** The errors of 300 dipoles' maps, in shape and size together, at each distance from the centre. */
    private static DoubleFunction<double[]> errorsOnSpheres(int cuts, List<Double> radii, List<Double> conductivities) {
        List<Surface> spheres = radii.stream()
                .map(radius -> Meshes.sphere(cuts, radius, Vector3D.ZERO))
                .toList();
        Head bem = solve(
                        new Anatomy(
                                spheres.get(0), spheres.get(1), spheres.get(2), Affine.scaling(1, Vector3D.ZERO), 0),
                        conductivities)
                .towards(Vector3D.ZERO, CAP);
        Head analytic = new SphereModel(new Shells(radii, conductivities), CAP);
        Random random = new Random(1);
        return radiusMm -> Stream.generate(() -> StandardSites.at(110 * random.nextDouble(), 360 * random.nextDouble()))
                .limit(100)
                .map(direction -> direction.scalarMultiply(radiusMm / BemModel.UNIT_MM))
                .flatMapToDouble(position -> errors(bem.leadField(position), analytic.leadField(position)))
                .toArray();
    }

    private static DoubleStream errors(double[][] found, double[][] expected) {
        return IntStream.range(0, 3)
                .mapToDouble(
                        axis -> MathArrays.distance(found[axis], expected[axis]) / MathArrays.safeNorm(expected[axis]));
    }

    private static Bem solve(Anatomy anatomy, List<Double> conductivities) {
        return IdleCores.occupy(2, () -> Bem.solve(anatomy, conductivities));
    }

    @Test
    void thickShellsOfThreeConductivitiesMatchTheAnalyticModel() {
        assertThat(Arrays.stream(errorsOnSpheres(3, List.of(55.0, 65.0, 85.0), List.of(0.25, 0.02, 0.43))
                        .apply(35)))
                .allMatch(error -> error < 0.03);
    }

    @Test
    @Tag("slow")
    void shellsAsThinAsAHeadsMatchTheAnalyticModelAtEveryDepth() {
        DoubleFunction<double[]> errors = errorsOnSpheres(4, List.of(71.0, 79.0, 85.0), CONDUCTIVITIES);
        for (double radiusMm : List.of(1.0, 30.0, 55.0, 60.0, 71 - Anatomy.MARGIN_MM)) {
            assertThat(Descriptive.rootMeanSquare(errors.apply(radiusMm))).isLessThan(0.03);
        }
        assertThat(Arrays.stream(errors.apply(55))).allMatch(error -> error < 0.03);
    }

    @Test
    @Tag("slow")
    void theSampleHeadMatchesMne() throws IOException {
        Anatomy anatomy = SampleHead.read("", false);
        Bem bem = solve(anatomy, CONDUCTIVITIES);
        List<double[]> lines;
        try (InputStream in = requireNonNull(BemTest.class.getResourceAsStream("mne-forward.txt"))) {
            lines = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> Arrays.stream(line.split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        }
        Vector3D middle = anatomy.innerSkull().centroid();
        Head head = bem.towards(
                middle,
                Arrays.stream(lines.get(0))
                        .mapToObj(v -> anatomy.scalp().vertices().get((int) v))
                        .toList());
        double toVolts = 1 / (4 * Math.PI * CONDUCTIVITIES.get(0) * Math.pow(BemModel.UNIT_MM / 1000, 2));
        assertThat(lines).hasSize(37);
        for (double[] line : lines.subList(1, lines.size())) {
            Vector3D position =
                    new Vector3D(Arrays.copyOf(line, 3)).subtract(middle).scalarMultiply(1 / BemModel.UNIT_MM);
            double[] map = Matrices.scaled(head.leadField(position)[(int) line[3]], toVolts);
            double[] expected = Descriptive.centred(Arrays.copyOfRange(line, 4, line.length));
            assertThat(Descriptive.correlation(map, expected)).isGreaterThan(0.99);
            assertThat(Descriptive.rootMeanSquare(map))
                    .isCloseTo(Descriptive.rootMeanSquare(expected), withinPercentage(5));
        }
    }

    @Test
    @Tag("slow")
    void plantedSourcesComeBackFromAStoredSolution() {
        Anatomy anatomy = SampleHead.read(Meshes.footer(SampleHead.CENTRE_MM), true);
        Bem solved = solve(anatomy, CONDUCTIVITIES);
        Head truth = solved.under(CAP);
        Head head = Bem.stored(anatomy, solved.bytes()).under(CAP);
        DipoleFitter fitter = new DipoleFitter(head);
        List<Vector3D> voxels = Voxels.inside(head, 15, Optional.empty());
        Sloreta sloreta = new Sloreta(head, voxels, 0.01);
        Random random = new Random(1);
        for (int i = 0; i < 20; i++) {
            List<Vector3D> upper =
                    voxels.stream().filter(voxel -> voxel.getZ() >= 0).toList();
            Vector3D mniMm = upper.get(random.nextInt(upper.size()));
            double[] moment = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
            double[] map = Matrices.multiply(
                    new double[][] {moment},
                    truth.leadField(truth.toMni().inverse().apply(mniMm)))[0];
            Dipole dipole = fitter.fit(map);
            assertThat(dipole.mniMm().distance(mniMm)).isLessThan(0.5);
            assertThat(dipole.direction().dotProduct(truth.toMni().turn(new Vector3D(moment))))
                    .isGreaterThan(0.999);
            assertThat(dipole.residualVariance()).isLessThan(1e-5);
            assertThat(voxels.get(Descriptive.largest(sloreta.image(map, random).decibels())))
                    .isEqualTo(mniMm);
        }

        // A source that is made in a sphere of the same tissues comes back near its place only if electrodes and axes
        // are registered.
        for (Vector3D mniMm : List.of(
                new Vector3D(-40, -18, 50),
                new Vector3D(40, -18, 50),
                new Vector3D(10, -75, 15),
                new Vector3D(-20, 40, 25))) {
            double[] map = new SphereModel(new Shells(List.of(71.0, 79.0, 85.0), CONDUCTIVITIES), CAP)
                    .map(Mni.toSphere(mniMm), new Vector3D(0.3, 0.5, 0.7));
            assertThat(fitter.fit(map).mniMm().distance(mniMm)).isLessThan(15);
        }

        double[] oneElectrode = new double[CAP.size()];
        oneElectrode[30] = 1;
        assertThat(fitter.fit(oneElectrode).inBrain()).isFalse();
    }
}
