package dev.rolandic.fnirs;

import dev.rolandic.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** SPM's haemodynamic response, a difference of two gamma densities, scaled so that a long block's plateau is 1. */
final class CanonicalResponse {
    private static final double LENGTH_SECONDS = 32;
    private static final int PEAK_SHAPE = 6;
    private static final int UNDERSHOOT_SHAPE = 16;
    private static final double UNDERSHOOT = 0.167;
    private static final double AREA = integral(LENGTH_SECONDS);

    private CanonicalResponse() {}

    /** The gamma distribution function of a whole shape and a scale of 1 s, which is Erlang's. */
    private static double gamma(int shape, double seconds) {
        double sum = 0;
        double term = 1;
        for (int k = 1; k <= shape; k++) {
            sum += term;
            term *= seconds / k;
        }
        return 1 - Math.exp(-seconds) * sum;
    }

    private static double integral(double seconds) {
        double within = Math.max(0, Math.min(LENGTH_SECONDS, seconds));
        return gamma(PEAK_SHAPE, within) - UNDERSHOOT * gamma(UNDERSHOOT_SHAPE, within);
    }

    /** The exact convolution with a boxcar that is 1 while any of the events lasts, at rising times. */
    static double[] regressor(List<Range> eventsSeconds, double[] timesSeconds) {
        double[] regressor = new double[timesSeconds.length];
        for (Range block : union(eventsSeconds)) {
            for (int t = firstFrom(timesSeconds, block.from());
                    t < timesSeconds.length && timesSeconds[t] < block.to() + LENGTH_SECONDS;
                    t++) {
                regressor[t] +=
                        (integral(timesSeconds[t] - block.from()) - integral(timesSeconds[t] - block.to())) / AREA;
            }
        }
        return regressor;
    }

    /** The place of the first time that is no earlier than the given one. */
    static int firstFrom(double[] timesSeconds, double seconds) {
        int found = Arrays.binarySearch(timesSeconds, seconds);
        return found < 0 ? -found - 1 : found;
    }

    private static List<Range> union(List<Range> events) {
        List<Range> blocks = new ArrayList<>();
        for (Range event :
                events.stream().sorted(Comparator.comparingDouble(Range::from)).toList()) {
            int last = blocks.size() - 1;
            if (last >= 0 && event.from() <= blocks.get(last).to()) {
                blocks.set(
                        last,
                        new Range(
                                blocks.get(last).from(),
                                Math.max(blocks.get(last).to(), event.to())));
            } else {
                blocks.add(event);
            }
        }
        return blocks;
    }
}
