package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.statistics.KMeansClusters;
import dev.rolandic.stats.Descriptive;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ClusteringTest {
    @Test
    void plantedClustersComeBackThroughPcaAndKMeansAndAStrayIsAnOutlier() {
        Random random = new Random(1);
        List<double[]> feature = IntStream.range(0, 90)
                .mapToObj(i -> IntStream.range(0, 20)
                        .mapToDouble(d -> (d == i % 3 ? 100 : 0) + (i == 0 && d == 7 ? 30 : 0) + random.nextGaussian())
                        .toArray())
                .toList();
        try (Engine engine = new Engine(2, false, new PrintWriter(new StringWriter()), false)) {
            ClusterFeatures features = new ClusterFeatures(engine, 10);
            features.add(2, () -> feature);
            List<double[]> points = features.points(90);
            assertThat(points.get(0)).hasSize(10);
            assertThat(Descriptive.standardDeviation(
                            points.stream().mapToDouble(point -> point[0]).toArray()))
                    .isCloseTo(2, within(1e-5));
            KMeansClusters clusters = KMeansClusters.fit(engine, points, 3, 3, 1);
            assertThat(clusters.members())
                    .hasSize(3)
                    .allMatch(members ->
                            members.stream().map(i -> i % 3).distinct().count() == 1);
            boolean[] outliers = clusters.outliers(3);
            assertThat(IntStream.range(0, 90).filter(i -> outliers[i])).containsExactly(0);
        }
    }

    private static Component component(String subject, String session, double x, double sign) {
        return new Component(
                new Session(subject, session),
                Positions.put(Table.DIPOLES.row(), new Vector3D(x, 0, 0))
                        .with(RESIDUAL_VARIANCE, 0.1)
                        .with(COMMON_MAP, new double[] {2 * sign, -sign, -sign}),
                Table.SPECTRA.row().with(FREQUENCIES_HZ, new double[] {10}).with(POWER_DB, new double[] {x}));
    }

    @Test
    void aPersonWithSeveralComponentsOrSessionsCountsOnceAndSignsDoNotCancel() {
        Row cluster = ClusterMeans.describe(
                Table.CLUSTERS.row(),
                List.of(
                        component("a", "1", 10, -1),
                        component("a", "1", 20, 1),
                        component("a", "2", 30, -1),
                        component("b", "1", 60, 1)));
        assertThat(cluster.integer(SUBJECTS)).isEqualTo(2);
        assertThat(cluster.number(X_MM)).isCloseTo(40, within(1e-9));
        assertThat(cluster.doubles(MAP)).containsExactly(new double[] {2, -1, -1}, within(1e-6));
    }
}
