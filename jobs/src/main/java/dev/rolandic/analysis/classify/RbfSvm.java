package dev.rolandic.analysis.classify;

import dev.rolandic.classify.KernelMachine;
import dev.rolandic.classify.Nystroem;
import dev.rolandic.classify.Smo;
import dev.rolandic.classify.Solution;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.classification.LinearSVCModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The RBF support vector machine: exact up to so many rows, and beyond that MLlib's LinearSVC on Nyström features. */
final class RbfSvm extends ScorerEstimator {
    private static final long serialVersionUID = 1L;

    private final double cost;
    private final int exactRows;
    private final int landmarks;
    private final long seed;

    public RbfSvm(double cost, int exactRows, int landmarks, long seed) {
        this.cost = cost;
        this.exactRows = exactRows;
        this.landmarks = landmarks;
        this.seed = seed;
    }

    /** The exact machine, in this thread. */
    static Solution<KernelMachine> exact(LabelledFrames.Matrix all, double cost) {
        int features = all.rows()[0].length;
        double mean = 0;
        double square = 0;
        for (float[] row : all.rows()) {
            double[] values = Matrices.toDoubles(row);
            mean += Descriptive.mean(values);
            square += Matrices.dot(values, values) / features;
        }
        return Smo.solve(
                all.rows(),
                all.positive(),
                cost,
                KernelMachine.usualGamma(mean / all.rows().length, square / all.rows().length, features));
    }

    @Override
    Solution<?> train(Dataset<Row> labelled) {
        // The rows, their width, and the sums of their values and squares.
        double[] totals = new double[4];
        labelled.javaRDD()
                .mapPartitions(rows -> {
                    double[] sums = new double[4];
                    rows.forEachRemaining(row -> {
                        double[] values = Matrices.toDoubles(LabelledFrames.features(row));
                        Matrices.addScaled(sums, 1, new double[] {
                            1, values.length, Descriptive.mean(values), Matrices.dot(values, values) / values.length
                        });
                    });
                    return List.of(sums).iterator();
                })
                .collect()
                .forEach(sums -> Matrices.addScaled(totals, 1, sums));
        double count = totals[0];
        float gamma = KernelMachine.usualGamma(totals[2] / count, totals[3] / count, (int) (totals[1] / count));
        double bound = cost;
        if (count <= exactRows) {
            return inOneTask(labelled, all -> exact(all, bound));
        }

        List<float[]> sample = new ArrayList<>(labelled.javaRDD()
                .sample(false, Math.min(1, (2.0 * landmarks + 50) / count), seed)
                .map(LabelledFrames::features)
                .collect());
        Collections.shuffle(sample, new Random(seed));
        Nystroem map = Nystroem.of(sample.stream().limit(landmarks).toArray(float[][]::new), gamma);
        JavaRDD<Row> mapped = labelled.javaRDD()
                .mapPartitions(rows -> LabelledFrames.inBatches(rows, batch -> {
                    LabelledFrames.Matrix own = LabelledFrames.Matrix.of(batch.iterator());
                    List<double[]> features = map.features(own.rows());
                    return IntStream.range(0, batch.size())
                            .mapToObj(i -> LabelledFrames.row(own.positive()[i], features.get(i)));
                }));
        LinearSVCModel linear = new LinearSVC()
                .setRegParam(1 / (cost * count))
                .setStandardization(false)
                .setTol(1e-4)
                .fit(labelled.sparkSession().createDataFrame(mapped, LabelledFrames.SCHEMA));
        return new Solution<>(
                map.machine(linear.coefficients().toArray(), linear.intercept()),
                linear.summary().totalIterations() >= linear.getMaxIter());
    }
}
