package dev.rolandic.classify;

import dev.rolandic.kernel.Block;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.kernel.Matrices;
import java.util.Arrays;

/** Squared distances to a fixed set of points, as |a|² − 2 a·b + |b|² on the matrix kernel. */
final class Distances {
    /** Points are taken this many at a time, so that they and their results stay in the cache. */
    private static final int TILE = 256;

    private static final int ROWS = 32;

    /** Gets a row's distances to {@code count} points from {@code first} on, which stand in the array from {@code at}. */
    interface Sink {
        void accept(int row, int first, float[] distances, int at, int count);
    }

    private final int points;
    private final int inner;

    /** Each as [feature][point], with two more features that add the squared lengths. */
    private final float[][] tiles;

    Distances(float[][] to) {
        points = to.length;
        inner = to[0].length + 2;
        tiles = new float[(points + TILE - 1) / TILE][inner * TILE];
        for (int p = 0; p < points; p++) {
            float[] tile = tiles[p / TILE];
            for (int k = 0; k < inner - 2; k++) {
                tile[k * TILE + p % TILE] = -2 * to[p][k];
            }
            tile[(inner - 2) * TILE + p % TILE] = squaredLength(to[p]);
            tile[(inner - 1) * TILE + p % TILE] = 1;
        }
    }

    private static float squaredLength(float[] point) {
        double[] exact = Matrices.toDoubles(point);
        return (float) Matrices.dot(exact, exact);
    }

    /** Each row meets the points in their order. */
    void from(float[][] rows, Sink sink) {
        float[] packed = new float[Kernel.paddedRows(rows.length) * inner];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, packed, i * inner, inner - 2);
            packed[(i + 1) * inner - 2] = 1;
            packed[(i + 1) * inner - 1] = squaredLength(rows[i]);
        }
        float[] out = new float[Math.min(ROWS, Kernel.paddedRows(rows.length)) * TILE];
        for (int t = 0; t < tiles.length; t++) {
            for (int from = 0; from < rows.length; from += ROWS) {
                int count = Math.min(ROWS, rows.length - from);
                Arrays.fill(out, 0);
                Kernel.best()
                        .multiplyAdd(
                                Block.rows(packed, from, inner),
                                Block.rows(tiles[t], 0, TILE),
                                Block.rows(out, 0, TILE),
                                Kernel.paddedRows(count),
                                inner,
                                TILE);
                for (int i = 0; i < count; i++) {
                    sink.accept(from + i, t * TILE, out, i * TILE, Math.min(TILE, points - t * TILE));
                }
            }
        }
    }

    /** exp(−gamma · distance²), as [row][point]. */
    float[][] similarities(float[][] rows, double gamma) {
        float[][] kernel = new float[rows.length][points];
        from(rows, (row, first, distances, at, count) -> {
            for (int p = 0; p < count; p++) {
                kernel[row][first + p] = (float) Math.exp(-gamma * Math.max(0, distances[at + p]));
            }
        });
        return kernel;
    }
}
