package dev.rolandic.clean;

import java.util.Arrays;

/** Quantiles as MATLAB defines them, by selection among floats, which is the hot loop of PREP. Each reorders its input. */
final class Quantiles {
    private static final double IQR_TO_SD = 0.7413;

    private Quantiles() {}

    static double of(float[] values, double share) {
        double position = Math.max(0, Math.min(values.length - 1, share * values.length - 0.5));
        int rank = (int) position;
        select(values, rank);
        float next = values[Math.min(rank + 1, values.length - 1)];
        for (int i = rank + 2; i < values.length; i++) {
            next = values[i] < next ? values[i] : next;
        }
        return values[rank] + (position - rank) * (next - values[rank]);
    }

    /** The standard deviation of a normal sample with this interquartile range. */
    static double spread(float[] values) {
        return IQR_TO_SD * (of(values, 0.75) - of(values, 0.25));
    }

    static double medianAbsoluteDeviation(float[] values) {
        float median = (float) of(values, 0.5);
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.abs(values[i] - median);
        }
        return of(values, 0.5);
    }

    /** Quickselect, after which no value before the rank is larger and none after it is smaller. */
    private static void select(float[] values, int rank) {
        int from = 0;
        int to = values.length;
        while (true) {
            float pivot = values[rank];
            if (!Float.isFinite(pivot)) {
                Arrays.sort(values, from, to);
                return;
            }
            int smaller = partition(values, from, to, pivot);
            if (rank < smaller) {
                to = smaller;
            } else if (smaller > from) {
                from = smaller;
            } else {
                // The pivot is the least, so its ties are split off.
                from = partition(values, from, to, Math.nextUp(pivot));
                if (rank < from) {
                    return;
                }
            }
        }
    }

    /** Moves the finite values under the pivot to the front and returns their end. The sign bit stands in for a branch that no processor could predict. */
    private static int partition(float[] values, int from, int to, float pivot) {
        int end = from;
        for (int i = from; i < to; i++) {
            float value = values[i];
            values[i] = values[end];
            values[end] = value;
            end += Float.floatToRawIntBits(value - pivot) >>> 31;
        }
        return end;
    }
}
