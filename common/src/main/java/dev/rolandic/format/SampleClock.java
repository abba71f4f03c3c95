package dev.rolandic.format;

import dev.rolandic.Text;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * What the time stamps of a stream say: its effective rate, its gaps, and which sample belongs to a moment. A jump is a
 * gap only if the stamps stay shifted after it, so samples that merely arrived late start no segment.
 */
public final class SampleClock {
    private static final double SHORTEST_GAP_SECONDS = 0.02;
    private static final double SHORTEST_GAP_AMID_JITTER_SECONDS = 0.1;

    /** A smaller step back is a program correcting its clock. */
    private static final double LARGEST_CORRECTION_SECONDS = 0.5;

    /** Amplifiers' clocks keep their nominal rate better than this. */
    private static final double RATE_TOLERANCE = 0.005;

    private static final int LONGEST_WINDOW = 2048;

    private final TimeStamps stamps;
    private final double unitSeconds;
    private final double stepSeconds;
    private final int window;
    private final boolean exact;

    /** The first sample of each segment, and then the number of samples. */
    private final List<Integer> starts = new ArrayList<>(List.of(0));

    private final double effectiveRateHz;
    private int jumpsBack;
    private long missing;

    /** The stamps must have a positive {@link TimeStamps#roughStep}. */
    public SampleClock(String path, TimeStamps stamps, double unitSeconds) {
        this.stamps = stamps;
        this.unitSeconds = unitSeconds;
        stepSeconds = stamps.roughStep() * unitSeconds;
        window = (int) Math.max(16, Math.min(LONGEST_WINDOW, 2 / stepSeconds));
        int length = Math.min(window / 2, Math.max(2, stamps.size() / 4));
        double jitter = TimeStamps.median(stamps.size() / length, i -> {
            DoubleSummaryStatistics lag = lag(i * length, (i + 1) * length);
            return lag.getMax() - lag.getMin();
        });
        exact = isExact();
        findGaps(
                path,
                Math.max(
                        1.5 * stepSeconds,
                        exact ? SHORTEST_GAP_SECONDS : Math.max(SHORTEST_GAP_AMID_JITTER_SECONDS, 3 * jitter)));
        effectiveRateHz = fitRate();
    }

    /** Whether the steps are even and never catch up, so that a long one means dropped samples and not late ones. */
    private boolean isExact() {
        int uneven = 0;
        for (int i = 1; i < stamps.size(); i++) {
            double steps = (seconds(i) - seconds(i - 1)) / stepSeconds;
            if (steps < 0.45) {
                return false;
            }
            uneven += Math.abs(steps - 1) > 0.3 ? 1 : 0;
        }
        return uneven <= stamps.size() / 10;
    }

    private double seconds(int sample) {
        return (stamps.get(sample) - stamps.get(0)) * unitSeconds;
    }

    /** How far these samples' stamps lie behind a steady clock. */
    private DoubleSummaryStatistics lag(int from, int to) {
        DoubleSummaryStatistics lag = new DoubleSummaryStatistics();
        for (int i = from; i < to; i++) {
            lag.accept(seconds(i) - i * stepSeconds);
        }
        return lag;
    }

    private void findGaps(String path, double shortest) {
        for (int i = 1; i < stamps.size(); i++) {
            double jump = seconds(i) - seconds(i - 1) - stepSeconds;
            if ((jump > shortest || -jump > Math.max(shortest, LARGEST_CORRECTION_SECONDS))
                    && staysShifted(i, jump, shortest)) {
                starts.add(i);
                Limits.require(path, "segments", starts.size(), Limits.SEGMENTS);
                jumpsBack += jump < 0 ? 1 : 0;
            } else if (exact && jump > 0.75 * stepSeconds) {
                missing += Math.round(jump / stepSeconds);
            }
        }
        starts.add(stamps.size());
    }

    private boolean staysShifted(int sample, double jump, double shortest) {
        if (exact) {
            return true;
        }
        DoubleSummaryStatistics before = lag(Math.max(starts.get(starts.size() - 1), sample - window), sample);
        DoubleSummaryStatistics after = lag(sample, Math.min(stamps.size(), sample + window));
        double sign = Math.signum(jump);
        return Math.min(sign * (after.getMin() - before.getMin()), sign * (after.getMax() - before.getMax()))
                > Math.max(shortest, Math.abs(jump) / 2);
    }

    /** Least squares, with one slope for all segments. */
    private double fitRate() {
        double squares = 0;
        double products = 0;
        for (int s = 0; s + 1 < starts.size(); s++) {
            SimpleRegression line = line(starts.get(s), starts.get(s + 1));
            if (line.getN() > 1) {
                squares += line.getXSumSquares();
                products += line.getSumOfCrossProducts();
            }
        }
        return products > 0 ? squares / products : 1 / stepSeconds;
    }

    private SimpleRegression line(int from, int to) {
        SimpleRegression line = new SimpleRegression();
        for (int i = from; i < to; i++) {
            line.addData(i, seconds(i));
        }
        return line;
    }

    /** Samples per second of the stamps' clock, between the gaps. */
    public double effectiveRateHz() {
        return effectiveRateHz;
    }

    /** The stretches between gaps. Each starts at its own stamp, unless the one before it lasts longer at this rate. */
    public List<Segment> segments(double rateHz) {
        List<Segment> segments = new ArrayList<>();
        double earliest = 0;
        for (int s = 0; s + 1 < starts.size(); s++) {
            Segment segment =
                    new Segment(Math.max(earliest, seconds(starts.get(s))), starts.get(s + 1) - starts.get(s));
            segments.add(segment);
            earliest = segment.onsetSeconds() + (segment.samples() + 2) / rateHz;
        }
        return segments;
    }

    /** Whether the stamps jump back for good somewhere, so that a moment may belong to two samples. */
    public boolean jumpsBack() {
        return jumpsBack > 0;
    }

    /**
     * Where a moment lies once the samples are evenly spaced at this rate. Jitter is smoothed over a few seconds.
     *
     * @param moment in seconds from the first stamp
     * @param segments as {@link #segments} gives them for the rate
     */
    public double amongSamples(double moment, List<Segment> segments, double rateHz) {
        int near = 0;
        for (int beyond = stamps.size(); beyond - near > 1; ) {
            int middle = (near + beyond) >>> 1;
            if (seconds(middle) <= moment + stepSeconds / 2) {
                near = middle;
            } else {
                beyond = middle;
            }
        }
        int found = Collections.binarySearch(starts, near);
        int s = found >= 0 ? found : -found - 2;
        int first = starts.get(s);
        int end = starts.get(s + 1);
        double sample = near + (moment - seconds(near)) * effectiveRateHz;
        if (!exact && end - first > 2) {
            SimpleRegression local = line(Math.max(first, near - window), Math.min(end, near + window));
            double centre = (Math.max(first, near - window) + Math.min(end, near + window) - 1) / 2.0;
            sample = centre + (moment - local.predict(centre)) * effectiveRateHz;
        } else if (near + 1 < end) {
            sample = Math.min(sample, near + 1);
        }
        double placed = segments.get(s).onsetSeconds() + (sample - first) / rateHz;
        return s + 1 < segments.size() ? Math.min(placed, segments.get(s + 1).onsetSeconds() - 1 / rateHz) : placed;
    }

    /** What a user should know if the samples are read at this rate. */
    public List<String> warnings(double rateHz) {
        List<String> warnings = new ArrayList<>();
        int gaps = starts.size() - 2 - jumpsBack;
        if (gaps > 0) {
            double lost = starts.subList(1, starts.size() - 1).stream()
                    .mapToDouble(i -> Math.max(0, seconds(i) - seconds(i - 1) - stepSeconds))
                    .sum();
            warnings.add("its time stamps show " + Text.count(gaps, "gap") + ", in which " + Text.number(lost, 3)
                    + " s of samples were dropped. Each gap starts a new segment");
        }
        if (jumpsBack > 0) {
            warnings.add("its time stamps jump back at " + Text.count(jumpsBack, "place")
                    + ", and each starts a new segment");
        }
        if (missing > 0) {
            warnings.add("its time stamps show " + Text.count(missing, "dropped sample")
                    + " in gaps too short to start a segment");
        }
        double excess = effectiveRateHz / rateHz - 1;
        if (Math.abs(excess) > RATE_TOLERANCE) {
            warnings.add("it is read at " + Text.number(rateHz) + " Hz, but its time stamps give "
                    + Text.number(effectiveRateHz, 5) + " Hz. "
                    + (excess < 0 ? "Samples were dropped, or the rate is wrong" : "One of the two is wrong")
                    + ", so latencies and frequencies may be off by " + Text.percent(Math.abs(excess)));
        }
        return warnings;
    }
}
