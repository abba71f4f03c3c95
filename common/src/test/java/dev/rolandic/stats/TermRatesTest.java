package dev.rolandic.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.EnumSource.Mode.MATCH_ANY;
import static org.junit.jupiter.params.provider.EnumSource.Mode.MATCH_NONE;

import dev.rolandic.NullStudies;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The error rates of {@link Designs}, for one point and for whole maps, and how far they miss 5% where they do. */
@Tag("slow")
class TermRatesTest {
    private static final NullStudies NULLS = new NullStudies(2000, 1);
    private static final NullStudies MAPS = new NullStudies(500, 3);
    private static final NullStudies EFFECTS = new NullStudies(30, 2);
    private static final Adjacency CUBE = Adjacency.of(new int[][] {{1}, {}}, 2, 8);

    private static DoubleSupplier noise(Random random, boolean skewed) {
        return skewed ? () -> -Math.log(1 - random.nextDouble()) - 1 : random::nextGaussian;
    }

    private static ToDoubleFunction<Random> point(Designs design, boolean skewed, double ratio, double effect) {
        return random -> {
            Designs.Study study = design.draw(random, noise(random, skewed), ratio, 1, 99, effect);
            return study.test().test(study.doubles()).p()[0];
        };
    }

    private static ToDoubleFunction<Random> map(
            Designs design, boolean tfce, boolean skewed, double ratio, double effect) {
        return random -> {
            Designs.Study study = design.draw(random, noise(random, skewed), ratio, 32, 39, effect);
            MapTest map = tfce
                    ? MapTest.tfce(study.test(), study.values(), CUBE)
                    : MapTest.clusterMass(study.test(), study.values(), CUBE, 0.05);
            return Arrays.stream(map.outcome(map.maxima(0, 1)).p()).min().orElseThrow();
        };
    }

    private static double rate(NullStudies studies, ToDoubleFunction<Random> p) {
        return studies.countOf(random -> p.applyAsDouble(random) <= NullStudies.ALPHA) / (double) studies.count();
    }

    @ParameterizedTest
    @EnumSource(Designs.class)
    void aTermKeepsItsLevelWhateverTheVariancesAndFindsAnEffect(Designs design) {
        NULLS.assertCalibrated(point(design, false, design.ratio(), 0));
        EFFECTS.assertFinds(0.8, point(design, false, design.ratio(), 8));
    }

    @ParameterizedTest
    @EnumSource(Designs.class)
    void bothMapTestsHoldTheFamilywiseRateAndFindAnEffect(Designs design) {
        for (boolean tfce : new boolean[] {false, true}) {
            MAPS.assertCalibrated(map(design, tfce, false, 1, 0));
            EFFECTS.assertFinds(0.8, map(design, tfce, false, design.ratio(), 4));
        }
    }

    @ParameterizedTest
    @EnumSource(mode = MATCH_NONE, names = ".*MEAN")
    void skewedErrorsDoNoHarmWhereTheyAreAlikeInAllRows(Designs design) {
        NULLS.assertCalibrated(point(design, true, 1, 0));
        MAPS.assertCalibrated(map(design, false, true, 1, 0));
        MAPS.assertCalibrated(map(design, true, true, 1, 0));
    }

    /** A known limit, whose size must not grow. */
    @ParameterizedTest
    @EnumSource(
            mode = MATCH_ANY,
            names = {"GROUPS", "WELCH.*"})
    void unequalVariancesRaiseTheRateOfAMapToLessThanTwiceItsLevel(Designs design) {
        assertThat(rate(MAPS, map(design, false, false, 2, 0))).isLessThan(0.1);
        assertThat(rate(MAPS, map(design, true, false, 2, 0))).isLessThan(0.1);
    }

    /** A known limit, whose size must not grow. */
    @ParameterizedTest
    @EnumSource(
            mode = MATCH_ANY,
            names = {"MEAN", "GROUPS", "WELCH.*"})
    void skewedErrorsRaiseTheRatesOfSignFlipsAndOfUnequalVariances(Designs design) {
        assertThat(rate(NULLS, point(design, true, design.ratio(), 0))).isLessThan(0.08);
        assertThat(rate(MAPS, map(design, false, true, design.ratio(), 0))).isLessThan(0.25);
        assertThat(rate(MAPS, map(design, true, true, design.ratio(), 0))).isLessThan(0.25);
    }
}
