package dev.rolandic.analysis.classify;

import dev.rolandic.classify.Scorer;
import dev.rolandic.classify.Solution;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A fitted classifier as a stage of a Spark ML pipeline. It reads features, and adds rawPrediction and prediction. */
final class ScorerModel extends Model<ScorerModel> {
    private static final long serialVersionUID = 1L;

    private final Scorer scorer;
    private final boolean capped;

    ScorerModel(Solution<?> solution) {
        scorer = solution.scorer();
        capped = solution.capped();
    }

    Solution<Scorer> solution() {
        return new Solution<>(scorer, capped);
    }

    static StructType withScores(StructType schema) {
        return schema.add("rawPrediction", DataTypes.DoubleType).add("prediction", DataTypes.DoubleType);
    }

    @Override
    public Dataset<Row> transform(Dataset<?> data) {
        Scorer own = scorer;
        return data.sparkSession()
                .createDataFrame(
                        data.toDF()
                                .javaRDD()
                                .mapPartitions(rows -> LabelledFrames.inBatches(rows, batch -> {
                                    double[] scores = own.score(batch.stream()
                                            .map(LabelledFrames::features)
                                            .toArray(float[][]::new));
                                    return IntStream.range(0, scores.length)
                                            .mapToObj(i -> RowFactory.create(Stream.concat(
                                                            IntStream.range(
                                                                            0,
                                                                            batch.get(i)
                                                                                    .size())
                                                                    .mapToObj(batch.get(i)::get),
                                                            Stream.of(scores[i], scores[i] > 0.5 ? 1.0 : 0.0))
                                                    .toArray()));
                                })),
                        withScores(data.schema()));
    }

    @Override
    public StructType transformSchema(StructType schema) {
        return withScores(schema);
    }

    @Override
    public ScorerModel copy(ParamMap extra) {
        return new ScorerModel(solution());
    }

    @Override
    public String uid() {
        return scorer.kind();
    }
}
