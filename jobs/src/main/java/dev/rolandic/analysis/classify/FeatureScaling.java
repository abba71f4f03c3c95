package dev.rolandic.analysis.classify;

import dev.rolandic.classify.Scaling;
import dev.rolandic.kernel.Matrices;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/**
 * The pipeline stage that fills in, selects and scales features. MLlib's StandardScaler cannot pass over a missing
 * value, and its selector ranks by p-values, which are all 0 for the good features of a long recording.
 */
final class FeatureScaling extends Estimator<FeatureScaling.Transform> {
    private static final long serialVersionUID = 1L;

    private final ClassifySettings settings;

    /** Replaces the column features by its scaled selection. */
    static final class Transform extends Model<Transform> {
        private static final long serialVersionUID = 1L;

        final Scaling scaling;

        Transform(Scaling scaling) {
            this.scaling = scaling;
        }

        @Override
        public Dataset<Row> transform(Dataset<?> data) {
            Scaling own = scaling;
            UDF1<Vector, Vector> scale =
                    row -> Vectors.dense(Matrices.toDoubles(own.apply(Matrices.toFloats(row.toArray()))));
            return data.withColumn(
                    "features", functions.udf(scale, SQLDataTypes.VectorType()).apply(data.col("features")));
        }

        @Override
        public StructType transformSchema(StructType schema) {
            return schema;
        }

        @Override
        public Transform copy(ParamMap extra) {
            return new Transform(scaling);
        }

        @Override
        public String uid() {
            return "scaled";
        }
    }

    FeatureScaling(ClassifySettings settings) {
        this.settings = settings;
    }

    static Scaling of(LabelledFrames.Matrix training, ClassifySettings settings) {
        Scaling selected = Scaling.of(training.rows())
                .best(settings.select().orElse(Integer.MAX_VALUE), training.rows(), training.positive());
        return settings.scale() ? selected : selected.centring();
    }

    @Override
    public Transform fit(Dataset<?> data) {
        ClassifySettings own = settings;
        return new Transform(ScorerEstimator.inOneTask(data.toDF(), training -> of(training, own)));
    }

    @Override
    public StructType transformSchema(StructType schema) {
        return schema;
    }

    @Override
    public Estimator<Transform> copy(ParamMap extra) {
        return this;
    }

    @Override
    public String uid() {
        return "scaling";
    }
}
