package dev.rolandic.classify;

import dev.rolandic.Range;
import java.util.Arrays;

/**
 * Signals recorded without a gap.
 *
 * @param signals [channel][sample]
 */
public record Stretch(double startSeconds, double rateHz, float[][] signals) {
    public double endSeconds() {
        return startSeconds + signals[0].length / rateHz;
    }

    /** The index of the sample nearest to a time. */
    int sampleAt(double seconds) {
        return (int) Math.round((seconds - startSeconds) * rateHz);
    }

    /** The samples in a window, or the nearest one for a window without length. */
    private int samplesIn(Range seconds) {
        return Math.max(1, (int) Math.round(seconds.length() * rateHz));
    }

    /** A window that is rounded twice can overshoot an epoch that it ends with by a sample. It is then moved in. */
    private int startOf(Range seconds) {
        int from = sampleAt(seconds.from());
        int inside = Math.max(0, Math.min(from, signals[0].length - samplesIn(seconds)));
        return seconds.length() > 0 && Math.abs(inside - from) == 1 ? inside : from;
    }

    public boolean covers(Range seconds) {
        return startOf(seconds) >= 0 && startOf(seconds) + samplesIn(seconds) <= signals[0].length;
    }

    /** The part in a window that it covers. */
    public float[][] cut(Range seconds) {
        int from = startOf(seconds);
        return Arrays.stream(signals)
                .map(signal -> Arrays.copyOfRange(signal, from, from + samplesIn(seconds)))
                .toArray(float[][]::new);
    }
}
