package dev.rolandic.analysis.classify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.NullStudies;
import dev.rolandic.Range;
import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.analysis.classify.ClassifySettings.Validation;
import dev.rolandic.classify.Chance;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Scores;
import dev.rolandic.engine.Engine;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.settings.OptionalSetting;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The AUC's p and interval on seeded studies. They are so small that the engine never starts Spark. */
@Tag("slow")
class ClassifierNullsTest {
    private static final Engine ENGINE = new Engine(1, false, new PrintWriter(new StringWriter()), false);
    private static final NullStudies NULLS = new NullStudies(200, 1);
    private static final NullStudies PLANTED = new NullStudies(20, 2);

    private static CrossValidation validation(Model model, int folds) {
        return new CrossValidation(new Trainer(
                ENGINE,
                new ClassifySettings(
                        List.of(),
                        List.of(model),
                        List.of(),
                        List.of(),
                        false,
                        folds,
                        5,
                        0,
                        new OptionalSetting.Given<>(Integer.MAX_VALUE),
                        false,
                        new OptionalSetting.Given<>(0),
                        5,
                        1,
                        25,
                        12,
                        12_000,
                        64,
                        false,
                        true,
                        new ClassifySettings.Boosting(10, 3))));
    }

    private static Scores scores(CrossValidation folds, List<Example> rows) {
        return new Scores(CrossValidation.predictions(
                folds.run(List.of(LabelledRows.of(rows)), Validation.SUBJECTS, false, 1), 0));
    }

    private static Range interval(Model model, List<Example> rows) {
        return scores(validation(model, 10), rows)
                .crossValidatedInterval(new Random(1))
                .orElseThrow();
    }

    private static double p(List<Example> rows, Chance chance) {
        CrossValidation folds = validation(Model.LOGISTIC, 3);
        return LabelPermutations.of(folds, List.of(LabelledRows.of(rows)), Validation.SUBJECTS, false, chance, 19, 1)
                .p(0, scores(folds, rows).auc());
    }

    private static float[] noise(Random random, int features, double mean, double deviation) {
        return Matrices.toFloats(IntStream.range(0, features)
                .mapToDouble(f -> mean + deviation * random.nextGaussian())
                .toArray());
    }

    /** Controls have a mean of 0 and a deviation of 1 in every feature. */
    private static List<Example> people(
            Random random, int patients, int controls, int features, double mean, double deviation) {
        return IntStream.range(0, patients + controls)
                .mapToObj(i -> new Example(
                        "s" + i,
                        "1",
                        "",
                        i,
                        0,
                        i < patients,
                        i < patients ? noise(random, features, mean, deviation) : noise(random, features, 0, 1)))
                .toList();
    }

    /** Each person has a run of either class, and each run an offset of its own, as a gain gives in dB. */
    private static List<Example> blocks(Random random, double effect) {
        List<Example> rows = new ArrayList<>();
        for (int run = 0; run < 20; run++) {
            double mean = random.nextGaussian() + effect * (run % 2);
            for (int trial = 0; trial < 6; trial++) {
                rows.add(new Example(
                        "s" + run / 2,
                        "1",
                        "",
                        run / 2 * Example.RUNS_PER_SESSION + run % 2,
                        trial,
                        run % 2 == 1,
                        noise(random, 2, mean, 0.3)));
            }
        }
        return rows;
    }

    /** Three runs of a slow signal, each with two labelled spans. */
    private static List<Example> timePoints(Random random, double effect) {
        List<Example> rows = new ArrayList<>();
        for (int run = 0; run < 3; run++) {
            int first = random.nextInt(20);
            int second = 30 + random.nextInt(20);
            double slow = random.nextGaussian();
            for (int t = 0; t < 60; t++) {
                slow = 0.9 * slow + Math.sqrt(1 - 0.81) * random.nextGaussian();
                boolean positive = (t >= first && t < first + 10) || (t >= second && t < second + 10);
                rows.add(new Example(
                        "s" + run, "1", "", run, t, positive, noise(random, 1, slow + (positive ? effect : 0), 0.1)));
            }
        }
        return rows;
    }

    @ParameterizedTest
    @CsvSource({"12,12", "8,24"})
    void thePOfPeopleHoldsItsLevelAndFindsAnEffect(int patients, int controls) {
        NULLS.assertValid(random -> p(people(random, patients, controls, 4, 0, 1), Chance.NESTED));
        PLANTED.assertFinds(0.8, random -> p(people(random, patients, controls, 4, 1.2, 1), Chance.NESTED));
    }

    @Test
    void runsThatDifferInGainAreNoEffect() {

        NULLS.assertValid(random -> p(blocks(random, 0), Chance.NESTED));
        PLANTED.assertFinds(0.8, random -> p(blocks(random, 2.5), Chance.NESTED));
    }

    @Test
    void trialsAreExchangedWithinTheirRun() {
        Function<Double, ToDoubleFunction<Random>> study = effect -> random -> p(
                IntStream.range(0, 60)
                        .mapToObj(i -> new Example(
                                "s" + i / 20,
                                "1",
                                "",
                                i / 10,
                                i,
                                i % 10 < 3,
                                noise(random, 2, i / 10 % 2 + (i % 10 < 3 ? effect : 0), 1)))
                        .toList(),
                Chance.NESTED);
        NULLS.assertValid(study.apply(0.0));
        PLANTED.assertFinds(0.8, study.apply(1.5));
    }

    @Test
    void aSlowSignalIsNoEffect() {
        NULLS.assertValid(random -> p(timePoints(random, 0), Chance.SHIFTED));
        PLANTED.assertFinds(0.8, random -> p(timePoints(random, 2), Chance.SHIFTED));
    }

    /** A linear score of classes with one mean has an AUC of one half, whatever their deviations. */
    @ParameterizedTest
    @CsvSource({
        "LOGISTIC,12,12,1",
        "LOGISTIC,8,24,1",
        "LOGISTIC,8,24,2",
        "LOGISTIC,50,50,1",
        "KNN,12,12,1",
        "SVM,8,24,1",
        "FOREST,8,24,1"
    })
    void theIntervalOfPeopleCoversOneHalf(Model model, int patients, int controls, double deviation) {

        new NullStudies(400, 3)
                .assertCoversAtLeast(
                        0.5, random -> interval(model, people(random, patients, controls, 10, 0, deviation)));
    }

    /** With one feature, any model of the right sign has the AUC Φ(distance / √(1 + deviation²)). */
    @ParameterizedTest
    @CsvSource({"20,20,1.5,1", "8,24,2.5,2"})
    void theIntervalOfPeopleCoversAPlantedAuc(int patients, int controls, double distance, double deviation) {
        double truth = new NormalDistribution(null, 0, 1).cumulativeProbability(distance / Math.hypot(1, deviation));
        NULLS.assertCoversAtLeast(
                truth, random -> interval(Model.LOGISTIC, people(random, patients, controls, 1, distance, deviation)));
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void everyModelsIntervalExcludesOneHalfForALargeEffect(Model model) {
        assertThat(PLANTED.countOf(random ->
                        interval(model, people(random, 20, 20, 4, 1.2, 1)).from() > 0.5))
                .isGreaterThanOrEqualTo(16);
    }

    @Test
    void theIntervalOfPeopleWithBothClassesCovers() {

        NULLS.assertCoversAtLeast(0.5, random -> interval(Model.LOGISTIC, blocks(random, 0)));
        assertThat(PLANTED.countOf(
                        random -> interval(Model.LOGISTIC, blocks(random, 3)).from() > 0.5))
                .isGreaterThanOrEqualTo(16);
    }

    /** Two runs' rows differ by the effect, with a variance of 2 (1 + 0.3²). */
    @Test
    void theIntervalOfPeopleWithBothClassesCoversAPlantedAuc() {
        double truth = new NormalDistribution(null, 0, 1).cumulativeProbability(1.5 / Math.sqrt(2.18));
        NULLS.assertCoversAtLeast(
                truth,
                random -> interval(
                        Model.LOGISTIC,
                        blocks(random, 1.5).stream()
                                .map(row -> row.withValues(new float[] {row.values()[0]}))
                                .toList()));
    }
}
