package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Seeds;
import dev.rolandic.engine.Engine;
import dev.rolandic.head.MapSigns;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/**
 * The space in which components are clustered, built as EEGLAB's pre-clustering does. It is learnt from a sample of
 * bounded size, so that the driver's memory does not grow with the cohort.
 *
 * @param signs maps whose signs agree; every other map takes the sign of the most similar of them
 * @param reduced by the feature's place among map, spectrum, dipole and ERSP
 */
record ClusterSpace(List<double[]> signs, Map<Integer, ReducedFeature> reduced) implements Serializable {
    static final int SAMPLE_SIZE = 2000;
    private static final int SIGN_SAMPLE_SIZE = 500;

    /** ERSP maps are averaged down to at most this many values before PCA, whose cost rises with their cube. */
    private static final int ERSP_VALUES = 512;

    /** A component with its coarse ERSP, which is empty if that has no weight. */
    record Member(Component component, double[] ersp) implements Serializable {
        static List<Member> read(Lake lake, Session session, ClusterSettings settings) {
            Map<Integer, List<Row>> maps = settings.erspWeight() == 0
                    ? Map.of()
                    : lake.read(Table.ERSP, session).stream()
                            .collect(Collectors.groupingBy(row -> row.integer(COMPONENT)));
            return Component.read(lake, session).stream()
                    .filter(component -> component.residualVariance() <= settings.residualVariance()
                            && (!settings.inBrain() || component.dipole().flag(IN_BRAIN)))
                    .map(component -> new Member(
                            component,
                            Optional.ofNullable(maps.get(component.id().number()))
                                    .map(ClusterSpace::coarse)
                                    .orElse(new double[0])))
                    .toList();
        }
    }

    /** A member is drawn by its name alone, so the sample does not depend on partitions. A small cohort is taken whole. */
    static ClusterSpace learn(Engine engine, JavaRDD<Member> members, long count, ClusterSettings settings, long seed) {
        double share = (double) SAMPLE_SIZE / count;
        List<Member> sample = members.filter(member -> Seeds.stream(
                                        seed,
                                        "space",
                                        member.component.session().slug(),
                                        Integer.toString(member.component.id().number()))
                                .nextDouble()
                        < share)
                .collect();
        ClusterSpace space = new ClusterSpace(
                MapSigns.alignedToTheirKind(sample.stream()
                        .limit(SIGN_SAMPLE_SIZE)
                        .map(member -> member.component.map())
                        .toList()),
                new TreeMap<>());
        List<double[][]> features = sample.stream().map(space::features).toList();
        double[] weights = {
            settings.mapWeight(), settings.spectrumWeight(), settings.dipoleWeight(), settings.erspWeight()
        };
        IntStream.range(0, weights.length)
                .forEach(f -> ReducedFeature.fit(
                                engine,
                                features.stream().map(own -> own[f]).toList(),
                                settings.dimensions(),
                                weights[f])
                        .ifPresent(feature -> space.reduced.put(f, feature)));
        return space;
    }

    private double[][] features(Member member) {
        Component component = member.component;
        double[] map = component.map();
        double likeness = signs.stream()
                .mapToDouble(other -> Matrices.dot(other, map))
                .reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
        return new double[][] {
            Matrices.scaled(map, likeness < 0 ? -1 : 1),
            Descriptive.centred(component.spectrum().decibels()),
            component.mniMm().toArray(),
            member.ersp
        };
    }

    double[] point(Member member) {
        double[][] features = features(member);
        return reduced.isEmpty()
                ? new double[1]
                : reduced.entrySet().stream()
                        .flatMapToDouble(
                                feature -> Arrays.stream(feature.getValue().of(features[feature.getKey()])))
                        .toArray();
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
}
