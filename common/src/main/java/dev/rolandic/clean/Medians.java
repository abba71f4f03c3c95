package dev.rolandic.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The median of several rows at each of their samples, by Batcher's sorting network, whose loops run in vectors. */
final class Medians {
    /** So many samples of every row stay in the cache. */
    private static final int STRIP = 512;

    private final int rows;
    private final List<int[]> exchanges = new ArrayList<>();

    Medians(int rows) {
        this.rows = rows;
        List<int[]> all = new ArrayList<>();
        for (int run = 1; run < rows; run *= 2) {
            for (int gap = run; gap >= 1; gap /= 2) {
                for (int start = gap % run; start + gap < rows; start += 2 * gap) {
                    for (int low = start; low < Math.min(start + gap, rows - gap); low++) {
                        if (low / (2 * run) == (low + gap) / (2 * run)) {
                            all.add(new int[] {low, low + gap});
                        }
                    }
                }
            }
        }
        // Only the exchanges that lead to the middle are needed.
        boolean[] needed = new boolean[rows];
        Arrays.fill(needed, (rows - 1) / 2, rows / 2 + 1, true);
        Collections.reverse(all);
        for (int[] pair : all) {
            if (needed[pair[0]] || needed[pair[1]]) {
                needed[pair[0]] = true;
                needed[pair[1]] = true;
                exchanges.add(pair);
            }
        }
        Collections.reverse(exchanges);
    }

    /** For signals of [row][sample], which are left as they are. */
    float[] of(float[][] signals) {
        float[] medians = new float[signals[0].length];
        float[][] strip = new float[rows][Math.min(STRIP, medians.length)];
        for (int from = 0; from < medians.length; from += STRIP) {
            int count = Math.min(STRIP, medians.length - from);
            for (int r = 0; r < rows; r++) {
                System.arraycopy(signals[r], from, strip[r], 0, count);
            }
            System.arraycopy(overwriting(strip), 0, medians, from, count);
        }
        return medians;
    }

    /** The same for short rows that may be spoilt. */
    float[] overwriting(float[][] strip) {
        for (int[] pair : exchanges) {
            exchange(strip[pair[0]], strip[pair[1]]);
        }
        float[] medians = strip[(rows - 1) / 2].clone();
        float[] upper = strip[rows / 2];
        for (int t = 0; t < medians.length; t++) {
            medians[t] = (medians[t] + upper[t]) / 2;
        }
        return medians;
    }

    private static void exchange(float[] low, float[] high) {
        for (int t = 0; t < low.length; t++) {
            float a = low[t];
            float b = high[t];
            low[t] = Math.min(a, b);
            high[t] = Math.max(a, b);
        }
    }
}
