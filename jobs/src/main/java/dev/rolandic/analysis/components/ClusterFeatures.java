package dev.rolandic.analysis.components;

import dev.rolandic.engine.Engine;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.statistics.KMeansClusters;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.mllib.feature.PCA;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;

/** Builds the space in which components are clustered, as EEGLAB's pre-clustering does. */
final class ClusterFeatures {

    private final Engine engine;
    private final int dimensions;
    private final List<double[][]> blocks = new ArrayList<>();

    ClusterFeatures(Engine engine, int dimensions) {
        this.engine = engine;
        this.dimensions = dimensions;
    }

    /** Reduces a feature by PCA, divides it by the deviation of its first dimension, and weights it. */
    void add(double weight, Supplier<List<double[]>> feature) {
        if (weight == 0) {
            return;
        }
        List<Vector> points =
                feature.get().stream().map(values -> Vectors.dense(values)).toList();
        if (points.size() < 2 || points.stream().allMatch(points.get(0)::equals)) {
            return;
        }
        int kept = Math.min(dimensions, Math.min(points.get(0).size(), points.size() - 1));
        var model = new PCA(kept).fit(engine.dataset(points, KMeansClusters.POINTS_PER_TASK));
        double[][] scores =
                points.stream().map(point -> model.transform(point).toArray()).toArray(double[][]::new);
        double scale = weight / Descriptive.standardDeviation(Matrices.transpose(scores)[0]);
        // Rounded to float32, so that the last bits of whichever BLAS is installed cannot reach the tables.
        blocks.add(Arrays.stream(scores)
                .map(score -> Matrices.toDoubles(Matrices.toFloats(Matrices.scaled(score, scale))))
                .toArray(double[][]::new));
    }

    /** The point of each of so many components. */
    List<double[]> points(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> blocks.isEmpty()
                        ? new double[1]
                        : blocks.stream()
                                .flatMapToDouble(block -> Arrays.stream(block[i]))
                                .toArray())
                .toList();
    }
}
