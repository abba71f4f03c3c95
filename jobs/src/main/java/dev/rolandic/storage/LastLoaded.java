package dev.rolandic.storage;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The last value that was asked for, so that tasks in one JVM share what is slow to load. */
public final class LastLoaded<T> {
    private String key = "";
    private @Nullable T value;

    public synchronized T get(String wanted, Supplier<T> load) {
        if (value == null || !key.equals(wanted)) {
            value = load.get();
            key = wanted;
        }
        return value;
    }
}
