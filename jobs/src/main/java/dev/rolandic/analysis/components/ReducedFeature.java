package dev.rolandic.analysis.components;

import dev.rolandic.engine.Engine;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.spark.mllib.feature.PCA;
import org.apache.spark.mllib.feature.PCAModel;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;

/** One feature of the components, reduced by PCA, divided by the deviation of its first dimension, and weighted. */
record ReducedFeature(PCAModel axes, double scale) implements Serializable {
    /** Empty if the feature has no weight, or does not vary. */
    static Optional<ReducedFeature> fit(Engine engine, List<double[]> sample, int dimensions, double weight) {
        List<Vector> points =
                sample.stream().map(values -> Vectors.dense(values)).toList();
        if (weight == 0 || points.stream().allMatch(points.get(0)::equals)) {
            return Optional.empty();
        }
        int kept = Math.min(dimensions, Math.min(points.get(0).size(), points.size() - 1));
        PCAModel axes = new PCA(kept).fit(engine.spark().parallelize(points, 1));
        double[] first = points.stream()
                .mapToDouble(point -> axes.transform(point).apply(0))
                .toArray();
        return Optional.of(new ReducedFeature(axes, weight / Descriptive.standardDeviation(first)));
    }

    /** Rounded to float32, so that the last bits of whichever BLAS is installed cannot reach the tables. */
    double[] of(double[] values) {
        return Matrices.toDoubles(Matrices.toFloats(
                Matrices.scaled(axes.transform(Vectors.dense(values)).toArray(), scale)));
    }
}
