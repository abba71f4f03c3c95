package dev.rolandic;

import java.io.Serializable;
import java.util.stream.IntStream;

/** A closed interval, in the unit that the name of its holder carries. */
public record Range(double from, double to) implements Serializable {
    /** Absorbs the rounding of a grid, so that 0.1 · 3 lies inside a range that ends at 0.3. */
    private static final double SLACK = 1e-6;

    public boolean contains(double value) {
        return value >= from - SLACK && value <= to + SLACK;
    }

    public boolean contains(Range other) {
        return contains(other.from) && contains(other.to);
    }

    public double length() {
        return to - from;
    }

    /** The positions of the axis values that lie in this range. */
    public int[] indices(double[] axis) {
        return IntStream.range(0, axis.length).filter(i -> contains(axis[i])).toArray();
    }

    public String describe(String unit) {
        return Text.number(from) + " to " + Text.number(to) + " " + unit;
    }
}
