package dev.rolandic.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class MapTestTest {
    private static final int POINTS = 3 * 7 * 13;
    private static final Adjacency CUBE = Adjacency.of(new int[][] {{1}, {2}, {}}, 7, 13);

    private static Designs.Study study(Designs design) {
        Random random = new Random(1);
        return design.draw(random, random::nextGaussian, design.ratio(), POINTS, 21, 1);
    }

    /** The definition, with the clusters found anew at each height. */
    private static double[] enhanced(double[] heights) {
        double[] scores = new double[POINTS];
        for (int level = 1; level < 150; level++) {
            double h = level / 10.0;
            for (int[] region : CUBE.regions(Arrays.stream(heights)
                    .mapToInt(own -> own > h ? 1 : own < -h ? -1 : 0)
                    .toArray())) {
                Arrays.stream(region)
                        .forEach(point ->
                                scores[point] += Math.copySign(Math.sqrt(region.length) * h * h / 10, heights[point]));
            }
        }
        return scores;
    }

    @ParameterizedTest
    @EnumSource(Designs.class)
    void everyDrawOfTfceFollowsTheDefinitionOnThePlainTestsStatistics(Designs design) {
        Designs.Study study = study(design);
        PermutationTest test = study.test();
        List<double[]> expected = new ArrayList<>();
        PermutationTest.Result plain = test.test(
                study.doubles(),
                roots -> expected.add(enhanced(Arrays.stream(roots)
                        .map(root -> Math.copySign(Math.sqrt(test.f(root * root)), root))
                        .toArray())));
        MapTest map = MapTest.tfce(test, study.values(), CUBE);
        double[] maxima = map.maxima(0, 1);
        MapTest.Outcome outcome = map.outcome(maxima);

        assertThat(outcome.score()).containsExactly(expected.get(0), within(1e-8));
        assertThat(maxima)
                .containsExactly(
                        expected.stream()
                                .skip(1)
                                .mapToDouble(scores -> Arrays.stream(scores)
                                        .map(Math::abs)
                                        .max()
                                        .orElseThrow())
                                .toArray(),
                        within(1e-8));
        assertThat(outcome.statistic()).containsExactly(test.effectDegrees() == 1 ? plain.t() : plain.f());
        assertThat(outcome.estimate()).containsExactly(plain.estimate());
    }

    @ParameterizedTest
    @EnumSource(Designs.class)
    void oneChannelsClustersAreThoseOfClusterMass(Designs design) {
        Designs.Study study = study(design);
        ClusterMass.Excursions excursions = new ClusterMass.Excursions(study.test(), 0.05);
        study.test().test(study.doubles(), excursions);
        MapTest map = MapTest.clusterMass(study.test(), study.values(), Adjacency.of(new int[1][0], 1, POINTS), 0.05);

        assertThat(map.outcome(map.maxima(0, 1)).p()).containsExactly(ClusterMass.adjust(List.of(excursions))[0]);
    }

    @ParameterizedTest
    @EnumSource(names = {"MEAN", "POOLED_SLOPE", "WELCH_THREE_GROUPS"})
    void theMaximaDoNotDependOnHowTheDrawsAreShared(Designs design) {
        Designs.Study study = study(design);
        for (MapTest map : both(study.test(), study.values(), CUBE)) {
            for (int parts : new int[] {2, 5, 30}) {
                assertThat(IntStream.range(0, parts)
                                .parallel()
                                .mapToObj(part -> map.maxima(part, parts))
                                .flatMapToDouble(Arrays::stream)
                                .toArray())
                        .containsExactly(map.maxima(0, 1));
            }
            assertThatThrownBy(() -> map.outcome(map.maxima(0, 2))).hasMessageContaining("21 draws");
        }
    }

    private static List<MapTest> both(PermutationTest test, float[][] values, Adjacency adjacency) {
        return List.of(MapTest.tfce(test, values, adjacency), MapTest.clusterMass(test, values, adjacency, 0.05));
    }

    @ParameterizedTest
    @EnumSource(Designs.class)
    void constantPointsAndPerfectFitsStayFinite(Designs design) {
        Designs.Study study = study(design);
        for (int i = 0; i < Designs.ROWS; i++) {
            for (int at = 0; at < study.values()[i].length; at += POINTS) {
                study.values()[i][at] = 0;
                study.values()[i][at + 1] = 0.1f;
                study.values()[i][at + 50] =
                        (float) (1e20 * study.test().model().tested().get(0)[i]);
            }
        }
        for (MapTest map : both(study.test(), study.values(), CUBE)) {
            double[] maxima = map.maxima(0, 1);
            MapTest.Outcome outcome = map.outcome(maxima);

            assertThat(List.of(maxima, outcome.statistic(), outcome.score(), outcome.p()))
                    .allMatch(own -> Arrays.stream(own).allMatch(Double::isFinite));
            assertThat(new double[] {outcome.statistic()[0], outcome.score()[0], outcome.p()[0]})
                    .containsExactly(0, 0, 1);
            assertThat(outcome.statistic()[50]).isGreaterThanOrEqualTo(1000);
            assertThat(outcome.p()[50]).isEqualTo(1 / 22.0);
        }
    }

    /** Of the 70 ways to halve eight people, the observed one and its mirror image are equally extreme. */
    @Test
    void anArrangementThatMirrorsTheObservedOneTiesWithIt() {
        int[] groups = {0, 0, 0, 0, 1, 1, 1, 1};
        List<String> site = Collections.nCopies(8, "");
        Random random = new Random(2);
        float[][] values = new float[8][POINTS];
        for (int at = 0; at < 8 * POINTS; at++) {
            values[at % 8][at / 8] = (float) (6 * groups[at % 8] + random.nextGaussian());
        }
        for (PermutationTest test : List.of(
                PermutationTest.ofLevels(groups, site, new double[8][0], 999, 1).orElseThrow(),
                PermutationTest.ofGroups(groups, site, new double[8][0], 999, 1).orElseThrow())) {
            for (MapTest map : both(test, values, CUBE)) {
                assertThat(Arrays.stream(map.outcome(map.maxima(0, 1)).p()).min())
                        .hasValue(2 / 70.0);
            }
        }
    }

    @Test
    void onePersonShowsNothing() {
        for (MapTest map :
                both(PermutationTest.ofMean(1, 99, 1), new float[][] {{3, -2}}, Adjacency.of(new int[1][0], 1, 2))) {
            assertThat(map.outcome(map.maxima(0, 1)).p()).containsExactly(1, 1);
        }
    }
}
