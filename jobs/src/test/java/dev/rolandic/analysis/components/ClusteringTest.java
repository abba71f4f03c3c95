package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.engine.Engine;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.statistics.KMeansClusters;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.Lloyd;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
            List<double[]> points = feature.stream()
                    .map(ReducedFeature.fit(engine, feature, 10, 2).orElseThrow()::of)
                    .toList();
            assertThat(points.get(0)).hasSize(10);
            assertThat(Descriptive.standardDeviation(
                            points.stream().mapToDouble(point -> point[0]).toArray()))
                    .isCloseTo(2, within(1e-5));
            KMeansClusters clusters = KMeansClusters.fit(engine, engine.dataset(points, 100), List.of(3), 3, 1);
            assertThat(clusters.members())
                    .hasSize(3)
                    .allMatch(members ->
                            members.stream().map(i -> i % 3).distinct().count() == 1);
            boolean[] outliers = clusters.outliers(3);
            assertThat(IntStream.range(0, 90).filter(i -> outliers[i])).containsExactly(0);
        }
    }

    /** Blobs of unequal spread that overlap, so that k-means has many local minima. */
    private static List<double[]> blobs(int count, int size, double apart) {
        Random random = new Random(2);
        List<double[]> centres = Stream.generate(() -> DoubleStream.generate(() -> apart * random.nextGaussian())
                        .limit(8)
                        .toArray())
                .limit(count)
                .toList();
        return IntStream.range(0, size)
                .mapToObj(i -> Arrays.stream(centres.get(i % count))
                        .map(centre -> centre + (1 + i % count % 3) * random.nextGaussian())
                        .toArray())
                .toList();
    }

    @Test
    void mllibsClustersAreAsTightAsLloydsAndDoNotDependOnPartitionsOrCores() {
        List<double[]> points = blobs(12, 2400, 2);
        assertThat(KMeansClusters.usesMllib(points.size(), List.of(12))).isTrue();
        List<KMeansClusters> fits = new ArrayList<>();
        for (int cores = 1; cores <= 2; cores++) {
            try (Engine engine = new Engine(cores, false, new PrintWriter(new StringWriter()), false)) {
                fits.add(
                        KMeansClusters.fit(engine, engine.dataset(points, cores == 1 ? 5000 : 370), List.of(12), 4, 1));
            }
        }
        assertThat(fits.get(1)).usingRecursiveComparison().isEqualTo(fits.get(0));
        double lloyd = IntStream.range(0, 4)
                .mapToDouble(seed ->
                        Lloyd.fit(points.toArray(double[][]::new), 12, seed).cost())
                .min()
                .orElseThrow();
        assertThat(Matrices.dot(fits.get(0).distances(), fits.get(0).distances()))
                .isLessThan(1.02 * lloyd);
    }

    @Test
    void theSilhouetteFindsThePlantedNumberAndOneClusterIsTheMean() {
        try (Engine engine = new Engine(2, false, new PrintWriter(new StringWriter()), false)) {
            KMeansClusters chosen =
                    KMeansClusters.fit(engine, engine.dataset(blobs(4, 80, 30), 50), List.of(2, 4, 7), 2, 1);
            assertThat(chosen.members()).hasSize(4);
            assertThat(chosen.silhouette().orElseThrow()).isBetween(0.9, 1.0);
            assertThat(KMeansClusters.fit(
                                    engine,
                                    engine.dataset(List.of(new double[] {1}, new double[] {7}), 1),
                                    List.of(1),
                                    2,
                                    1)
                            .distances())
                    .containsExactly(3, 3);
            assertThat(KMeansClusters.fit(
                                    engine,
                                    engine.dataset(List.of(new double[] {1}, new double[] {1}), 1),
                                    List.of(2, 3),
                                    2,
                                    1)
                            .members())
                    .hasSize(1);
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
