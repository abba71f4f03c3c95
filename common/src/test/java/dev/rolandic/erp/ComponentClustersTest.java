package dev.rolandic.erp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.NullStudies;
import dev.rolandic.Range;
import dev.rolandic.head.StandardSites;
import dev.rolandic.ica.Ica;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Epochs;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice of components, with the ICA fitted on the very averages that are tested. */
class ComponentClustersTest {
    /** As many as Tanskanen had. */
    private static final int PEOPLE = 20;

    private static final int PERMUTATIONS = 199;
    private static final Electrodes CAP = Electrodes.of(Stream.of("Cz", "Fz", "Pz", "T7", "T8", "Oz")
            .map(name -> StandardSites.find(name).orElseThrow())
            .toList());
    private static final double[] TIMES =
            IntStream.range(0, 80).mapToDouble(t -> t / 200.0).toArray();
    private static final Template VERTEX =
            new Template(List.of("Cz"), new PeakWindow(-1, new Range(0.1, 0.16)), List.of());
    private static final Template FRONTAL =
            new Template(List.of("Fz"), new PeakWindow(-1, new Range(0.16, 0.22)), List.of());
    private static final ComponentClusters.Criteria CRITERIA =
            new ComponentClusters.Criteria(new Range(0.075, 0.175), 3, 0.1, 0.5, NullStudies.ALPHA);

    /** Smooth noise of about 1 µV that neighbours share, and a negative wave at Cz near 130 ms, on top of a sustained one. */
    private static float[][] average(double gain, double microvolts, double sustained, Random random) {
        int channels = CAP.names().size();
        float[][] waves = new float[channels][TIMES.length];
        double seconds = 0.13 + 0.007 * random.nextGaussian();
        for (int c = 0; c < channels; c++) {
            double noise = random.nextGaussian();
            for (int t = 0; t < TIMES.length; t++) {
                noise = 0.8 * noise + 0.6 * random.nextGaussian();
                double source = gain * noise
                        - (c == 0 ? sustained : 0)
                        - (c == 0 ? microvolts * Math.exp(-0.5 * Math.pow((TIMES[t] - seconds) / 0.012, 2)) : 0);
                waves[c][t] += (float) source;
                waves[(c + 1) % channels][t] += (float) (0.3 * source);
            }
        }
        return waves;
    }

    private static float[][] slopes(float[][] waves) {
        return Arrays.stream(waves)
                .map(wave -> Matrices.toFloats(IntStream.range(0, wave.length)
                        .mapToDouble(t -> wave[t] - wave[Math.max(0, t - 1)])
                        .toArray()))
                .toArray(float[][]::new);
    }

    /** A quarter of the people have twice the others' noise. */
    private static List<float[][]> people(double microvolts, double sustained, Random random) {
        return IntStream.range(0, PEOPLE)
                .mapToObj(i -> average(i % 4 == 0 ? 2 : 1, microvolts, sustained, random))
                .toList();
    }

    private static List<Ica.Component> fit(List<float[][]> people, boolean fromSlopes) {
        return Ica.fit(
                        new Epochs(
                                people.stream()
                                        .map(waves -> fromSlopes ? slopes(waves) : waves)
                                        .toArray(float[][][]::new),
                                1,
                                0),
                        new Ica.Limits(CAP.names().size(), 1e-3, 200),
                        Kernel.best())
                .components();
    }

    private static List<double[][]> activations(List<float[][]> people, List<Ica.Component> components) {
        double[][] weights = components.stream().map(Ica.Component::weights).toArray(double[][]::new);
        return people.stream()
                .map(waves -> Arrays.stream(Matrices.mix(weights, waves))
                        .map(Matrices::toDoubles)
                        .toArray(double[][]::new))
                .toList();
    }

    private static ComponentClusters study(double microvolts, double sustained, boolean fromSlopes, Random random) {
        List<float[][]> people = people(microvolts, sustained, random);
        List<Ica.Component> components = fit(people, fromSlopes);
        return ComponentClusters.tested(
                CAP,
                components.stream().map(Ica.Component::map).toArray(double[][]::new),
                activations(people, components),
                TIMES,
                CRITERIA,
                List.of(VERTEX, FRONTAL),
                PERMUTATIONS,
                random.nextLong());
    }

    private static List<ComponentClusters.Cluster> clusters(ComponentClusters study) {
        return Stream.concat(
                        Stream.of(VERTEX, FRONTAL).flatMap(template -> study.matching("", template).stream()),
                        study.bySimilarity().stream())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Tag("slow")
    void noiseGivesNoClustersThoughTheComponentsAreFittedOnIt(boolean fromSlopes) {
        new NullStudies(300, 1)
                .assertValid(random -> clusters(study(0, 0, fromSlopes, random)).isEmpty() ? 1 : 0);
    }

    /** Against flanks that are far off zero, the test of the height is left to decide alone. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Tag("slow")
    void theLargestTOfFittedComponentsIsExact(boolean fromSlopes) {
        Range window = new Range(0.15, 0.25);
        new NullStudies(600, 1).assertCalibrated(random -> {
            List<float[][]> people = people(0, 0, random);
            List<double[][]> activations = activations(people, fit(people, fromSlopes));
            return DoubleStream.of(-1, 1)
                    .map(sign -> smallestP(activations, window, (int) sign))
                    .min()
                    .orElseThrow();
        });
    }

    private static double smallestP(List<double[][]> activations, Range window, int polarity) {
        activations.stream().flatMap(Arrays::stream).forEach(course -> {
            Arrays.fill(course, 0, 24, -1000 * polarity);
            Arrays.fill(course, 57, course.length, -1000 * polarity);
        });
        ActivationSignificance significance =
                new ActivationSignificance(activations, TIMES, List.of(window), PERMUTATIONS, 1);
        return IntStream.range(0, activations.get(0).length)
                .boxed()
                .flatMapToDouble(k ->
                        Arrays.stream(window.indices(TIMES)).mapToDouble(t -> significance.p(k, polarity, window, t)))
                .min()
                .orElseThrow();
    }

    private static ComponentClusters uncorrected(ComponentClusters study) {
        return new ComponentClusters(CAP, study.maps(), study.courses(), TIMES, CRITERIA);
    }

    @Test
    void withoutTheCorrectionNoiseGivesClusters() {
        assertThat(new NullStudies(200, 2)
                        .countOf(random -> !clusters(uncorrected(study(0, 0, true, random)))
                                .isEmpty()))
                .isGreaterThan(50);
    }

    @Test
    void noiseOnASustainedWaveIsNoPeak() {
        NullStudies nulls = new NullStudies(200, 4);
        nulls.assertValid(
                random -> study(0, 4, true, random).matching("", VERTEX).isEmpty() ? 1 : 0);
        int before = nulls.countOf(random ->
                uncorrected(study(0, 4, true, random)).matching("", VERTEX).isPresent());
        assertThat(before).isGreaterThan(100);
    }

    @Test
    void aPlantedWaveMatchesItsTemplateAndNoOther() {
        NullStudies effects = new NullStudies(100, 3);
        effects.assertFinds(
                0.8,
                random -> study(4, 0, true, random)
                        .matching("", VERTEX)
                        .map(cluster -> cluster.members().get(0).p())
                        .orElse(1.0));
        effects.assertValid(
                random -> study(4, 0, true, random).matching("", FRONTAL).isEmpty() ? 1 : 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 6})
    void aPerfectlyClearPeakGetsTheSmallestP(int people) {
        List<double[][]> activations = IntStream.range(0, people)
                .mapToObj(i -> new double[][] {{0, 5 + 0.1 * i, 0}})
                .toList();
        Range window = new Range(0.5, 1.5);
        assertThat(new ActivationSignificance(activations, new double[] {0, 1, 2}, List.of(window), PERMUTATIONS, 1)
                        .p(0, 1, window, 1))
                .isEqualTo(2.0 / (1 << people))
                .isEqualTo(ActivationSignificance.smallestP(people, PERMUTATIONS));
    }
}
