package dev.rolandic.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import dev.rolandic.Signals;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassifyTest {
    private static float[][] cloud(int rows, int features, long seed) {
        return Signals.white(1, rows, features, new Random(seed))[0];
    }

    private static double squaredDistance(float[] a, float[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(k -> Math.pow(a[k] - b[k], 2))
                .sum();
    }

    @Test
    void neighboursVoteAsAFullSortSays() {
        float[][] points = cloud(700, 7, 1);
        float[] labels = Signals.of(700, i -> i % 3 == 0 ? 1 : 0);
        float[][] rows = cloud(45, 7, 2);
        Neighbours model = new Neighbours(5, labels, points);
        assertThat(Scorer.of(model.kind(), model.parts()).score(rows))
                .containsExactly(
                        Arrays.stream(rows)
                                .mapToDouble(row -> IntStream.range(0, 700)
                                        .boxed()
                                        .sorted(Comparator.comparingDouble(i -> squaredDistance(row, points[i])))
                                        .limit(5)
                                        .mapToDouble(i -> labels[i])
                                        .average()
                                        .orElseThrow())
                                .toArray(),
                        within(1e-9));
    }

    @Test
    void theSupportVectorMachineMeetsTheConditionsOfItsOptimum() {
        float[][] rows = cloud(400, 3, 3);
        boolean[] positive = new boolean[400];
        IntStream.range(0, 400).forEach(i -> positive[i] = rows[i][0] * rows[i][1] + 0.3 * rows[(i + 1) % 400][2] > 0);
        KernelMachine machine = Smo.fit(rows, positive, 2, 0.4f);
        assertThat(Descriptive.mean(machine.weights())).isCloseTo(0, within(1e-6));
        double[] scores = Scorer.of(machine.kind(), machine.parts()).score(rows);
        for (int i = 0; i < 400; i++) {
            int at = Arrays.asList(machine.centres()).indexOf(rows[i]);
            double multiplier = at < 0 ? 0 : Math.abs(machine.weights()[at]);
            assertThat(Math.log(scores[i] / (1 - scores[i])) * (positive[i] ? 1 : -1))
                    .isBetween(multiplier < 2 ? 0.998 : -1e9, multiplier > 0 ? 1.002 : 1e9);
        }
    }

    @Test
    void nystroemFeaturesReproduceTheKernelAtTheirLandmarks() {
        float[][] landmarks = cloud(30, 5, 4);
        List<double[]> features = Nystroem.of(landmarks, 0.2f).features(landmarks);
        assertThat(Matrices.dot(features.get(3), features.get(8)))
                .isCloseTo(Math.exp(-0.2 * squaredDistance(landmarks[3], landmarks[8])), within(1e-4));
    }

    @Test
    void aucCountsTiesAsHalfAndDoesNotRankAcrossFolds() {
        List<Prediction> fold = List.of(
                new Prediction(0, "a", true, 0.9),
                new Prediction(0, "a", true, 0.4),
                new Prediction(0, "a", false, 0.4),
                new Prediction(0, "a", false, 0.1));
        Scores scores = new Scores(fold);
        assertThat(List.of(scores.auc(), scores.accuracy(), scores.recall(true), scores.recall(false)))
                .containsExactly(3.5 / 4, 0.75, 0.5, 1.0);
        assertThat(scores.roc(4)).containsExactly(0.5, 0.75, 1, 1, 1);
        assertThat(scores.interval(new Random(1))).isEmpty();
        assertThat(new Scores(Stream.concat(
                                        fold.stream(),
                                        fold.stream().map(p -> new Prediction(1, "b", p.positive(), p.score() / 10)))
                                .toList())
                        .auc())
                .isEqualTo(3.5 / 4);
    }

    @Test
    void theIntervalFollowsTheSubjectsHoweverManyRowsEachHas() {
        // Half of twenty subjects score 1 and half 0, so the mean has a standard error of 0.5 / √20.
        Range interval = new Scores(IntStream.range(0, 4000)
                        .mapToObj(i -> new Prediction(i / 200, "s" + i / 200, i % 2 == 0, (i + i / 200) % 2))
                        .toList())
                .interval(new Random(1))
                .orElseThrow();
        assertThat(interval.length()).isCloseTo(2 * 1.96 * 0.5 / Math.sqrt(20), within(0.07));
    }

    /** People of both classes, of the negative alone and of the positive alone. */
    @ParameterizedTest
    @CsvSource({"0,6,5,5", "0,4,4,4", "0,30,12,10", "3,5,0,3", "2,6,1,3", "12,3,0,10"})
    void everyFoldOfPeopleHoldsBothClasses(int mixed, int negative, int positive, int folds) {
        List<Example> rows = IntStream.range(0, 2 * (mixed + negative + positive))
                .mapToObj(i -> new Example(
                        "s" + i / 2,
                        "1",
                        "",
                        i / 2,
                        0,
                        i / 2 < mixed ? i % 2 == 0 : i / 2 >= mixed + negative,
                        new float[0]))
                .toList();
        assertThat(Fold.bySubject(rows, 10, new Random(1)))
                .hasSize(folds)
                .allSatisfy(fold -> assertThat(Arrays.stream(fold.test())
                                .mapToObj(i -> rows.get(i).positive()))
                        .contains(true, false));
    }

    @Test
    void anAucThatIsNotOfEveryFoldSaysSo() {
        Prediction yes = new Prediction(0, "a", true, 0.9);
        Prediction other = new Prediction(1, "c", false, 0.2);
        assertThat(new Scores(List.of(yes, new Prediction(0, "b", false, 0.1))).caveat())
                .isEmpty();
        assertThat(new Scores(List.of(yes, new Prediction(0, "b", false, 0.1), other))
                        .caveat()
                        .orElseThrow())
                .contains("leaves out 1 of 2 folds");
        assertThat(new Scores(List.of(yes, other)).caveat().orElseThrow()).contains("different models");
    }

    @Test
    void chanceMixesTheLabelsOfRunsThatHoldOneClassEach() {
        List<Example> rows = IntStream.range(0, 200)
                .mapToObj(i -> new Example("s", "1", "", 1 + i / 100, i, i < 100, new float[0]))
                .toList();
        assertThat(Chance.TRIALS.relabel(rows, new Random(1)).stream()
                        .limit(100)
                        .filter(Example::positive))
                .hasSizeBetween(35, 65);
    }

    @Test
    void aWindowThatEndsWithItsEpochIsCoveredHoweverItRounds() {
        Stretch epoch = new Stretch(7, 250, new float[1][1750]);
        assertThat(epoch.covers(new Range(10.25, 14))).isTrue();
        assertThat(epoch.cut(new Range(10.25, 14))[0]).hasSize(938);
        assertThat(epoch.covers(new Range(10.25, 14.02))).isFalse();
    }

    @Test
    void aProbeThatWasMovedIsTheSameAndOneThatWasNumberedAfreshIsNot() {
        Function<IntFunction<Vector3D>, Map<String, Vector3D>> probe =
                place -> IntStream.range(0, 12).boxed().collect(Collectors.toMap(i -> "S" + i, place::apply));
        IntFunction<Vector3D> grid = i -> new Vector3D(30 * (i % 4), 30 * Math.floorDiv(i, 4), 0);
        assertThat(Placement.differs(
                        probe.apply(grid),
                        probe.apply(i -> new Vector3D(
                                500,
                                1.1 * grid.apply(i).getX(),
                                -1.1 * grid.apply(i).getY()))))
                .isFalse();
        assertThat(Placement.differs(probe.apply(grid), probe.apply(i -> grid.apply(5 * i % 12))))
                .isTrue();
    }

    @Test
    void noFoldTrainsOnItsOwnSubjectOrNearItsOwnBlock() {
        List<Example> rows = IntStream.range(0, 600)
                .mapToObj(i -> new Example("s" + i / 200, "1", "", i / 100, i % 100, i % 10 == 0, new float[0]))
                .toList();
        assertThat(Fold.bySubject(rows, 10, new Random(1)))
                .hasSize(3)
                .allSatisfy(fold -> assertThat(Arrays.stream(fold.training()).map(i -> i / 200))
                        .doesNotContain(fold.test()[0] / 200));
        Fold middle = Fold.byBlocks(rows, 5, 10).get(2);
        assertThat(middle.test()).hasSize(120);
        assertThat(Arrays.stream(middle.training()).map(i -> i % 100))
                .hasSize(360)
                .allMatch(seconds -> seconds < 30 || seconds > 69);
        assertThat(Arrays.stream(Fold.balanced(rows, middle.test(), new Random(1)))
                        .filter(i -> !rows.get(i).positive()))
                .hasSize(12);
    }
}
