package dev.rolandic.analysis.classify;

import dev.rolandic.classify.Solution;
import dev.rolandic.engine.Engine;
import java.util.List;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** A Spark ML estimator that reads the columns label and features. Its settings are fixed when it is made. */
abstract class ScorerEstimator extends Estimator<ScorerModel> {
    private static final long serialVersionUID = 1L;

    abstract Solution<?> train(Dataset<Row> labelled);

    @Override
    public ScorerModel fit(Dataset<?> data) {
        return new ScorerModel(train(data.toDF())).setParent(this);
    }

    @Override
    public StructType transformSchema(StructType schema) {
        return ScorerModel.withScores(schema);
    }

    @Override
    public Estimator<ScorerModel> copy(ParamMap extra) {
        return this;
    }

    @Override
    public String uid() {
        return getClass().getSimpleName();
    }

    /** Fits on all rows in one executor task. */
    static <T> T inOneTask(Dataset<Row> labelled, Engine.Task<LabelledFrames.Matrix, T> fit) {
        return labelled.javaRDD()
                .coalesce(1)
                .mapPartitions(
                        rows -> List.of(fit.run(LabelledFrames.Matrix.of(rows))).iterator())
                .collect()
                .get(0);
    }
}
