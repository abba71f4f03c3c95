package dev.rolandic.ecog;

import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * When a time course begins and ends, and how fast. Rates are positive, per second.
 *
 * @param suppression whether it goes down from the baseline
 * @param seconds of onset, peak, the plateau's end and the end
 * @param levels the trend's value at those times
 * @param returns whether it is back within a quarter of its height by the end
 * @param changesSeconds the Kalman filter's change points
 * @param explainedVariance the share of the course's variance that the trend accounts for
 */
public record Shape(
        boolean suppression,
        double[] seconds,
        double[] levels,
        boolean returns,
        double[] changesSeconds,
        double explainedVariance) {
    /** Rates this near each other are equal. */
    private static final double ALIKE = 0.1;
    /** Times this near are equal, however short the stretch that they bound. */
    private static final double SAME_SECONDS = 0.03;
    /** A neighbouring trend belongs to the same flank if it has this share of its slope. */
    private static final double SAME_FLANK = 1.0 / 3;

    /**
     * Describes a trace by the filter's trends.
     *
     * @param refine whether to move the corners to where they fit best. The filter alone notices each change late.
     */
    public static Shape of(double[] trace, double startSeconds, KalmanTrends filter, double threshold, boolean refine) {
        double level = Descriptive.mean(Arrays.copyOf(trace, filter.baseline()));
        int peak = Math.max(
                1,
                Descriptive.largest(Arrays.stream(trace)
                        .map(value -> Math.abs(value - level))
                        .toArray()));
        double[] upright = Matrices.scaled(trace, trace[peak] < level ? -1 : 1);
        int[] changes = filter.changes(trace, threshold);
        int[] knots = IntStream.concat(IntStream.of(0, trace.length - 1), Arrays.stream(changes))
                .sorted()
                .distinct()
                .toArray();
        int[] rise = flank(upright, knots, 0, peak, 1);
        int[] fall = flank(upright, knots, rise[1], trace.length - 1, -1);
        Trapezoid trend = Trapezoid.through(trace, new int[] {rise[0], rise[1], fall[0], fall[1]});
        if (refine) {
            // Further starts at the extreme, for a trace whose trends the filter has cut up.
            trend = Stream.concat(
                            Stream.of(trend),
                            IntStream.of(4, 16)
                                    .map(parts -> 1 + trace.length / parts)
                                    .mapToObj(reach -> Trapezoid.through(trace, new int[] {
                                        Math.max(0, peak - reach), peak, peak, Math.min(trace.length - 1, peak + reach)
                                    })))
                    .map(start -> start.refined(trace))
                    .min(Comparator.comparingDouble(Trapezoid::error))
                    .orElseThrow();
        }
        double[] levels = trend.levels();
        Function<int[], double[]> times = samples -> Arrays.stream(samples)
                .mapToDouble(t -> startSeconds + t / filter.rateHz())
                .toArray();
        return new Shape(
                levels[1] < levels[0],
                times.apply(trend.corners()),
                new double[] {levels[0], levels[1], levels[1], levels[2]},
                (levels[2] - levels[0]) / (levels[1] - levels[0]) < 0.25,
                times.apply(changes),
                1 - trend.error() / (trace.length * StatUtils.populationVariance(trace)));
    }

    /** The trend between two samples that goes furthest in a direction, with its like neighbours. */
    private static int[] flank(double[] trace, int[] knots, int from, int to, int direction) {
        int[] own = Arrays.stream(knots).filter(knot -> knot >= from).toArray();
        double[] slopes = IntStream.range(0, own.length - 1)
                .filter(i -> own[i] < to)
                .mapToDouble(i -> direction * KalmanTrends.slope(trace, own[i], own[i + 1]))
                .toArray();
        if (slopes.length == 0) {
            return new int[] {to, to};
        }
        int steepest = Descriptive.largest(IntStream.range(0, slopes.length)
                .mapToDouble(i -> slopes[i] * (own[i + 1] - own[i]))
                .toArray());
        int first = steepest;
        int last = steepest;
        while (first > 0 && slopes[first - 1] > SAME_FLANK * slopes[steepest]) {
            first--;
        }
        while (last < slopes.length - 1 && slopes[last + 1] > SAME_FLANK * slopes[steepest]) {
            last++;
        }
        return new int[] {own[first], own[last + 1]};
    }

    public double onsetRate() {
        return Math.abs(levels[1] - levels[0]) / (seconds[1] - seconds[0]);
    }

    /** NaN if less than a fifth of the height is lost again. */
    public double offsetRate() {
        return (levels[2] - levels[3]) / (levels[1] - levels[0]) < 0.2 || seconds[3] == seconds[2]
                ? Double.NaN
                : Math.abs(levels[2] - levels[3]) / (seconds[3] - seconds[2]);
    }

    public String name() {
        return Double.isNaN(offsetRate())
                ? "sustained"
                : alike(onsetRate(), offsetRate()) ? "symmetric" : onsetRate() > offsetRate() ? "ramp" : "reverse ramp";
    }

    /** Both rates and the plateau's length agree. */
    public boolean isLike(Shape other) {
        return suppression == other.suppression
                && alike(onsetRate(), other.onsetRate())
                && alike(offsetRate(), other.offsetRate())
                && near(seconds[2] - seconds[1], other.seconds[2] - other.seconds[1], seconds[2] - seconds[1]);
    }

    /** It falls while a later one rises, and as fast. */
    public boolean handsOverTo(Shape later) {
        return seconds[1] < later.seconds[1]
                && seconds[2] < later.seconds[1]
                && later.seconds[0] < seconds[3]
                && alike(offsetRate(), later.onsetRate());
    }

    /** Both fall at the same time and rate. */
    public boolean endsWith(Shape other) {
        double length = seconds[3] - seconds[2];
        return returns
                && other.returns
                && alike(offsetRate(), other.offsetRate())
                && near(seconds[2], other.seconds[2], length)
                && near(seconds[3], other.seconds[3], length);
    }

    private static boolean alike(double a, double b) {
        return Math.abs(a - b) <= ALIKE * Math.max(a, b);
    }

    private static boolean near(double a, double b, double length) {
        return Math.abs(a - b) <= Math.max(SAME_SECONDS, ALIKE * length) + 1e-9;
    }
}
