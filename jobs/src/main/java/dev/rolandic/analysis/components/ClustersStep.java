package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Seeds;
import dev.rolandic.head.MapSigns;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.statistics.KMeansClusters;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.Stability;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Clusters the dipolar components of all sessions by map, spectrum, dipole and optionally ERSP. */
public record ClustersStep(ClusterSettings settings, long seed) implements GroupStep {
    /** ERSP maps are averaged down to at most this many values before PCA, whose cost rises with their cube. */
    private static final int ERSP_VALUES = 512;

    private static final int DRAWS_PER_TASK = 6;

    @Override
    public Declaration declaration() {
        return Declaration.of("clusters", 1)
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
        List<Component> components = data.sessions().isEmpty()
                ? List.of()
                : data.fromSessions(session -> Component.read(lake, session).stream()
                                .filter(component -> component.residualVariance() <= settings.residualVariance()
                                        && (!settings.inBrain()
                                                || component.dipole().flag(IN_BRAIN)))
                                .toList())
                        .collect();
        if (components.isEmpty()) {
            return List.of();
        }
        ClusterFeatures features = new ClusterFeatures(data.engine(), settings.dimensions());
        features.add(
                settings.mapWeight(),
                () -> MapSigns.alignedToTheirKind(
                        components.stream().map(Component::map).toList()));
        features.add(
                settings.spectrumWeight(),
                () -> components.stream()
                        .map(c -> Descriptive.centred(c.spectrum().decibels()))
                        .toList());
        features.add(
                settings.dipoleWeight(),
                () -> components.stream().map(c -> c.mniMm().toArray()).toList());
        features.add(settings.erspWeight(), () -> erspFeatures(data, components));
        int count = settings.count()
                .orElse(Math.max(
                        1,
                        Math.round((float) components.size() / data.sessions().size())));
        List<double[]> points = features.points(components.size());
        KMeansClusters clusters = KMeansClusters.fit(
                data.engine(), points, Math.min(count, components.size()), settings.restarts(), seed);
        boolean[] outliers = clusters.outliers(settings.outlierDeviations().orElse(Double.POSITIVE_INFINITY));

        Function<List<Integer>, List<Component>> core = members ->
                members.stream().filter(i -> !outliers[i]).map(components::get).toList();
        List<List<Integer>> ordered = clusters.members().stream()
                .sorted(Comparator.comparingInt(members -> -ClusterMeans.people(core.apply(members))))
                .toList();
        Stability stability = new Stability(
                points.toArray(double[][]::new),
                clusters.labels(),
                components.stream()
                        .map(component -> component.session().subject())
                        .toList());
        List<double[]> draws = data.engine()
                .dataset(IntStream.range(0, settings.resamples()).boxed().toList(), DRAWS_PER_TASK)
                .map(draw -> stability.draw(Seeds.derive(seed, "stability", draw.toString())))
                .collect();
        List<Row> rows = new ArrayList<>();
        for (int k = 0; k < ordered.size(); k++) {
            for (int i : ordered.get(k)) {
                rows.add(components
                        .get(i)
                        .row(ofMembers)
                        .with(CLUSTER, k + 1)
                        .with(DISTANCE, clusters.distances()[i])
                        .with(OUTLIER, outliers[i]));
            }
            List<Component> members = core.apply(ordered.get(k));
            if (!members.isEmpty()) {
                int label = clusters.labels()[ordered.get(k).get(0)];
                rows.add(ClusterMeans.describe(ofClusters.row().with(CLUSTER, k + 1), members)
                        .with(STABILITY, Stability.mean(draws, label)));
            }
        }
        return rows;
    }

    private static List<double[]> erspFeatures(GroupData data, List<Component> components) {
        Set<Component.Id> wanted = components.stream().map(Component::id).collect(Collectors.toSet());
        Lake lake = data.lake();
        return data.fromSessions(session -> lake.read(Table.ERSP, session).stream()
                        .filter(row -> wanted.contains(new Component.Id(session, row.integer(COMPONENT))))
                        .collect(
                                Collectors.groupingBy(row -> row.integer(COMPONENT), TreeMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .map(ClustersStep::coarse)
                        .toList())
                .collect();
    }

    private static double[] coarse(List<Row> map) {
        int times = map.get(0).floats(DB).length;
        int side = (int) Math.ceil(Math.sqrt((double) map.size() * times / ERSP_VALUES));
        int across = (times + side - 1) / side;
        double[] means = new double[(map.size() + side - 1) / side * across];
        for (int row = 0; row < map.size(); row++) {
            float[] decibels = map.get(row).floats(DB);
            for (int t = 0; t < times; t++) {
                means[row / side * across + t / side] += (double) decibels[t] / (side * side);
            }
        }
        return means;
    }

    @Override
    public String methods(Findings findings) {
        return ComponentMethods.clusters(settings, findings.rows(Table.CLUSTERS).size());
    }
}
