package dev.rolandic.analysis.classify;

import dev.rolandic.kernel.Matrices;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** DataFrames with MLlib's usual columns, label and features. */
final class LabelledFrames {
    static final StructType SCHEMA = new StructType()
            .add("label", DataTypes.DoubleType, false)
            .add("features", SQLDataTypes.VectorType(), false);

    /** Rows held as plain arrays. */
    record Matrix(float[][] rows, boolean[] positive) implements Serializable {
        static Matrix of(Iterator<Row> labelled) {
            List<Row> rows = new ArrayList<>();
            labelled.forEachRemaining(rows::add);
            boolean[] positive = new boolean[rows.size()];
            IntStream.range(0, positive.length)
                    .forEach(i -> positive[i] = rows.get(i).<Double>getAs("label") > 0);
            return new Matrix(rows.stream().map(LabelledFrames::features).toArray(float[][]::new), positive);
        }
    }

    private LabelledFrames() {}

    static float[] features(Row row) {
        return Matrices.toFloats(row.<Vector>getAs("features").toArray());
    }

    static Row row(boolean positive, double[] features) {
        return RowFactory.create(positive ? 1.0 : 0.0, Vectors.dense(features));
    }

    /** Hands an iterator's rows over a few thousand at a time. */
    static <T> Iterator<T> inBatches(Iterator<Row> rows, Function<List<Row>, Stream<T>> work) {
        return Stream.generate(() -> {
                    List<Row> batch = new ArrayList<>();
                    while (batch.size() < 4096 && rows.hasNext()) {
                        batch.add(rows.next());
                    }
                    return batch;
                })
                .takeWhile(batch -> !batch.isEmpty())
                .flatMap(work)
                .iterator();
    }
}
