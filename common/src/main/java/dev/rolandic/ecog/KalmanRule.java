package dev.rolandic.ecog;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rule by which Scott Kuzdeba's dissertation chooses electrodes in one alignment (§III.3.vii and §A.1.iv). The mean
 * z-score of the log amplitude must leave the 95% interval of baseline activity, and its trend at 1 kHz must change.
 *
 * <p>The text does not say whether that interval is of single trials or of their mean. It is taken to be of single trials,
 * ±1.96, because most silent electrodes leave that of the mean, and the dissertation kept only a third of its electrodes.
 * So the rule asks for a large response, and gives no p.
 */
public final class KalmanRule {
    private static final double FILTER_RATE_HZ = 1000;
    private static final double Z_95 = 1.96;

    private KalmanRule() {}

    /**
     * Which electrodes are kept. All share one threshold for a change of trend.
     *
     * @param traces each electrode's mean of {@link Responsiveness#logZScores}: the baseline, and then what follows it
     * @param baseline how many samples at the start are the baseline
     */
    public static boolean[] keeps(List<double[]> traces, int baseline, double rateHz) {
        double factor = FILTER_RATE_HZ / rateHz;
        KalmanTrends filter = new KalmanTrends((int) ((baseline - 1) * factor) + 1, FILTER_RATE_HZ);
        double threshold = filter.threshold(traces.stream()
                .map(trace -> interpolated(Arrays.copyOf(trace, baseline), factor))
                .toList());
        boolean[] kept = new boolean[traces.size()];
        for (int e = 0; e < kept.length; e++) {
            kept[e] = Arrays.stream(traces.get(e)).skip(baseline).anyMatch(z -> Math.abs(z) > Z_95)
                    && filter.changes(interpolated(traces.get(e), factor), threshold).length > 0;
        }
        return kept;
    }

    private static double[] interpolated(double[] trace, double factor) {
        return IntStream.rangeClosed(0, (int) ((trace.length - 1) * factor))
                .mapToDouble(t -> {
                    int below = Math.min(trace.length - 2, (int) (t / factor));
                    return trace[below] + (t / factor - below) * (trace[below + 1] - trace[below]);
                })
                .toArray();
    }
}
