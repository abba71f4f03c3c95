package dev.rolandic.statistics;

import dev.rolandic.kernel.IdleCores;
import dev.rolandic.stats.MapTest;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;

/** Runs the test of a map that one task holds whole. */
public final class WholeMaps {
    private static final int PARTS = 8;

    private WholeMaps() {}

    /** Joins pieces of [row][response × point] into one such matrix, in which each response has every piece's points. */
    public static float[][] stack(List<float[][]> pieces, int points) {
        int responses = pieces.get(0)[0].length / points;
        float[][] rows = new float[pieces.get(0).length][responses * pieces.size() * points];
        for (int piece = 0; piece < pieces.size(); piece++) {
            for (int i = 0; i < rows.length; i++) {
                for (int r = 0; r < responses; r++) {
                    System.arraycopy(
                            pieces.get(piece)[i], r * points, rows[i], (r * pieces.size() + piece) * points, points);
                }
            }
        }
        return rows;
    }

    /** The skewness across rows, averaged over the points that vary. */
    public static double skewness(float[][] rows) {
        return IntStream.range(0, rows[0].length)
                .mapToDouble(point -> new Skewness()
                        .evaluate(Arrays.stream(rows)
                                .mapToDouble(row -> row[point])
                                .toArray()))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    /** Shares the permutations with whichever cores are idle. */
    public static MapTest.Outcome test(MapTest test) {
        double[][] maxima = new double[PARTS][];
        IdleCores.forEach(PARTS, part -> maxima[part] = test.maxima(part, PARTS));
        return test.outcome(
                Arrays.stream(maxima).flatMapToDouble(Arrays::stream).toArray());
    }
}
