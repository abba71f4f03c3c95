package dev.rolandic.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One time stamp per sample, in any unit. They may jitter, repeat, run backwards and jump. */
public final class TimeStamps {
    private static final int BLOCK = 1 << 12;
    private static final int LONGEST_SPAN = 1024;

    private final String path;
    private final List<double[]> blocks = new ArrayList<>();
    private int size;

    /** The path is for messages. */
    public TimeStamps(String path) {
        this.path = path;
    }

    public void add(double stamp) {
        Limits.require(path, "time-stamped samples", size + 1L, Limits.TIME_STAMPS);
        if (size % BLOCK == 0) {
            blocks.add(new double[BLOCK]);
        }
        set(size++, stamp);
    }

    public void set(int sample, double stamp) {
        blocks.get(sample / BLOCK)[sample % BLOCK] = stamp;
    }

    public double get(int sample) {
        return blocks.get(sample / BLOCK)[sample % BLOCK];
    }

    public int size() {
        return size;
    }

    /** The usual time from one sample to the next, to within a few percent. It is not positive if time stands still. */
    public double roughStep() {
        if (size < 2) {
            return 0;
        }
        int span = Math.max(1, Math.min(LONGEST_SPAN, size / 8));
        double overSpans = median((size - 1) / span, i -> (get((i + 1) * span) - get(i * span)) / span);
        double[] steps = IntStream.range(1, Math.min(size, BLOCK))
                .mapToDouble(i -> get(i) - get(i - 1))
                .toArray();
        double usual = median(steps.length, i -> steps[i]);
        double[] even = Arrays.stream(steps)
                .filter(step -> Math.abs(step - usual) < 0.6 * usual)
                .toArray();
        // Samples that arrive in packets have even steps too, but far shorter ones than the spans show.
        return even.length >= 0.9 * steps.length && overSpans < 1.25 * usual
                ? Arrays.stream(even).average().orElse(0)
                : overSpans;
    }

    static double median(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).sorted().toArray()[(count - 1) / 2];
    }
}
