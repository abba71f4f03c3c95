package dev.rolandic.stats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

/** Neighbours, cluster mass and TFCE beside the stored numbers of MNE-Python. */
class MapPeerTest {
    private static final int POINTS = 19 * 3 * 4;
    private static final PermutationTest MEAN = PermutationTest.ofMean(10, 512, 1);
    private static final PermutationTest GROUPS = PermutationTest.ofLevels(
                    new int[] {0, 0, 0, 1, 1, 1, 2, 2, 2, 2}, Collections.nCopies(10, ""), new double[10][0], 9, 1)
            .orElseThrow();

    private static double[] mne(String name) throws IOException {
        try (InputStream in = requireNonNull(MapPeerTest.class.getResourceAsStream("mne-maps.txt"))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(name + " "))
                    .flatMap(line -> Arrays.stream(line.split(" ", -1)).skip(1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        }
    }

    private static int[][] neighbours(String cap) throws IOException {
        double[] xyz = mne(cap);
        return Adjacency.neighbours(IntStream.range(0, xyz.length / 3)
                .mapToObj(i -> new Vector3D(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]))
                .toList());
    }

    private static List<String> edges(int[][] neighbours) {
        return IntStream.range(0, neighbours.length)
                .boxed()
                .flatMap(a -> Arrays.stream(neighbours[a]).filter(b -> b > a).mapToObj(b -> a + " " + b))
                .toList();
    }

    private static List<String> mneEdges(String cap) throws IOException {
        double[] pairs = mne(cap + "-edges");
        return IntStream.range(0, pairs.length / 2)
                .mapToObj(i -> (int) pairs[2 * i] + " " + (int) pairs[2 * i + 1])
                .toList();
    }

    private static MapTest.Outcome outcome(PermutationTest test, boolean tfce) throws IOException {
        float[][] values = new float[10][POINTS];
        for (int i = 0; i < values.length; i++) {
            for (int point = 0; point < POINTS; point++) {
                double at = i * POINTS + point;
                values[i][point] =
                        (float) (Math.sin(at * at) + (point > 60 ? 0.7 * Math.sin(point / 20.0) * (i < 3 ? 2 : 1) : 0));
            }
        }
        Adjacency adjacency = Adjacency.of(neighbours("cap"), 3, 4);
        MapTest map = tfce ? MapTest.tfce(test, values, adjacency) : MapTest.clusterMass(test, values, adjacency, 0.05);
        return map.outcome(map.maxima(0, 1));
    }

    private static void assertMatches(double[] ours, String name) throws IOException {
        double[] theirs = mne(name);
        assertThat(ours).hasSameSizeAs(theirs);
        for (int i = 0; i < theirs.length; i++) {
            assertThat(ours[i]).as("%s at %d", name, i).isCloseTo(theirs[i], within(2e-5 * Math.abs(theirs[i])));
        }
    }

    @Test
    void anIrregularCapHasTheSameNeighbours() throws IOException {
        assertThat(edges(neighbours("cap"))).isEqualTo(mneEdges("cap"));
    }

    @Test
    void aSymmetricCapHasAllOfMnesAndFewMore() throws IOException {
        List<String> theirs = mneEdges("biosemi64");

        assertThat(edges(neighbours("biosemi64"))).containsAll(theirs).hasSizeBetween(theirs.size(), theirs.size() + 8);
    }

    @Test
    void tfceHasTheSameScoresAndP() throws IOException {
        MapTest.Outcome outcome = outcome(MEAN, true);

        assertMatches(outcome.statistic(), "t");
        assertMatches(outcome.score(), "tfce");
        assertMatches(Arrays.stream(outcome.p()).map(p -> 512 * p).toArray(), "tfce-p");
        assertThat(outcome.cluster()).containsOnly(0);
    }

    @Test
    void clustersHaveTheSameMassesAndP() throws IOException {
        MapTest.Outcome outcome = outcome(MEAN, false);

        assertMatches(outcome.score(), "mass");
        assertMatches(Arrays.stream(outcome.p()).map(p -> 512 * p).toArray(), "mass-p");
        assertThat(Arrays.stream(outcome.cluster()).distinct().sorted())
                .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
    }

    @Test
    void soHasAnF() throws IOException {
        assertMatches(outcome(GROUPS, false).score(), "f-mass");
        assertMatches(outcome(GROUPS, true).score(), "f-tfce");
        assertThat(outcome(GROUPS, true).estimate()).containsOnly(Double.NaN);
    }
}
