package dev.rolandic.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** The expected values are those of statsmodels 0.15.0, unless a test names another source. */
class TermsTest {
    private static final int PEOPLE = 24;
    private static final Offset<Double> CLOSE = within(1e-7);
    private static final List<Boolean> SITES =
            IntStream.range(0, PEOPLE).mapToObj(i -> i % 3 == 0).toList();
    private static final List<String> ONE_SITE = Collections.nCopies(PEOPLE, "");
    private static final int[] POOLED = new int[PEOPLE];
    private static final int[] GROUPS =
            IntStream.range(0, PEOPLE).map(i -> i < 5 ? 0 : i < 12 ? 1 : 2).toArray();
    private static final int[] FIRST_OR_NOT =
            Arrays.stream(GROUPS).map(g -> g == 0 ? 7 : -1).toArray();
    private static final double[][] VALUES = columns(
            i -> Math.sin(3 * i * i + 2) * (i < 5 ? 3 : 1) + 0.1 * severity(i) + 0.05 * age(i) + (i % 3 == 0 ? 1 : 0));

    private static double age(int i) {
        return 40 + 10 * Math.sin(i * i + 1);
    }

    private static double severity(int i) {
        return age(i) / 4 + 3 * Math.sin(2 * i * i + 0.5);
    }

    private static double[][] columns(IntToDoubleFunction... columns) {
        return IntStream.range(0, PEOPLE)
                .mapToObj(i -> Arrays.stream(columns)
                        .mapToDouble(column -> column.applyAsDouble(i))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static IntToDoubleFunction in(int group) {
        return i -> GROUPS[i] == group ? 1 : 0;
    }

    private static PermutationTest test(double[][] tested, double[][] nuisance, List<?> sites, int[] varianceGroups) {
        return Terms.test(tested, nuisance, sites, varianceGroups, 99, 1).orElseThrow();
    }

    @Test
    void aSlopeIsPerUnitOfItsColumn() {
        PermutationTest test = test(columns(TermsTest::severity), columns(TermsTest::age), SITES, POOLED);
        PermutationTest.Result result = test.test(VALUES);
        Range interval = result.interval(0, 0.05).orElseThrow();

        assertThat(test.isWelch()).isFalse();
        assertThat(test.effectScale()).isCloseTo(0.11796625871, CLOSE);
        assertThat(new double[] {
                    result.estimate()[0], result.t()[0], result.errorDegrees()[0], interval.from(), interval.to()
                })
                .containsExactly(new double[] {0.27584556963, 1.76467897404, 20, -0.05022154, 0.60191268}, CLOSE);
    }

    @Test
    void severalColumnsGiveAnF() {
        PermutationTest test = test(columns(in(0), in(1)), columns(TermsTest::age), SITES, POOLED);

        assertThat(test.test(VALUES).f()[0]).isCloseTo(0.04800153652, CLOSE);
        assertThat(List.of(test.effectDegrees(), test.errorDegrees())).containsExactly(2, 19);
        assertThat(test.effectScale()).isNaN();
    }

    @Test
    void theInterceptIsTheMeanWhereTheCovariatesAreZero() {
        PermutationTest test =
                Terms.mean(columns(i -> age(i) - 40), POOLED, 99, 1).orElseThrow();
        PermutationTest.Result result = test.test(VALUES);

        assertThat(new double[] {
                    result.estimate()[0],
                    result.t()[0],
                    result.interval(0, 0.05).orElseThrow().from(),
                    test.effectScale()
                })
                .containsExactly(new double[] {3.32121697532, 11.25534155433, 2.70926021, 0.20709259944}, CLOSE);
    }

    /** From nilearn 0.14.1's permuted_ols, with 100,000 permutations. */
    @Test
    void theFreedmanLanePIsNilearns() {
        PermutationTest.Result result = Terms.test(
                        columns(TermsTest::severity), columns(TermsTest::age), ONE_SITE, POOLED, 20_000, 1)
                .orElseThrow()
                .test(VALUES);

        assertThat(result.t()[0]).isCloseTo(1.34315173, CLOSE);
        assertThat(result.p()[0]).isCloseTo(0.1943, within(0.008));
    }

    @Test
    void withoutCovariatesTheStatisticsAreWelchs() {
        PermutationTest.Result two =
                test(columns(in(0)), columns(), ONE_SITE, FIRST_OR_NOT).test(VALUES);
        PermutationTest.Result three =
                test(columns(in(1), in(2)), columns(), ONE_SITE, GROUPS).test(VALUES);

        assertThat(new double[] {two.t()[0], two.errorDegrees()[0], three.f()[0], three.errorDegrees()[0]})
                .containsExactly(new double[] {0.04649201046, 4.23023356504, 0.00517272838, 8.42736700308}, CLOSE);
    }

    /** The mean of two groups' means has half the standard error of their difference, and its degrees of freedom. */
    @Test
    void soIsTheMeanOfGroupsWithVariancesOfTheirOwn() {
        PermutationTest.Result result = Terms.mean(columns(i -> GROUPS[i] == 0 ? 1 : -1), FIRST_OR_NOT, 99, 1)
                .orElseThrow()
                .test(VALUES);

        assertThat(new double[] {result.estimate()[0], result.t()[0], result.errorDegrees()[0]})
                .containsExactly(new double[] {3.41657175650, 5.21796584923, 4.23023356504}, CLOSE);
    }

    /** By Johansen's formula on the six cells' means. Its Wald statistic, 4.3403, is that of statsmodels' HC2. */
    @Test
    void anInteractionHasTheWelchJamesF() {
        PermutationTest.Result result = test(
                        columns(i -> GROUPS[i] == 0 ? i % 2 : 0, i -> GROUPS[i] == 1 ? i % 2 : 0),
                        columns(in(0), in(1), i -> i % 2),
                        ONE_SITE,
                        IntStream.range(0, PEOPLE)
                                .map(i -> 2 * GROUPS[i] + i % 2)
                                .toArray())
                .test(VALUES);

        assertThat(result.f()[0]).isCloseTo(1.90777248120, CLOSE);
        assertThat(result.errorDegrees()[0]).isCloseTo(4.84768505001, CLOSE);
    }

    @Test
    void pooledResponsesOfTwoGroupsAreTestedAsGroupsAre() {
        double[][] values = columns(i -> VALUES[i][0], i -> Math.cos(i * i) + GROUPS[i]);
        int[] groups = Arrays.stream(GROUPS).map(g -> Math.min(g, 1)).toArray();
        PermutationTest.Result term = test(columns(in(0)), columns(TermsTest::age), SITES, groups)
                .pooling(2)
                .test(values);
        PermutationTest.Result levels = PermutationTest.ofGroups(groups, SITES, columns(TermsTest::age), 99, 1)
                .orElseThrow()
                .pooling(2)
                .test(values);

        assertThat(term.f()).containsExactly(levels.f(), CLOSE);
        assertThat(term.errorDegrees()).containsExactly(levels.errorDegrees(), CLOSE);
        assertThat(term.p()).containsExactly(levels.p());
    }

    @Test
    void aGroupOfOneHasNoVarianceOfItsOwn() {
        int[] groups = IntStream.range(0, PEOPLE).map(i -> Math.min(i, 1)).toArray();

        assertThat(test(columns(TermsTest::severity), columns(), ONE_SITE, groups)
                        .isWelch())
                .isFalse();
        assertThat(Terms.mean(columns(), groups, 99, 1).orElseThrow().isWelch()).isFalse();
    }

    @Test
    void aConfoundedTermCannotBeTested() {
        assertThat(Terms.test(columns(i -> 12 * age(i) + 3), columns(TermsTest::age), SITES, POOLED, 99, 1))
                .isEmpty();
        assertThat(Terms.test(columns(i -> i % 3 == 0 ? 1 : 0), columns(), SITES, POOLED, 99, 1))
                .isEmpty();
        assertThat(Terms.test(columns(in(0), in(1), in(2)), columns(), SITES, GROUPS, 99, 1))
                .isEmpty();
        assertThat(Terms.mean(columns(in(0), in(1), in(2)), POOLED, 99, 1)).isEmpty();
    }
}
