package dev.rolandic.clean;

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

    /** Hoare's selection, after which no value before the rank is larger and none after it is smaller. */
    private static void select(float[] values, int rank) {
        int from = 0;
        int to = values.length - 1;
        while (from < to) {
            float pivot = values[rank];
            int left = from;
            int right = to;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    float held = values[left];
                    values[left++] = values[right];
                    values[right--] = held;
                }
            }
            from = right < rank ? left : from;
            to = rank < left ? right : to;
        }
    }
}
