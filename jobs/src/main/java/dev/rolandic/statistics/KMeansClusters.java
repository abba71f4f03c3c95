package dev.rolandic.statistics;

import dev.rolandic.Seeds;
import dev.rolandic.engine.Engine;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.Lloyd;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.mllib.clustering.KMeans;
import org.apache.spark.mllib.clustering.KMeansModel;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;

/**
 * The tightest of several k-means fits. The restarts run side by side on the executors, and MLlib finishes the best.
 *
 * @param distances of each point from the mean of its cluster
 */
public record KMeansClusters(int[] labels, double[] distances) {
    public static final int POINTS_PER_TASK = 20_000;

    private static final int MAX_ITERATIONS = 100;
    private static final int RESTARTS_PER_TASK = 3;

    public static KMeansClusters fit(Engine engine, List<double[]> points, int count, int restarts, long seed) {
        double[][] all = points.toArray(double[][]::new);
        Lloyd best = Collections.min(
                engine.dataset(IntStream.range(0, restarts).boxed().toList(), RESTARTS_PER_TASK)
                        .map(restart -> Lloyd.fit(all, count, Seeds.derive(seed, "k-means", restart.toString())))
                        .collect(),
                Comparator.comparingDouble(Lloyd::cost));
        List<Vector> vectors =
                points.stream().map(point -> Vectors.dense(point)).toList();
        KMeansModel model = new KMeans()
                .setK(best.centres().length)
                .setInitialModel(new KMeansModel(Arrays.stream(best.centres())
                        .map(centre -> Vectors.dense(centre))
                        .toArray(Vector[]::new)))
                .setMaxIterations(MAX_ITERATIONS)
                .run(engine.dataset(vectors, POINTS_PER_TASK).rdd());
        return measure(points, vectors.stream().mapToInt(model::predict).toArray());
    }

    static KMeansClusters measure(List<double[]> points, int[] labels) {
        KMeansClusters clusters = new KMeansClusters(labels, new double[labels.length]);
        for (List<Integer> members : clusters.members()) {
            double[] centroid =
                    Descriptive.meanOfRows(members.stream().map(points::get).toList());
            members.forEach(i -> clusters.distances[i] = MathArrays.distance(points.get(i), centroid));
        }
        return clusters;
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
