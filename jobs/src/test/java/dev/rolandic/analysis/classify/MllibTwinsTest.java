package dev.rolandic.analysis.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Signals;
import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.analysis.classify.ClassifySettings.Validation;
import dev.rolandic.classify.Chance;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Scores;
import dev.rolandic.engine.Engine;
import dev.rolandic.settings.OptionalSetting;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our small solvers beside MLlib's pipelines, and both ways of tuning. */
@Tag("slow")
class MllibTwinsTest {
    private static final Engine ENGINE = new Engine(2, false, new PrintWriter(new StringWriter()), false);

    @AfterAll
    static void stop() {
        ENGINE.close();
    }

    private static Trainer trainer(Engine engine, Model model, boolean tune, boolean combat) {
        return new Trainer(
                engine,
                new ClassifySettings(
                        List.of(),
                        List.of(model),
                        List.of(),
                        List.of(),
                        false,
                        3,
                        5,
                        0,
                        new OptionalSetting.Given<>(4),
                        tune,
                        new OptionalSetting.Given<>(0),
                        5,
                        1,
                        200,
                        6,
                        12_000,
                        64,
                        combat,
                        true,
                        new ClassifySettings.Boosting(12, 1)));
    }

    /** Six subjects, with features in unlike units of which one is sometimes missing. */
    private static LabelledRows rows(int count, long seed, BiPredicate<float[], Random> label) {
        Random random = new Random(seed);
        float[][] values = Signals.white(1, count, 5, random)[0];
        return LabelledRows.of(IntStream.range(0, count)
                .mapToObj(i -> {
                    boolean positive = label.test(values[i], random);
                    values[i][0] = 30 * values[i][0] + 100;
                    values[i][2] = i % 7 == 0 ? Float.NaN : values[i][2];
                    return new Example("s" + i % 6, "1", "", i % 6, i, positive, values[i]);
                })
                .toList());
    }

    private static LabelledRows sloped(int count, long seed) {
        return rows(count, seed, (row, random) -> row[0] + 0.5 * row[1] - 0.5 * row[2] + random.nextGaussian() > 0.7);
    }

    private static double[] scores(Trainer trainer, LabelledRows training, LabelledRows test, boolean twin) {
        List<Model> models = trainer.settings().models();
        OwnSolvers.Scored scored = trainer.run(
                        List.of(new Trainer.Job(training, test, twin ? models : List.of(), false, 1)))
                .get(0)
                .scored()
                .values()
                .iterator()
                .next();
        assertThat(scored.capped()).isFalse();
        return scored.scores();
    }

    private static double auc(LabelledRows test, double[] scores) {
        return new Scores(Trainer.predictions(1, test.examples(), scores)).auc();
    }

    /** The linear models have one optimum. Trees differ in where their quantiles fall, and forests in their draws. */
    @ParameterizedTest
    @CsvSource({"LOGISTIC,0.001", "LINEAR_SVM,0.01", "BOOSTED,0.03", "FOREST,0.03"})
    void aTwinScoresAsMllibDoes(Model model, double meanDifference) {
        Trainer trainer = trainer(ENGINE, model, false, false);
        LabelledRows test = sloped(2000, 2);
        double[] twin = scores(trainer, sloped(320, 1), test, true);
        double[] mllib = scores(trainer, sloped(320, 1), test, false);
        assertThat(IntStream.range(0, twin.length)
                        .mapToDouble(i -> Math.abs(twin[i] - mllib[i]))
                        .average()
                        .orElseThrow())
                .isLessThan(meanDifference);
        assertThat(auc(test, twin)).isCloseTo(auc(test, mllib), within(0.01)).isGreaterThan(0.75);
    }

    /** Stumps cannot express an interaction. With ComBat, the inner folds are not CrossValidator's. */
    @ParameterizedTest
    @CsvSource({"false,false", "false,true", "true,false"})
    void tuningFindsTheDepthThatAnInteractionNeeds(boolean twin, boolean combat) {
        BiPredicate<float[], Random> label = (row, random) -> (row[0] > 0.5) != (row[1] > 0.5);
        LabelledRows test = rows(1000, 4, label);
        assertThat(auc(test, scores(trainer(ENGINE, Model.BOOSTED, false, false), rows(600, 3, label), test, true)))
                .isLessThan(0.85);
        assertThat(auc(test, scores(trainer(ENGINE, Model.BOOSTED, true, combat), rows(600, 3, label), test, twin)))
                .isGreaterThan(0.93);
    }

    @Test
    void drawsOnTheExecutorsEqualThoseOnTheDriver() {
        CrossValidation folds = new CrossValidation(trainer(ENGINE, Model.LOGISTIC, false, false));
        Function<Integer, List<Double>> aucs =
                count -> LabelPermutations.of(
                                folds, List.of(sloped(600, 5)), Validation.SUBJECTS, false, Chance.NESTED, count, 1)
                        .draws()
                        .stream()
                        .map(draw -> draw.aucs()[0])
                        .toList();
        assertThat(aucs.apply(99)).hasSize(99).startsWith(aucs.apply(3).toArray(Double[]::new));
    }
}
