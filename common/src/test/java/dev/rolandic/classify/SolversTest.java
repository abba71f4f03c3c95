package dev.rolandic.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SolversTest {
    private static float[][] cloud(int rows, int features, long seed) {
        return Signals.white(1, rows, features, new Random(seed))[0];
    }

    private static boolean[] labels(float[][] rows, Predicate<float[]> rule) {
        boolean[] positive = new boolean[rows.length];
        IntStream.range(0, rows.length).forEach(i -> positive[i] = rule.test(rows[i]));
        return positive;
    }

    @Test
    void aSolverSaysWhetherItStoppedAtItsLimit() {
        float[][] rows = cloud(100, 3, 1);
        boolean[] positive = labels(rows, row -> row[0] > 0);
        assertThat(Logistic.solve(rows, positive, 1).capped()).isFalse();
        assertThat(Logistic.newton(rows, positive, 1, 2).capped()).isTrue();
        assertThat(Smo.solve(rows, positive, 1, 0.3f).capped()).isFalse();
        assertThat(Smo.solve(rows, positive, 1, 0.3f, 2).capped()).isTrue();
    }

    /** At the optimum, the weights are C times the sum of the rows, each times its residual. */
    @Test
    void aLogisticRegressionWithMoreFeaturesThanRowsIsAtItsOptimum() {
        float[][] rows = cloud(20, 300, 2);
        rows[7] = rows[3];
        boolean[] positive = labels(rows, row -> row[0] > 0);
        Linear model = Logistic.fit(rows, positive, 2);
        double[] scores = model.score(rows);
        for (int f = 0; f < 300; f++) {
            double sum = 0;
            for (int i = 0; i < rows.length; i++) {
                sum += 2 * ((positive[i] ? 1 : 0) - scores[i]) * rows[i][f];
            }
            assertThat((double) model.weights()[f]).isCloseTo(sum, within(1e-4));
        }
    }

    @Test
    void theSmallForestFindsACircleAndTheFeaturesThatDrawIt() {
        Predicate<float[]> inside = row -> Math.hypot(row[0], row[1]) < 1;
        float[][] rows = cloud(600, 4, 3);
        SmallForest.Grown grown = SmallForest.fit(rows, labels(rows, inside), 50, 12, 16, 1);
        float[][] unseen = cloud(500, 4, 4);
        double[] scores = grown.forest().score(unseen);
        assertThat(IntStream.range(0, 500).filter(i -> (scores[i] > 0.5) == inside.test(unseen[i])))
                .hasSizeGreaterThan(450);
        assertThat(grown.importance()[0] + grown.importance()[1])
                .isGreaterThan(0.8 * Arrays.stream(grown.importance()).sum());
    }

    @Test
    void centringKeepsTheUnits() {
        assertThat(Scaling.of(new float[][] {{0, 10}, {4, 30}}).centring().apply(new float[] {4, 30}))
                .containsExactly(2, 10);
    }

    @Test
    void orderedFoldsCutEachClassIntoConsecutiveParts() {
        List<Example> rows = IntStream.range(0, 8)
                .mapToObj(i -> new Example("s", "1", "", 1, i, i < 2, new float[0]))
                .toList();
        assertThat(Fold.ordered(rows, 2))
                .extracting(Fold::test)
                .containsExactly(new int[] {0, 2, 3, 4}, new int[] {1, 5, 6, 7});
        assertThat(Fold.lastQuarter(rows).test()).containsExactly(6, 7);
    }
}
