package dev.rolandic.analysis.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.analysis.classify.ClassifySettings.Validation;
import dev.rolandic.classify.Chance;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Prediction;
import dev.rolandic.classify.Scores;
import dev.rolandic.engine.Engine;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.stats.Descriptive;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class AcrossSitesTest {
    private static final Engine ENGINE = new Engine(2, false, new PrintWriter(new StringWriter()), false);

    /** Three sites of 200 people. The classes lie 3 deviations apart, so the best accuracy is Φ(1.5) = 0.93. */
    private static final List<Example> PEOPLE = people();

    @AfterAll
    static void stop() {
        ENGINE.close();
    }

    private static List<Example> people() {
        Random random = new Random(1);
        return IntStream.range(0, 600)
                .mapToObj(i -> {
                    int site = i / 200;
                    double[] values = random.doubles(4)
                            .map(unused -> 40 * site + (1 + site) * (1.5 * (i % 2) + random.nextGaussian()))
                            .toArray();
                    return new Example("s" + i, "1", "site" + site, i, 0, i % 2 == 1, Matrices.toFloats(values));
                })
                .toList();
    }

    private static List<CrossValidation.Result> sitesHeldOut(List<Example> rows, boolean combat) {
        return new CrossValidation(new Trainer(
                        ENGINE,
                        new ClassifySettings(
                                List.of(),
                                List.of(Model.KNN),
                                List.of(),
                                List.of(),
                                false,
                                10,
                                5,
                                0,
                                new OptionalSetting.Given<>(4),
                                false,
                                new OptionalSetting.Given<>(0),
                                15,
                                1,
                                10,
                                6,
                                12_000,
                                64,
                                combat,
                                true,
                                new ClassifySettings.Boosting(10, 3))))
                .run(List.of(LabelledRows.of(rows)), Validation.SITES, false, 1);
    }

    private static Scores scores(List<CrossValidation.Result> folds) {
        return new Scores(folds.stream()
                .flatMap(fold -> fold.predictions().get(0).stream())
                .toList());
    }

    private static List<Double> scoresOfSite0(List<CrossValidation.Result> folds) {
        return folds.stream()
                .filter(fold -> fold.test().get(0).site().equals("site0"))
                .flatMap(fold -> fold.predictions().get(0).stream().map(Prediction::score))
                .toList();
    }

    @Test
    void combatRestoresWhatSitesDestroyWithoutTheHeldOutLabels() {
        List<CrossValidation.Result> aligned = sitesHeldOut(PEOPLE, true);
        assertThat(scores(sitesHeldOut(PEOPLE, false)).accuracy()).isLessThan(0.6);
        assertThat(scores(aligned).accuracy()).isCloseTo(0.93, within(0.04));
        assertThat(aligned).hasSize(3).allSatisfy(fold -> {
            assertThat(fold.trainingRows()).isEqualTo(400);
            assertThat(fold.test())
                    .hasSize(200)
                    .allMatch(row -> fold.selfAligned().equals(List.of(row.site())));
        });
        List<Example> flipped = PEOPLE.stream()
                .map(row -> row.labelled(row.positive() != row.site().equals("site0")))
                .toList();
        assertThat(scoresOfSite0(sitesHeldOut(flipped, true))).hasSize(200).isEqualTo(scoresOfSite0(aligned));
    }

    @Test
    void meaninglessLabelsStayAtChance() {
        Random random = new Random(2);
        double[] aucs = IntStream.range(0, 4)
                .mapToDouble(draw -> scores(sitesHeldOut(Chance.PEOPLE.relabel(PEOPLE, random), true))
                        .auc())
                .toArray();
        assertThat(Descriptive.mean(aucs)).isCloseTo(0.5, within(0.05));
    }

    @Test
    void heldOutRowsMoveNeitherTheTrainingRowsNorEachOtherAtAKnownSite() {
        List<Example> training = PEOPLE.subList(2, 400);
        Example wild = PEOPLE.get(1).withValues(new float[] {Float.NaN, 1e6f, 0, 0});
        Split alone = Split.of(training, List.of(PEOPLE.get(0)), true);
        Split joined = Split.of(training, List.of(PEOPLE.get(0), wild, PEOPLE.get(500), PEOPLE.get(501)), true);
        assertThat(Trainer.values(joined.training())).isDeepEqualTo(Trainer.values(alone.training()));
        assertThat(joined.test().get(0).values())
                .isEqualTo(alone.test().get(0).values())
                .isNotEqualTo(PEOPLE.get(0).values());
        assertThat(joined.test().get(1).values()[0]).isNaN();
        assertThat(joined.selfAligned()).containsExactly("site2");
    }

    @Test
    void aFoldThatCannotBeAlignedSaysWhy() {
        assertThat(Split.of(PEOPLE.subList(0, 400), PEOPLE.subList(400, 401), true)
                        .obstacle())
                .contains("ComBat cannot align a site from a single row");
        assertThat(Split.of(
                                PEOPLE.stream()
                                        .map(row -> row.labelled(row.site().equals("site0")))
                                        .toList(),
                                List.of(),
                                true)
                        .obstacle())
                .contains("site and label coincide in the training rows");
    }
}
