package dev.rolandic.analysis.classify;

import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.classify.Example;
import dev.rolandic.engine.Engine;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.ComBat;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Fits and tunes spark.ml pipelines on training rows that the executors read for themselves. */
record PipelineFits(Engine engine, ClassifySettings settings, long seed) {
    /** Each task costs milliseconds in every one of MLlib's many jobs, and folds already keep the cores busy. */
    private static final int VALUES_PER_TASK = 5_000_000;

    /** MLlib keeps the nodes of a growing forest on the driver. */
    private static final Semaphore FORESTS =
            new Semaphore((int) Math.max(1, Runtime.getRuntime().maxMemory() / 400_000_000));

    private JavaRDD<Example> read(LabelledRows rows, @Nullable ComBat combat, int tasks) {
        return engine.spark()
                .parallelize(
                        rows.cut(tasks).stream().map(LabelledRows::reference).toList(), tasks)
                .flatMap(part -> Split.adjust(combat, part.read()).iterator());
    }

    private static int tasks(LabelledRows rows) {
        return (int) (1 + rows.values() / VALUES_PER_TASK);
    }

    Fitted fit(Candidate candidate, LabelledRows rows, @Nullable ComBat combat) {
        return withFrame(
                candidate,
                rows,
                combat,
                Map.of(),
                frame -> pipeline(candidate, rows).fit(frame));
    }

    /**
     * Lets CrossValidator choose from the candidate's grid, and fit the best on all rows.
     *
     * @param folds each subject's, from 0
     */
    Fitted tune(Candidate usual, LabelledRows rows, Map<String, Integer> folds) {
        Pipeline pipeline = pipeline(usual, rows);
        CrossValidator validator = new CrossValidator()
                .setEstimator(pipeline)
                .setEstimatorParamMaps(usual.grid().stream()
                        .map(candidate -> new ParamMap()
                                .put(
                                        pipeline.stages(),
                                        pipeline(candidate, rows).getStages()))
                        .toArray(ParamMap[]::new))
                .setEvaluator(new BinaryClassificationEvaluator().setNumBins(0))
                .setNumFolds(Set.copyOf(folds.values()).size())
                .setFoldCol("fold");
        return withFrame(usual, rows, null, folds, frame ->
                (PipelineModel) validator.fit(frame).bestModel());
    }

    private Pipeline pipeline(Candidate candidate, LabelledRows rows) {
        return new Pipeline().setStages(MllibStages.of(candidate, settings, rows.size(), seed));
    }

    /**
     * MLlib adds its tasks' sums in the order in which they arrive, which would let the cores change a result. Only a
     * forest's sums are whole numbers, so every other fit gets one partition, and the folds run side by side.
     */
    private Fitted withFrame(
            Candidate candidate,
            LabelledRows rows,
            @Nullable ComBat combat,
            Map<String, Integer> folds,
            Function<Dataset<Row>, PipelineModel> fit) {
        boolean forest = candidate.model() == Model.FOREST;
        JavaRDD<Example> examples =
                read(rows, combat, forest ? tasks(rows) : 1).persist(StorageLevel.MEMORY_AND_DISK());
        FORESTS.acquireUninterruptibly(forest ? 1 : 0);
        try {
            return MllibStages.fitted(fit.apply(engine.sql()
                    .createDataFrame(
                            examples.map(row -> RowFactory.create(
                                    row.positive() ? 1.0 : 0.0,
                                    Vectors.dense(Matrices.toDoubles(row.values())),
                                    folds.getOrDefault(row.subject(), 0))),
                            LabelledFrames.SCHEMA.add("fold", DataTypes.IntegerType, false))));
        } finally {
            FORESTS.release(forest ? 1 : 0);
            examples.unpersist(false);
        }
    }

    double[] score(Fitted fitted, LabelledRows rows, @Nullable ComBat combat) {
        if (rows.source() instanceof FeatureSource.Held) {
            return fitted.score(Trainer.values(Split.adjust(combat, rows.examples())));
        }
        return read(rows, combat, tasks(rows)).glom().map(part -> fitted.score(Trainer.values(part))).collect().stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
