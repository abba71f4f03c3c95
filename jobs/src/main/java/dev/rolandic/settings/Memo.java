package dev.rolandic.settings;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Values that are worked out when they are first needed, one of each type. Working one out may ask for others. */
public final class Memo {
    private final Map<Class<?>, Object> values = new HashMap<>();

    public synchronized <T> T get(Class<T> type, Supplier<T> compute) {
        Object value = values.get(type);
        if (value == null) {
            value = compute.get();
            values.put(type, value);
        }
        return type.cast(value);
    }
}
