package dev.rolandic.analysis.classify;

import dev.rolandic.classify.Neighbours;
import dev.rolandic.classify.Solution;
import dev.rolandic.kernel.Matrices;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Exact k-nearest neighbours. */
final class NearestNeighbours extends ScorerEstimator {
    private static final long serialVersionUID = 1L;

    private final int k;

    public NearestNeighbours(int k) {
        this.k = k;
    }

    @Override
    Solution<?> train(Dataset<Row> labelled) {
        int count = k;
        return new Solution<Neighbours>(inOneTask(labelled, all -> of(count, all)), false);
    }

    static Neighbours of(int k, LabelledFrames.Matrix all) {
        return new Neighbours(
                k,
                Matrices.toFloats(IntStream.range(0, all.rows().length)
                        .mapToDouble(i -> all.positive()[i] ? 1 : 0)
                        .toArray()),
                all.rows());
    }
}
