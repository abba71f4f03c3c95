package dev.rolandic.analysis.classify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.Signals;
import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.analysis.classify.ClassifySettings.Validation;
import dev.rolandic.classify.Example;
import dev.rolandic.engine.Engine;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.settings.OptionalSetting;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class LearnTest {
    private static final Engine ENGINE = new Engine(2, false, new PrintWriter(new StringWriter()), false);

    @AfterAll
    static void stop() {
        ENGINE.close();
    }

    /** Three subjects, in whom the rows inside a circle of the first two features are positive. */
    private static List<Example> rings(long seed) {
        float[][] values = Signals.white(1, 600, 3, new Random(seed))[0];
        return IntStream.range(0, 600)
                .mapToObj(i -> new Example(
                        "s" + i / 200, "1", "", i / 200, i, Math.hypot(values[i][0], values[i][1]) < 1, values[i]))
                .toList();
    }

    private static CrossValidation validation(List<Model> models, int select, boolean tune) {
        return new CrossValidation(new Trainer(
                ENGINE,
                new ClassifySettings(
                        List.of(),
                        models,
                        List.of(),
                        List.of(),
                        false,
                        10,
                        5,
                        0,
                        new OptionalSetting.Given<>(select),
                        tune,
                        new OptionalSetting.Given<>(0),
                        5,
                        1,
                        10,
                        6,
                        12_000,
                        64,
                        false,
                        true,
                        new ClassifySettings.Boosting(10, 3))));
    }

    @Test
    void neighboursAndBothKindsOfSvmFitInAPipelineAndFindACurvedBoundary() {
        Function<List<Example>, Dataset<Row>> frame = rows -> ENGINE.sql()
                .createDataFrame(
                        rows.stream()
                                .map(row -> LabelledFrames.row(row.positive(), Matrices.toDoubles(row.values())))
                                .toList(),
                        LabelledFrames.SCHEMA);
        for (PipelineStage stage :
                List.of(new NearestNeighbours(5), new RbfSvm(1, 1000, 64, 1), new RbfSvm(1, 100, 64, 1))) {
            List<Row> scored = new Pipeline()
                    .setStages(new PipelineStage[] {stage})
                    .fit(frame.apply(rings(1)))
                    .transform(frame.apply(rings(2)))
                    .collectAsList();
            assertThat(scored)
                    .hasSize(600)
                    .filteredOn(row -> row.getAs("prediction").equals(row.getAs("label")))
                    .hasSizeGreaterThan(540);
        }
    }

    /** If anything fitted had seen the held-out subject, the score of its one untouched row would move. */
    @Test
    void changingAHeldOutSubjectsDataChangesNothingFittedInThatFold() {
        List<Example> rows = rings(3);
        List<Example> changed = rows.stream()
                .map(row -> row.seconds() > 400
                        ? new Example(
                                row.subject(), "1", "", row.run(), row.seconds(), row.values()[2] > 0, new float[] {
                                    Float.NaN, 50 * row.values()[1], 9 + row.values()[2]
                                })
                        : row)
                .toList();
        for (CrossValidation folds :
                List.of(validation(List.of(Model.values()), 2, false), validation(List.of(Model.KNN), 3, true))) {
            Function<List<Example>, Map<String, List<Double>>> firstScores =
                    all -> folds.run(List.of(LabelledRows.of(all)), Validation.SUBJECTS, true, 1).stream()
                            .collect(Collectors.toMap(
                                    fold -> fold.test().get(0).subject(),
                                    fold -> fold.predictions().stream()
                                            .map(model -> model.get(0).score())
                                            .toList()));
            Map<String, List<Double>> before = firstScores.apply(rows);
            Map<String, List<Double>> after = firstScores.apply(changed);
            assertThat(after.get("s2")).isEqualTo(before.get("s2"));
            assertThat(after).isNotEqualTo(before);
        }
    }

    @Test
    void aFoldThatTrainsOnOneClassIsLeftOutWithItsReason() {
        List<Example> rows = rings(4).stream()
                .map(row -> row.labelled(row.positive() && row.subject().equals("s1")))
                .toList();
        assertThat(validation(List.of(Model.KNN), 3, false)
                        .run(List.of(LabelledRows.of(rows)), Validation.SUBJECTS, false, 1))
                .filteredOn(fold -> fold.obstacle().isPresent())
                .singleElement()
                .satisfies(fold -> assertThat(fold.test().get(0).subject()).isEqualTo("s1"));
    }
}
