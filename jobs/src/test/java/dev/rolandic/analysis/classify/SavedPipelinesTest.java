package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Signals;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.engine.Engine;
import dev.rolandic.format.labels.LabelFile;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Lease;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The saved models of a simulated study, in plain Spark and in predict. */
@Tag("slow")
class SavedPipelinesTest {
    @TempDir
    static Path cohort;

    @TempDir
    Path output;

    @BeforeAll
    static void simulate() {
        Cli.call("simulate", "stutter", "--subjects", 2, "--output", cohort).exits(0);
    }

    private Cli run(String... settings) {
        return Cli.run(
                cohort.resolve("study.conf"),
                output,
                Stream.concat(
                                Stream.of(
                                        "features.sets=fnirs",
                                        "classify.validation=subjects",
                                        "classify.chance=0",
                                        "classify.select=12",
                                        "classify.boosting.rounds=5"),
                                Arrays.stream(settings))
                        .flatMap(setting -> Stream.of("--set", setting))
                        .toArray());
    }

    @Test
    void aLoadedPipelineGivesTheScoresOfPredictAndGoesWhenItIsOutdated() {
        run("classify.models=[logistic, linear-svm, forest, boosted, knn]").exits(0);
        Results results = new Results(output);
        assertThat(results.rows(Table.CLASSIFIER_SCORES)).hasSize(5).allMatch(row -> row.number(AUC) > 0.6);
        Path saved = output.resolve("spark-models/fnirs");
        try (Engine engine = new Engine(2, false, new PrintWriter(new StringWriter()), false)) {
            for (String model : List.of("logistic", "linear-svm", "forest", "boosted")) {
                List<Row> parts = results.where(Table.CLASSIFIER_MODELS, "model", model);
                float[][] rows = Signals.white(1, 200, 12, new Random(1))[0];
                IntStream.range(0, 12).forEach(f -> rows[f][f] = Float.NaN);
                StructType schema =
                        StructType.fromDDL(SavedPipelines.columns(parts.get(0).texts(NAMES)).stream()
                                .map(name -> name + " double")
                                .collect(Collectors.joining(",")));
                var frame = engine.sql()
                        .createDataFrame(
                                Arrays.stream(rows)
                                        .map(row -> RowFactory.create(Arrays.stream(Matrices.toDoubles(row))
                                                .boxed()
                                                .toArray()))
                                        .toList(),
                                schema);
                PipelineModel pipeline = PipelineModel.load(saved.resolve(model).toString());
                assertThat(pipeline.stages())
                        .allMatch(stage -> stage.getClass().getName().startsWith("org.apache.spark.ml."));
                boolean margin = model.equals("linear-svm");
                assertThat(pipeline.transform(frame).collectAsList().stream()
                                .mapToDouble(row -> row.<Vector>getAs(margin ? "rawPrediction" : "probability")
                                        .apply(1))
                                .map(value -> margin ? 1 / (1 + Math.exp(-value)) : value)
                                .toArray())
                        .as(model)
                        .containsExactly(Fitted.of(parts).score(rows), within(1e-5));
            }
        }
        assertThat(saved.resolve("knn")).doesNotExist();
        run("classify.models=logistic").exits(0);
        assertThat(saved.toFile().list()).containsExactly("logistic");
        Cli.run(cohort.resolve("study.conf"), output, "--until", "fnirs", "--set", "features.sets=fnirs")
                .exits(0);
        assertThat(output.resolve("spark-models")).doesNotExist();
    }

    /** As after a run that was killed between its models and their table. */
    @Test
    void modelsWithoutTheirTableAreRemovedAndAStrangersFolderIsNot() throws IOException {
        Path file = output.resolve("spark-models/fnirs/logistic/stages/part");
        try (Lease lease = new Lease(Location.of(output.toString()))) {
            new SavedPipelines(lease.lake());
            lease.lake().write(Location.of(file.toString()), new byte[1]);
            lease.lake().remove(Table.CLASSIFIER_MODELS);
        }
        assertThat(output.resolve("spark-models")).doesNotExist();
        Files.createDirectories(file);
        assertThat(run("classify.models=knn").exits(2).err()).contains("which Rolandic did not write");
        assertThat(file).exists();
    }

    /** Release 0.1.0 stored a model as these columns alone. Each planted one calls every row positive. */
    @Test
    void modelsOfTheFirstReleaseStillPredict() throws IOException {
        run("classify.models=knn").exits(0);
        List<String> name = new Results(output)
                .rows(Table.CLASSIFIER_MODELS)
                .get(0)
                .texts(NAMES)
                .subList(0, 1);
        Map<String, float[][]> kinds = Map.of(
                "linear", new float[][] {{0}, {2}},
                "neighbours", new float[][] {{1}, {1}, {0}},
                "kernelmachine", new float[][] {{1, 2}, {1}, {0}},
                "forest", new float[][] {{0, 0, 2, -1, 0.9f, 0, -1, 0.8f, 0}});
        for (Map.Entry<String, float[][]> kind : kinds.entrySet()) {
            List<float[]> parts = Stream.concat(
                            Stream.of(new float[] {0}, new float[] {1}), Arrays.stream(kind.getValue()))
                    .toList();
            try (Lease lease = new Lease(Location.of(output.toString()))) {
                lease.lake().remove(Table.CLASSIFIER_MODELS);
                lease.lake()
                        .commit(
                                Table.CLASSIFIER_MODELS,
                                IntStream.range(0, parts.size())
                                        .mapToObj(i -> Table.CLASSIFIER_MODELS
                                                .row()
                                                .with(FEATURES, "fnirs")
                                                .with(MODEL, "old")
                                                .with(KIND, kind.getKey())
                                                .with(PART, i)
                                                .with(NAMES, i == 0 ? name : List.of())
                                                .with(VALUES, parts.get(i)))
                                        .toList(),
                                "0.1.0");
            }
            Path track = output.resolve(kind.getKey() + ".txt");
            Cli.call("predict", output, cohort.resolve("recordings/001/001_naming.snirf"), "--output", track)
                    .exits(0);
            assertThat(LabelFile.read(Location.of(track.toString()), ""))
                    .singleElement()
                    .matches(label -> label.label().equals("predicted") && label.durationSeconds() > 190);
        }
    }
}
