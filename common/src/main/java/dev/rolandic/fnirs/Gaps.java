package dev.rolandic.fnirs;

import dev.rolandic.recording.Segment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A pair's samples that are not finite, as devices store saturated or dropped frames. Filters need a value everywhere,
 * so every gap is filled by linear interpolation, but only a short one may stand as data.
 */
public final class Gaps {
    /** Well below the several seconds over which a haemodynamic response rises. One sample is always short. */
    public static final double LONGEST_BRIDGED_SECONDS = 1;

    private final double[][] filled;
    private final BitSet missing = new BitSet();
    private final BitSet unknown = new BitSet();

    /** Finds the gaps in values of [channel][sample]. None is bridged across a pause between two segments. */
    public Gaps(double[][] values, List<Segment> segments, double rateHz) {
        filled = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
        int longest = (int) Math.max(1, LONGEST_BRIDGED_SECONDS * rateHz + 1e-6);
        for (double[] channel : filled) {
            double mean =
                    Arrays.stream(channel).filter(Double::isFinite).average().orElse(Double.NaN);
            int from = 0;
            for (Segment segment : segments) {
                fill(channel, from, from + (int) segment.samples(), longest, mean);
                from += (int) segment.samples();
            }
        }
    }

    /** At either end of the segment, the nearest measured value is held. */
    private void fill(double[] channel, int from, int to, int longest, double mean) {
        int start = from;
        while (start < to) {
            int end = start;
            while (end < to && !Double.isFinite(channel[end])) {
                end++;
            }
            double before = start > from ? channel[start - 1] : end < to ? channel[end] : mean;
            double after = end < to ? channel[end] : before;
            for (int t = start; t < end; t++) {
                channel[t] = before + (after - before) * (t - start + 1) / (end - start + 1);
            }
            missing.set(start, end);
            if (end - start > longest || end - start == to - from) {
                unknown.set(start, end);
            }
            start = end + 1;
        }
    }

    /** The values with every gap filled, as [channel][sample]. */
    public double[][] filled() {
        return filled;
    }

    /** Whether a sample lies in a long gap of any channel, so that nothing computed there is a measurement. */
    public boolean isUnknown(int sample) {
        return unknown.get(sample);
    }

    /** How many samples lie in long gaps. */
    public int unknownSamples() {
        return unknown.cardinality();
    }

    /** How many samples lie in short gaps only. */
    public int bridgedSamples() {
        return missing.cardinality() - unknown.cardinality();
    }
}
