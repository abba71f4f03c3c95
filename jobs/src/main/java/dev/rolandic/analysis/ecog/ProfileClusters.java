package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Seeds;
import dev.rolandic.ecog.Centroid;
import dev.rolandic.ecog.Linkage;
import dev.rolandic.ecog.ProfileTree;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.statistics.KMeansClusters;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.Overlap;
import dev.rolandic.stats.Stability;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** One clustering of some electrodes, with its clusters in the order of their peaks. */
final class ProfileClusters {
    private static final int ROWS_PER_TASK = 500;
    private static final int SHOWN_LEVELS = 30;
    private static final int KMEANS_RESTARTS = 10;

    final String name;
    final String alignment;
    final List<ElectrodeSet.Member> members;
    /** From 0. */
    final int[] labels;

    final int count;
    private final List<Centroid> points;
    private final Linkage linkage;
    private final ProfileTree tree;

    /** @param count auto for the elbow */
    ProfileClusters(
            String name,
            List<ElectrodeSet.Member> members,
            String alignment,
            Linkage linkage,
            OptionalSetting<Integer> count,
            Engine engine) {
        this.alignment = alignment;
        this.name = name;
        this.members = members;
        this.linkage = linkage;
        points = members.stream()
                .map(member ->
                        Centroid.of(member.course(alignment), member.place().filter(place -> linkage.anatomy() > 0)))
                .toList();
        tree = new ProfileTree(points, linkage, sorted -> distances(sorted, linkage, engine));
        this.count = Math.min(tree.mostClusters(), count.orElse(tree.elbow()));
        int[] cut = tree.cut(this.count);
        List<Integer> order = IntStream.range(0, this.count)
                .boxed()
                .sorted(Comparator.comparingInt(k -> peak(cut, k)))
                .toList();
        labels = Arrays.stream(cut).map(order::indexOf).toArray();
    }

    private static float[][] distances(List<Centroid> electrodes, Linkage linkage, Engine engine) {
        Broadcast<List<Centroid>> shared = engine.spark().broadcast(electrodes);
        float[][] rows = engine.dataset(
                        IntStream.range(0, electrodes.size()).boxed().toList(), ROWS_PER_TASK)
                .map(i -> linkage.row(shared.value(), i))
                .collect()
                .toArray(float[][]::new);
        shared.destroy();
        return rows;
    }

    private int peak(int[] cut, int cluster) {
        double[] mean = Descriptive.meanOfRows(IntStream.range(0, cut.length)
                .filter(i -> cut[i] == cluster)
                .mapToObj(i -> points.get(i).course())
                .toList());
        return Descriptive.largest(
                Arrays.stream(mean).map(value -> Math.abs(value - mean[0])).toArray());
    }

    List<ElectrodeSet.Member> of(int cluster) {
        return IntStream.range(0, labels.length)
                .filter(i -> labels[i] == cluster)
                .mapToObj(members::get)
                .toList();
    }

    Row row(Table table, int cluster) {
        return table.row().with(CLUSTERING, name).with(CLUSTER, cluster + 1);
    }

    /** Each cluster's agreement with its match in each draw of the electrodes. */
    List<double[]> draws(int resamples, long seed, Engine engine) {
        Broadcast<List<Centroid>> shared = engine.spark().broadcast(points);
        Linkage own = linkage;
        Stability stability = new Stability(
                labels,
                IntStream.range(0, labels.length).mapToObj(Integer::toString).toList(),
                (sample, clusters, random) -> new ProfileTree(
                                Arrays.stream(sample)
                                        .mapToObj(shared.value()::get)
                                        .toList(),
                                own)
                        .cut(clusters));
        List<double[]> draws = engine.dataset(
                        IntStream.range(0, resamples).boxed().toList(), 2)
                .map(draw -> stability.draw(Seeds.derive(seed, "profiles", draw.toString())))
                .collect();
        shared.destroy();
        return draws;
    }

    /** The rows of clusterings, profile_members, profile_tree and profile_counts. */
    List<Row> describe(long seed, Engine engine, @Nullable String note) {
        Row summary = Table.CLUSTERINGS
                .row()
                .with(CLUSTERING, name)
                .with(ELECTRODES, members.size())
                .with(CLUSTERS, count)
                .with(ELBOW, tree.elbow())
                .with(EXPLAINED_VARIANCE, tree.explained(labels))
                .with(SPREAD_MM, spreadMm())
                .with(NOTE, note);
        List<Row> own = IntStream.range(0, labels.length)
                .mapToObj(i -> row(Table.PROFILE_MEMBERS, labels[i])
                        .from(members.get(i).row(), SUBJECT, SESSION, CHANNEL))
                .toList();
        if (linkage.anatomy() == 0) {
            int[] baseline = KMeansClusters.fit(
                            engine,
                            engine.dataset(points.stream().map(Centroid::course).toList(), ROWS_PER_TASK),
                            List.of(count),
                            KMEANS_RESTARTS,
                            seed)
                    .labels();
            summary.with(KMEANS_EXPLAINED_VARIANCE, tree.explained(baseline))
                    .with(KMEANS_AGREEMENT, new Overlap(labels, baseline).adjustedRand());
            IntStream.range(0, baseline.length).forEach(i -> own.get(i).with(KMEANS_CLUSTER, baseline[i] + 1));
        }
        return Stream.of(Stream.of(summary), own.stream(), levels(), counts(SUBJECT), counts(ANATOMY))
                .flatMap(rows -> rows)
                .toList();
    }

    private Stream<Row> levels() {
        return IntStream.rangeClosed(2, Math.min(tree.mostClusters(), Math.max(SHOWN_LEVELS, count + 1)))
                .mapToObj(branches -> {
                    ProfileTree.Level level = tree.level(branches);
                    Overlap overlap = new Overlap(level.branches(), labels);
                    return Table.PROFILE_TREE
                            .row()
                            .with(CLUSTERING, name)
                            .with(CLUSTERS, branches)
                            .with(HEIGHT, level.height())
                            .with(EXPLAINED_VARIANCE, tree.explained(level.branches()))
                            .with(KEPT_BRANCH, level.kept())
                            .with(JOINED_BRANCH, level.joined())
                            .with(KEPT_CLUSTER, overlap.home(level.kept()) + 1)
                            .with(JOINED_CLUSTER, overlap.home(level.joined()) + 1);
                });
    }

    private Stream<Row> counts(Field.OfString column) {
        return IntStream.range(0, count)
                .boxed()
                .flatMap(k -> Row.groups(
                                of(k).stream()
                                        .map(ElectrodeSet.Member::row)
                                        .filter(row -> row.has(column))
                                        .toList(),
                                column)
                        .stream()
                        .map(rows -> row(Table.PROFILE_COUNTS, k)
                                .with(COUNTED_BY, column.name())
                                .with(NAME, rows.get(0).text(column))
                                .with(ELECTRODES, rows.size())));
    }

    private double spreadMm() {
        return Math.sqrt(IntStream.range(0, count)
                .boxed()
                .flatMapToDouble(k -> {
                    List<double[]> places = of(k).stream()
                            .flatMap(member -> member.place().stream())
                            .map(at -> new double[] {Math.abs(at.getX()), at.getY(), at.getZ()})
                            .toList();
                    double[] centre = places.isEmpty() ? new double[3] : Descriptive.meanOfRows(places);
                    return places.stream().mapToDouble(place -> Math.pow(MathArrays.distance(place, centre), 2));
                })
                .average()
                .orElse(Double.NaN));
    }
}
