package dev.rolandic.format.text;

/** What one column's values are like, gathered in one pass. */
final class ColumnTally {
    /** Values are compared with the mean of this many before them, so that offsets and drift do not count. */
    private static final double MEMORY = 64;

    private long count;
    private long zeros;
    private long changes;
    private long falls;
    private long stepsOfOne;
    private boolean whole = true;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private double last;
    private double level;
    private double deviations;

    void add(double value) {
        if (count++ == 0) {
            level = value;
            last = value;
        }
        zeros += value == 0 ? 1 : 0;
        changes += value == last ? 0 : 1;
        falls += value < last ? 1 : 0;
        stepsOfOne += value == last + 1 ? 1 : 0;
        whole &= value == Math.rint(value);
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
        deviations += Math.abs(value - level);
        level += (value - level) / MEMORY;
        last = value;
    }

    /** The mean absolute deviation from the running level. */
    double amplitude() {
        return deviations / Math.max(1, count);
    }

    boolean isWhole() {
        return whole;
    }

    /** Small whole numbers that seldom change, as event codes do. */
    boolean holdsCodes() {
        return whole
                && lowest >= 0
                && highest < 1 << 16
                && changes > 0
                && (changes < count / 20 || zeros > 0.9 * count);
    }

    boolean counts() {
        return whole && stepsOfOne > 0.9 * count;
    }

    boolean onlyRises() {
        return count >= Opening.ROWS && changes > count / 20 && falls == 0;
    }

    /** For a counter, how often it does not go up by one, other than when it starts again. */
    long skips() {
        return Math.max(0, count - 1 - stepsOfOne - falls);
    }
}
