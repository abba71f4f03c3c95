package dev.rolandic.ecog;

import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Change points of a trace, where it leaves the straight line that a Kalman filter of level and slope has settled on.
 * The gain decays after each change, so that the line freezes, and the baseline's line is flat (Scott Kuzdeba's
 * dissertation, §III.3.ix and Table 3).
 *
 * @param baseline how many samples at the start are the baseline
 */
public record KalmanTrends(int baseline, double rateHz) {
    private static final double DECAY_SECONDS = 0.1;
    private static final double BEFORE_SECONDS = 0.01;
    private static final double AFTER_SECONDS = 0.09;
    private static final double Z_95 = 1.96;

    /** The half-width of the baseline's 95% interval. */
    double limit(double[] trace) {
        return Z_95 * Descriptive.standardDeviation(Arrays.copyOf(trace, baseline));
    }

    /** One threshold for many traces: the 99th percentile of their limits. */
    public double threshold(List<double[]> traces) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(traces.stream().mapToDouble(this::limit).toArray(), 99);
    }

    /**
     * Whether a trace leaves the interval of its own baseline, and its trend changes. Most averages of noise do both, so
     * electrodes are chosen by {@link KalmanRule}.
     */
    public boolean responds(double[] trace, double threshold) {
        double level = Descriptive.mean(Arrays.copyOf(trace, baseline));
        double limit = limit(trace);
        return Arrays.stream(trace).skip(baseline).anyMatch(value -> Math.abs(value - level) > limit)
                && changes(trace, threshold).length > 0;
    }

    /** The samples after the baseline at which the trace lies further than the threshold from the prediction. */
    int[] changes(double[] trace, double threshold) {
        double[] rest = Arrays.copyOf(trace, baseline);
        // A noiseless baseline would give a gain of 0 / 0.
        double r = Math.pow(Descriptive.standardDeviation(rest), 2) + 1e-6 * threshold * threshold + Double.MIN_NORMAL;
        double q = Math.pow(
                Descriptive.standardDeviation(IntStream.range(1, baseline)
                        .mapToDouble(t -> rest[t] - rest[t - 1])
                        .toArray()),
                2);
        State state = new State(Descriptive.mean(rest), 0, q);
        IntStream.Builder changes = IntStream.builder();
        boolean flat = true;
        for (int t = 0, since = 0; t < trace.length; t++, since++) {
            state.predict();
            if (t >= baseline && Math.abs(trace[t] - state.level) > threshold) {
                changes.add(t);
                state = new State(
                        trace[t],
                        slope(
                                trace,
                                t - (int) Math.round(BEFORE_SECONDS * rateHz),
                                t + Math.max(1, (int) Math.round(AFTER_SECONDS * rateHz))),
                        q);
                since = 0;
                flat = false;
            }
            state.correct(trace[t], r, Math.exp(-since / (DECAY_SECONDS * rateHz)));
            state.slope = flat ? 0 : state.slope;
        }
        return changes.build().toArray();
    }

    /** The least-squares slope per sample, from one sample to another. */
    static double slope(double[] trace, int from, int to) {
        SimpleRegression line = new SimpleRegression();
        IntStream.rangeClosed(Math.max(0, from), Math.min(trace.length - 1, to))
                .forEach(t -> line.addData(t, trace[t]));
        return line.getN() > 1 ? line.getSlope() : 0;
    }

    /** Level and slope with their covariance, for A = [1 1; 0 1], H = [1 0] and Q = q I. */
    private static final class State {
        private final double q;
        private double level;
        private double slope;
        private double ofLevel;
        private double between;
        private double ofSlope;

        State(double level, double slope, double q) {
            this.level = level;
            this.slope = slope;
            this.q = q;
            ofLevel = q;
            ofSlope = q;
        }

        void predict() {
            level += slope;
            ofLevel += 2 * between + ofSlope + q;
            between += ofSlope;
            ofSlope += q;
        }

        void correct(double observed, double r, double decay) {
            double toLevel = decay * ofLevel / (ofLevel + r);
            double toSlope = decay * between / (ofLevel + r);
            slope += toSlope * (observed - level);
            level += toLevel * (observed - level);
            ofSlope -= toSlope * between;
            between *= 1 - toLevel;
            ofLevel *= 1 - toLevel;
        }
    }
}
