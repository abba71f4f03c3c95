package dev.rolandic.statistics;

import dev.rolandic.Seeds;
import dev.rolandic.engine.Engine;
import dev.rolandic.engine.OrderedShuffles;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.Lloyd;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.ml.evaluation.ClusteringEvaluator;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/**
 * The tightest of several fits of k-means. They are MLlib's, with the points on the executors, unless the points are few.
 *
 * @param distances of each point from the centre of its cluster
 * @param silhouette by which the number of clusters was chosen; empty if there was no choice
 */
public record KMeansClusters(int[] labels, double[] distances, OptionalDouble silhouette) {
    /** Each iteration is a Spark job, so a task must be worth its start. */
    private static final int POINTS_PER_TASK = 20_000;

    /** Up to this many points are clustered in less time than Spark SQL takes to start. */
    private static final int FEW_POINTS = 2000;

    private static final int STARTS_PER_TASK = 6;
    private static final String FEATURES = "features";

    /** Whether MLlib fits so many points. Otherwise each start is one task of Lloyd's algorithm. */
    public static boolean usesMllib(long points, List<Integer> counts) {
        return counts.size() > 1 || (points > FEW_POINTS && counts.get(0) > 1);
    }

    /** Clusters points that are cached, into whichever of these numbers of clusters has the best silhouette. */
    public static KMeansClusters fit(
            Engine engine, JavaRDD<double[]> points, List<Integer> counts, int restarts, long seed) {
        long size = points.count();
        List<Integer> possible = counts.stream()
                .map(count -> (int) Math.min(count, size))
                .filter(count -> count > 1)
                .distinct()
                .toList();
        if (possible.isEmpty() || !usesMllib(size, counts)) {
            return measure(
                    points,
                    byLloyd(engine, points, possible.isEmpty() ? 1 : possible.get(0), restarts, seed),
                    OptionalDouble.empty());
        }
        // MLlib seeds each partition apart, so the partitions must depend on the points alone.
        JavaRDD<Vector> vectors = OrderedShuffles.deal(points, (int) (1 + size / POINTS_PER_TASK))
                .map(point -> Vectors.dense(point))
                .cache();
        try {

            Dataset<Row> frame = engine.sql()
                    .createDataFrame(
                            vectors.map(vector -> RowFactory.create(vector)),
                            new StructType().add(FEATURES, SQLDataTypes.VectorType(), false));
            List<KMeansModel> models = possible.stream()
                    .map(count -> tightest(engine, frame, count, restarts, seed))
                    .toList();
            if (models.size() == 1) {
                return measure(points, centres(models.get(0)), OptionalDouble.empty());
            }
            double[] silhouettes = models.stream()
                    .mapToDouble(model -> model.clusterCenters().length < 2
                            ? -1
                            : (float) new ClusteringEvaluator().evaluate(model.transform(frame)))
                    .toArray();
            int best = Descriptive.largest(silhouettes);
            return measure(points, centres(models.get(best)), OptionalDouble.of(silhouettes[best]));
        } finally {
            vectors.unpersist(false);
        }
    }

    private static List<double[]> byLloyd(Engine engine, JavaRDD<double[]> points, int count, int restarts, long seed) {
        List<Lloyd> fits = OrderedShuffles.deal(points, 1)
                .glom()
                .cartesian(engine.dataset(
                        IntStream.range(0, count == 1 ? 1 : restarts).boxed().toList(), STARTS_PER_TASK))
                .map(start -> Lloyd.fit(
                        start._1().toArray(double[][]::new),
                        count,
                        Seeds.derive(seed, "k-means", start._2().toString())))
                .collect();
        return List.of(
                Collections.min(fits, Comparator.comparingDouble(Lloyd::cost)).centres());
    }

    private static KMeansModel tightest(Engine engine, Dataset<Row> frame, int count, int restarts, long seed) {
        return Collections.min(
                engine.onDriver(
                        IntStream.range(0, restarts).boxed().toList(),
                        restart -> new KMeans()
                                .setK(count)
                                .setSeed(Seeds.derive(seed, "k-means", restart.toString()))
                                .fit(frame)),
                Comparator.comparingDouble(model -> (float) model.summary().trainingCost()));
    }

    private static List<double[]> centres(KMeansModel model) {
        return Arrays.stream(model.clusterCenters()).map(Vector::toArray).toList();
    }

    /** MLlib adds its tasks' sums in the order in which they finish. Rounding to float32 keeps that out of the tables. */
    private static KMeansClusters measure(JavaRDD<double[]> points, List<double[]> exact, OptionalDouble silhouette) {
        double[][] centres = exact.stream()
                .map(centre -> Matrices.toDoubles(Matrices.toFloats(centre)))
                .toArray(double[][]::new);
        List<double[]> nearest = points.map(point -> {
                    double[] closeness = Arrays.stream(centres)
                            .mapToDouble(centre -> -MathArrays.distance(point, centre))
                            .toArray();
                    int label = Descriptive.largest(closeness);
                    return new double[] {label, -closeness[label]};
                })
                .collect();
        return new KMeansClusters(
                nearest.stream().mapToInt(pair -> (int) pair[0]).toArray(),
                nearest.stream().mapToDouble(pair -> pair[1]).toArray(),
                silhouette);
    }

    /** The points of each cluster, in the order of their first. */
    public Collection<List<Integer>> members() {
        return IntStream.range(0, labels.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> labels[i], LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Marks the points further from their centroid than so many times the RMS distance of all points from theirs. */
    public boolean[] outliers(double deviations) {
        double limit = deviations * Descriptive.rootMeanSquare(distances);
        boolean[] outliers = new boolean[labels.length];
        IntStream.range(0, labels.length).forEach(i -> outliers[i] = distances[i] > limit);
        return outliers;
    }
}
