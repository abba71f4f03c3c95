package dev.rolandic.spectral;

import dev.rolandic.Range;
import java.util.stream.IntStream;

/** Axes that are the same for every subject, whatever the sampling rate. */
public final class Grid {
    private Grid() {}

    /** The multiples of the step that lie in the range. */
    public static double[] multiples(Range range, double step) {
        int first = (int) Math.ceil(range.from() / step - 1e-6);
        int last = (int) Math.floor(range.to() / step + 1e-6);
        return IntStream.rangeClosed(first, last)
                .mapToDouble(k -> Math.rint(k * step * 1e9) / 1e9)
                .toArray();
    }
}
