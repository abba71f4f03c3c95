package dev.rolandic.head;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SloretaTest {
    private static final List<Vector3D> CAP = StandardSites.commonMontage().stream()
            .map(StandardSites.Site::position)
            .toList();
    private static final SphereModel HEAD = new SphereModel(Shells.FOUR, CAP);
    private static final List<Vector3D> VOXELS = Voxels.inside(HEAD, 20, Optional.empty());
    private static final Sloreta COARSE = new Sloreta(HEAD, VOXELS, 0.01);

    private final Random random = new Random(1);

    private Vector3D gaussian() {
        return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    private double[] anywhere() {
        Vector3D position =
                gaussian().normalize().scalarMultiply(Shells.FOUR.brainRadius() * Math.cbrt(random.nextDouble()));
        return HEAD.map(position, gaussian());
    }

    private double[] white() {
        return DoubleStream.generate(random::nextGaussian).limit(CAP.size()).toArray();
    }

    private double[] background() {
        return Descriptive.meanOfRows(VOXELS.stream()
                .map(voxel -> HEAD.map(Mni.toSphere(voxel), gaussian()))
                .toList());
    }

    private static double[] mixed(double[] map, double share, double[] noise) {
        Matrices.addScaled(map, share * Descriptive.rootMeanSquare(map) / Descriptive.rootMeanSquare(noise), noise);
        return map;
    }

    private double[] nullMap(String kind) {
        return switch (kind) {
            case "sensor noise" -> white();
            case "noise at every voxel" -> background();
            case "dipoles" -> anywhere();
            default -> mixed(anywhere(), 0.3, white());
        };
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01})
    void aPointSourceLandsOnItsOwnVoxel(double regularisation) {
        List<Vector3D> voxels = Voxels.inside(HEAD, regularisation > 0 ? 5 : 20, Optional.empty());
        Sloreta sloreta = new Sloreta(HEAD, voxels, regularisation);
        for (int i = 0; i < 20; i++) {
            int voxel = random.nextInt(voxels.size());
            double[] map = Arrays.stream(HEAD.map(Mni.toSphere(voxels.get(voxel)), gaussian()))
                    .map(v -> v + 9)
                    .toArray();
            assertThat(Descriptive.largest(sloreta.decibels(map))).isEqualTo(voxel);
        }
    }

    @Test
    void aCommonSourceIsSignificantAndTheOtherHemisphereIsNot() {
        Vector3D planted = new Vector3D(-40, -20, 40);
        List<SourceImage> people = Stream.generate(() -> HEAD.map(Mni.toSphere(planted.add(6, gaussian())), gaussian()))
                .limit(12)
                .map(map -> COARSE.image(mixed(map, 0.2, white()), random))
                .toList();
        SourceAgreement test = SourceAgreement.of(people, 999, 1);
        double[] p = test.p();
        assertThat(VOXELS.get(Descriptive.largest(test.decibels()))).isEqualTo(planted);
        assertThat(p[VOXELS.indexOf(planted)]).isLessThan(0.01);
        assertThat(IntStream.range(0, p.length).filter(v -> p[v] <= 0.05).mapToObj(VOXELS::get))
                .allMatch(voxel -> voxel.getX() <= 0);
    }

    /** Of 400 cohorts at 5%, 9 to 33 are significant with a probability of 99.6%. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"sensor noise", "noise at every voxel", "dipoles", "dipoles in sensor noise"})
    void mapsOfNoCommonSourceAreSignificantNoMoreOftenThanAlpha(String kind) {
        int both = 0;
        int ownKind = 0;
        for (int cohort = 0; cohort < 400; cohort++) {
            List<SourceImage> people = Stream.generate(() -> COARSE.image(nullMap(kind), random))
                    .limit(10)
                    .toList();
            SourceAgreement test = SourceAgreement.of(people, 199, cohort);
            both += finds(test.p());
            ownKind += finds((kind.startsWith("dipoles") ? test.moved() : test.scrambled()).p());
        }
        assertThat(ownKind).isBetween(9, 33);
        assertThat(both).isLessThanOrEqualTo(33);
    }

    private static int finds(double[] p) {
        return Arrays.stream(p).anyMatch(value -> value <= 0.05) ? 1 : 0;
    }
}
