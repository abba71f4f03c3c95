package dev.rolandic.pipeline;

import java.io.Serializable;
import java.util.HashMap;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Counts of what steps really did to one session, or to several. The methods text is written from them. */
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1L;

    /** What is counted. Each step has an enum of its own. */
    private record Key(Enum<?> what, double value) implements Serializable {}

    private final HashMap<Key, Long> counts = new HashMap<>();

    public static Tally sum(Stream<Tally> tallies) {
        Tally sum = new Tally();
        tallies.forEach(tally -> tally.counts.forEach((key, count) -> sum.counts.merge(key, count, Long::sum)));
        return sum;
    }

    public void add(Enum<?> what, long count) {
        counts.merge(new Key(what, 0), count, Long::sum);
    }

    /** Counts the session once if this holds for it. */
    public void addIf(Enum<?> what, boolean holds) {
        add(what, holds ? 1 : 0);
    }

    /** Counts the session once under a value, such as the rate that it was resampled to. */
    public void addValue(Enum<?> what, double value) {
        counts.merge(new Key(what, value), 1L, Long::sum);
    }

    public long count(Enum<?> what) {
        return values(what).values().stream().mapToLong(count -> count).sum();
    }

    /** How many sessions had each value. */
    public NavigableMap<Double, Long> values(Enum<?> what) {
        NavigableMap<Double, Long> values = new TreeMap<>();
        counts.forEach((key, count) -> {
            if (key.what.equals(what)) {
                values.put(key.value, count);
            }
        });
        return values;
    }
}
