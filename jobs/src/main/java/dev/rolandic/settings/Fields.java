package dev.rolandic.settings;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.Text;
import java.util.List;

/** The keys of one entry in an open section, such as a peak's polarity and window. */
public record Fields(ConfigObject entry) {
    public static Fields of(ConfigValue value, String... known) {
        if (!(value instanceof ConfigObject entry)) {
            throw new InputException("this is a section. Write it in braces, with " + Text.list(List.of(known)));
        }
        for (String key : entry.keySet()) {
            if (!List.of(known).contains(key)) {
                throw new InputException(key + " is not a setting here. Use " + Text.list(List.of(known)));
            }
        }
        return new Fields(entry);
    }

    public boolean has(String key) {
        return entry.containsKey(key);
    }

    /** The value of a key that may be left out. */
    public <T> T get(String key, Values.Reader<T> reader, T otherwise) {
        return has(key) ? get(key, reader) : otherwise;
    }

    public <T> T get(String key, Values.Reader<T> reader) {
        ConfigValue value = entry.get(key);
        if (value == null) {
            throw new InputException("it has no " + key + ". Add that");
        }
        try {
            return reader.read(value);
        } catch (InputException e) {
            throw new InputException(key + ": " + e.getMessage(), e);
        }
    }
}
