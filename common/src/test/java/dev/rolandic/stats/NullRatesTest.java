package dev.rolandic.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.NullStudies;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every kind of test across people, on nulls whose variances differ as those of real studies do, and on planted effects. */
class NullRatesTest {
    private static final NullStudies NULLS = new NullStudies(2000, 1);
    private static final NullStudies EFFECTS = new NullStudies(100, 2);
    private static final int PERMUTATIONS = 199;

    private static int[] groups(int... sizes) {
        return IntStream.range(0, sizes.length)
                .flatMap(g -> IntStream.generate(() -> g).limit(sizes[g]))
                .toArray();
    }

    private static PermutationTest welch(int[] groups, long seed) {
        return PermutationTest.ofGroups(
                        groups,
                        Collections.nCopies(groups.length, ""),
                        new double[groups.length][0],
                        PERMUTATIONS,
                        seed)
                .orElseThrow();
    }

    /** The first group is shifted, and has so many times the others' standard deviation. */
    private static double[][] people(int[] groups, double shift, double ratio, int responses, Random random) {
        return Arrays.stream(groups)
                .mapToObj(g -> DoubleStream.generate(
                                () -> g == 0 ? shift + ratio * random.nextGaussian() : random.nextGaussian())
                        .limit(responses)
                        .toArray())
                .toArray(double[][]::new);
    }

    private static PermutationTest.Result compare(
            int[] groups, double shift, double ratio, int responses, Random random) {
        return welch(groups, random.nextLong())
                .pooling(responses)
                .test(people(groups, shift, ratio, responses, random));
    }

    /** From SciPy's ttest_ind and statsmodels' anova_oneway, both with unequal variances. */
    @Test
    void welchsStatisticsAreThoseOfOtherTools() {
        double[][] values = IntStream.range(0, 15)
                .mapToObj(i -> new double[] {Math.sin(i * i) * (i < 4 ? 3 : 1) + i / 5.0})
                .toArray(double[][]::new);
        PermutationTest.Result two = welch(groups(4, 11), 1).test(values);
        PermutationTest.Result three = welch(groups(4, 5, 6), 1).test(values);

        assertThat(two.t()[0]).isCloseTo(-0.89937033034, within(1e-9));
        assertThat(two.errorDegrees()[0]).isCloseTo(3.72832940034, within(1e-9));
        assertThat(two.interval(0, 0.05).orElseThrow().from()).isCloseTo(-4.05056481078, within(1e-6));
        assertThat(three.f()[0]).isCloseTo(2.72790145355, within(1e-9));
        assertThat(three.errorDegrees()[0]).isCloseTo(6.42035594471, within(1e-9));
    }

    @Test
    void pooledVariancesMisleadWhereTheSmallGroupVariesMore() {
        int[] groups = groups(8, 24);
        assertThat(NULLS.countOf(random -> PermutationTest.ofLevels(
                                        groups,
                                        Collections.nCopies(32, ""),
                                        new double[32][0],
                                        PERMUTATIONS,
                                        random.nextLong())
                                .orElseThrow()
                                .test(people(groups, 0, 2, 1, random))
                                .p()[0]
                        <= 0.05))
                .isGreaterThan(NULLS.count() / 10);
    }

    @ParameterizedTest
    @CsvSource({"8 24, 2, 1", "8 24, 0.5, 1", "8 24, 1, 1", "8 16 24, 2, 1", "8 24, 2, 2"})
    void groupsAndInteractionsKeepTheirLevelWhateverTheVariances(String sizes, double ratio, int responses) {
        int[] groups = groups(
                Arrays.stream(sizes.split(" ", -1)).mapToInt(Integer::parseInt).toArray());
        NULLS.assertCalibrated(
                random -> compare(groups, 0, ratio, responses, random).p()[0]);
        EFFECTS.assertFinds(
                0.8, random -> compare(groups, 3, ratio, responses, random).p()[0]);
    }

    @Test
    void soDoesAComparisonThatAllowsForSitesAndAge() {
        int[] groups = groups(8, 24);
        List<Integer> sites = IntStream.range(0, 32)
                .mapToObj(i -> i % 4 == 0 || i > 20 ? 1 : 0)
                .toList();
        Function<Random, PermutationTest.Result> study = random -> {
            double[][] ages = Arrays.stream(groups)
                    .mapToObj(g -> new double[] {30 + 4 * g + 5 * random.nextGaussian()})
                    .toArray(double[][]::new);
            double[][] values = people(groups, 0, 2, 1, random);
            IntStream.range(0, 32).forEach(i -> values[i][0] += 5 * sites.get(i) + 0.3 * ages[i][0]);
            return PermutationTest.ofGroups(groups, sites, ages, PERMUTATIONS, random.nextLong())
                    .orElseThrow()
                    .test(values);
        };
        NULLS.assertCalibrated(random -> study.apply(random).p()[0]);
        NULLS.assertCovers(0, random -> study.apply(random).interval(0, 0.05).orElseThrow());
    }

    @Test
    void intervalsCoverADifferenceOfGroupsAndAMean() {
        NULLS.assertCovers(
                1.5,
                random -> compare(groups(8, 24), 1.5, 2, 1, random)
                        .interval(0, 0.05)
                        .orElseThrow());
        NULLS.assertCovers(
                -3,
                random -> PermutationTest.ofMean(7, 9, 1)
                        .test(people(groups(7), -3, 2, 1, random))
                        .interval(0, 0.05)
                        .orElseThrow());
    }

    @Test
    void signFlipsKeepTheirLevelAndFindAMean() {
        NULLS.assertCalibrated(random -> PermutationTest.ofMean(12, PERMUTATIONS, random.nextLong())
                .test(people(groups(4, 8), 0, 3, 1, random))
                .p()[0]);
        EFFECTS.assertFinds(
                0.8,
                random -> PermutationTest.ofMean(12, PERMUTATIONS, random.nextLong())
                        .test(people(groups(12), 1.2, 1, 1, random))
                        .p()[0]);
    }

    /** A condition of few trials, such as an oddball, varies more than the others. */
    @ParameterizedTest
    @CsvSource({"3, 1", "3, 3", "5, 3"})
    void theAnovaNeedsNoSphericity(int conditions, double ratio) {
        int[] first =
                IntStream.range(0, 12 * conditions).map(i -> i % conditions).toArray();
        NULLS.assertCalibrated(random -> PermutationTest.ofConditions(12, conditions, PERMUTATIONS, random.nextLong())
                .test(people(first, 0, ratio, 1, random))
                .p()[0]);
        EFFECTS.assertFinds(
                0.8,
                random -> PermutationTest.ofConditions(12, conditions, PERMUTATIONS, random.nextLong())
                        .test(people(first, 4, ratio, 1, random))
                        .p()[0]);
    }

    @Test
    void correctedMapsOfUnequalGroupsHoldTheirFamilywiseRate() {
        int[] groups = groups(8, 24);
        NullStudies maps = new NullStudies(500, 3);
        DoubleFunction<ToDoubleFunction<Random>> clusterMass = shift -> random -> {
            PermutationTest test = welch(groups, random.nextLong());
            ClusterMass.Excursions excursions = new ClusterMass.Excursions(test, 0.05);
            test.test(people(groups, shift, 2, 20, random), excursions);
            return Arrays.stream(ClusterMass.adjust(List.of(excursions))[0])
                    .min()
                    .orElseThrow();
        };
        DoubleFunction<ToDoubleFunction<Random>> falseDiscovery =
                shift -> random -> Arrays.stream(FalseDiscovery.adjust(welch(groups, random.nextLong())
                                .test(people(groups, shift, 2, 5, random))
                                .p()))
                        .min()
                        .orElseThrow();
        for (DoubleFunction<ToDoubleFunction<Random>> correction : List.of(clusterMass, falseDiscovery)) {
            maps.assertValid(correction.apply(0));
            EFFECTS.assertFinds(0.8, correction.apply(2));
        }
    }
}
