package dev.rolandic.format.xdf;

import java.util.ArrayList;
import java.util.List;

/**
 * Brings one stream's time stamps, in their order, onto the recording computer's clock. Between resets of the stream's
 * clock, the measured offsets are fitted with a line under the Huber loss, as the XDF specification's readers do.
 */
final class ClockOffsets {
    private static final double HUBER_SECONDS = 1e-4;
    private static final double RESET_SECONDS = 1;

    /** Samples may precede a clock's first measurement, or follow its last, by this much. */
    private static final double UNMEASURED_SECONDS = 30;

    private static final int ITERATIONS = 100;

    /** The offset to add at a time of the stream's clock, and where in the file that is noted. */
    record Measurement(double seconds, double offsetSeconds, long position) {}

    /** The offsets between two resets. Samples that lie after the position in the file were taken on this clock. */
    private record Line(double fromSeconds, double toSeconds, long position, double offsetSeconds, double drift) {
        double distance(double stamp) {
            return Math.max(0, Math.max(fromSeconds - stamp, stamp - toSeconds));
        }
    }

    private final List<Line> lines = new ArrayList<>();
    private int current;
    private double previous = Double.NEGATIVE_INFINITY;

    ClockOffsets(List<Measurement> measured) {
        List<Measurement> run = new ArrayList<>();
        for (int i = 0; i < measured.size(); i++) {
            if (!run.isEmpty() && isReset(run.get(run.size() - 1), measured.get(i))) {
                if (i + 1 < measured.size() && !isReset(run.get(run.size() - 1), measured.get(i + 1))) {
                    // One wild measurement, and no reset.
                    continue;
                }
                lines.add(fit(run));
                run.clear();
            }
            run.add(measured.get(i));
        }
        if (!run.isEmpty()) {
            lines.add(fit(run));
        }
    }

    private static boolean isReset(Measurement before, Measurement after) {
        return after.seconds < before.seconds || Math.abs(after.offsetSeconds - before.offsetSeconds) > RESET_SECONDS;
    }

    /** Iteratively reweighted least squares. */
    private static Line fit(List<Measurement> run) {
        Measurement first = run.get(0);
        double intercept = 0;
        double drift = 0;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double weights = 0;
            double sumX = 0;
            double sumY = 0;
            double sumXx = 0;
            double sumXy = 0;
            for (Measurement point : run) {
                double x = point.seconds - first.seconds;
                double y = point.offsetSeconds - first.offsetSeconds;
                double weight = iteration == 0 ? 1 : Math.min(1, HUBER_SECONDS / Math.abs(y - intercept - drift * x));
                weights += weight;
                sumX += weight * x;
                sumY += weight * y;
                sumXx += weight * x * x;
                sumXy += weight * x * y;
            }
            double spread = sumXx - sumX * sumX / weights;
            drift = spread > 0 ? (sumXy - sumX * sumY / weights) / spread : 0;
            intercept = (sumY - drift * sumX) / weights;
        }
        return new Line(
                first.seconds,
                run.get(run.size() - 1).seconds,
                run.get(Math.min(1, run.size() - 1)).position,
                first.offsetSeconds + intercept,
                drift);
    }

    /** The next sample's time, given where in the file it lies. */
    double synchronised(double stamp, long position) {
        if (lines.isEmpty()) {
            return stamp;
        }
        boolean wentBack = stamp < previous - RESET_SECONDS;
        while (current + 1 < lines.size() && followsReset(stamp, position, wentBack)) {
            current++;
            wentBack = false;
        }
        previous = stamp;
        Line line = lines.get(current);
        return stamp + line.offsetSeconds + line.drift * (stamp - line.fromSeconds);
    }

    /** A clock that is set back may give the same times again, and then the nearer line is not always the right one. */
    private boolean followsReset(double stamp, long position, boolean wentBack) {
        Line next = lines.get(current + 1);
        double nearer = lines.get(current).distance(stamp) - next.distance(stamp);
        if (next.fromSeconds > lines.get(current).toSeconds) {
            return nearer > 0;
        }
        return wentBack
                || nearer > UNMEASURED_SECONDS
                || (position > next.position && next.distance(stamp) < UNMEASURED_SECONDS);
    }
}
