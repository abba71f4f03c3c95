package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Seeds;
import dev.rolandic.engine.Engine;
import dev.rolandic.engine.OrderedShuffles;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.statistics.KMeansClusters;
import dev.rolandic.stats.Stability;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Clusters the dipolar components of all sessions by map, spectrum, dipole and optionally ERSP. */
public record ClustersStep(ClusterSettings settings, long seed) implements GroupStep {

    private static final int DRAWS_PER_TASK = 3;

    @Override
    public Declaration declaration() {
        return Declaration.of("clusters", 2)
                .reading(
                        settings.erspWeight() > 0
                                ? List.of(Table.DIPOLES, Table.SPECTRA, Table.ERSP)
                                : List.of(Table.DIPOLES, Table.SPECTRA))
                .writing(Table.CLUSTER_MEMBERS, Table.CLUSTERS);
    }

    @Override
    public List<Row> run(GroupData data) {
        return cluster(data, Table.CLUSTER_MEMBERS, Table.CLUSTERS);
    }

    /** The cluster of each member that is no outlier. */
    static Map<Component.Id, Integer> clusterOf(List<Row> members) {
        return members.stream()
                .filter(row -> !row.flag(OUTLIER))
                .collect(Collectors.toMap(Component.Id::of, row -> row.integer(CLUSTER)));
    }

    List<Row> cluster(GroupData data, Table ofMembers, Table ofClusters) {
        Lake lake = data.lake();
        JavaRDD<ClusterSpace.Member> members = data.fromSessions(
                        session -> ClusterSpace.Member.read(lake, session, settings))
                .persist(StorageLevel.MEMORY_AND_DISK());
        List<Row> rows = new ArrayList<>(
                members.map(member -> member.component().row(ofMembers)).collect());
        if (rows.isEmpty()) {
            return rows;
        }
        JavaRDD<double[]> points = members.map(
                        ClusterSpace.learn(data.engine(), members, rows.size(), settings, seed)::point)
                .persist(StorageLevel.MEMORY_AND_DISK());
        List<Integer> counts = settings.counts()
                .orElse(List.of(Math.max(
                        1, Math.round((float) rows.size() / data.sessions().size()))));
        KMeansClusters clusters = KMeansClusters.fit(data.engine(), points, counts, settings.restarts(), seed);
        List<double[]> draws = resample(
                data.engine(),
                points,
                clusters.labels(),
                rows.stream().map(row -> row.text(SUBJECT)).toList());
        boolean[] outliers = clusters.outliers(settings.outlierDeviations().orElse(Double.POSITIVE_INFINITY));
        int[] core = IntStream.range(0, outliers.length)
                .map(i -> outliers[i] ? -1 : clusters.labels()[i])
                .toArray();
        Map<Integer, Row> means = ClusterMeans.describe(
                members.zipWithIndex()
                        .filter(member -> core[member._2().intValue()] >= 0)
                        .map(member -> new Tuple2<>(
                                core[member._2().intValue()], member._1().component())),
                ofClusters,
                Collections.max(counts));
        members.unpersist(false);
        points.unpersist(false);
        List<List<Integer>> ordered = clusters.members().stream()
                .sorted(Comparator.comparingInt(own -> Optional.ofNullable(means.get(clusters.labels()[own.get(0)]))
                        .map(mean -> -mean.integer(SUBJECTS))
                        .orElse(0)))
                .toList();
        List<Row> result = new ArrayList<>();
        for (int k = 0; k < ordered.size(); k++) {
            for (int i : ordered.get(k)) {
                result.add(rows.get(i)
                        .with(CLUSTER, k + 1)
                        .with(DISTANCE, clusters.distances()[i])
                        .with(OUTLIER, outliers[i]));
            }
            int label = clusters.labels()[ordered.get(k).get(0)];
            Row mean = means.get(label);
            if (mean != null) {
                result.add(mean.with(CLUSTER, k + 1)
                        .with(STABILITY, Stability.mean(draws, label))
                        .with(SILHOUETTE, clusters.silhouette().orElse(Double.NaN)));
            }
        }
        return result;
    }

    /** Each draw refits k-means three times inside one task, which gathers the points from the other executors. */
    private List<double[]> resample(Engine engine, JavaRDD<double[]> points, int[] labels, List<String> owners) {
        return OrderedShuffles.deal(points, 1)
                .glom()
                .cartesian(engine.dataset(
                        IntStream.range(0, settings.resamples()).boxed().toList(), DRAWS_PER_TASK))
                .map(draw -> new Stability(draw._1().toArray(double[][]::new), labels, owners)
                        .draw(Seeds.derive(seed, "stability", draw._2().toString())))
                .collect();
    }

    @Override
    public String methods(Findings findings) {
        return ComponentMethods.clusters(
                settings,
                findings.rows(Table.CLUSTERS).size(),
                findings.rows(Table.CLUSTER_MEMBERS).size());
    }
}
