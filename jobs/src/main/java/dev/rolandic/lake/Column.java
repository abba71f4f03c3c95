package dev.rolandic.lake;

import java.util.Arrays;
import java.util.List;

/**
 * One column of a table.
 *
 * @param unit empty if it has none
 */
public record Column(String name, Type type, String unit, boolean optional, String meaning) implements Field {

    /** The types of data-schemas/, each with the class that holds its values in a {@link Row}. */
    public enum Type {
        STRING("string", String.class),
        INT("int", Integer.class),
        LONG("long", Long.class),
        DOUBLE("double", Double.class),
        BOOLEAN("boolean", Boolean.class),
        FLOATS("array<float>", float[].class),
        STRINGS("array<string>", List.class);

        private final String label;
        final Class<?> holder;

        Type(String label, Class<?> holder) {
            this.label = label;
            this.holder = holder;
        }

        static Type named(String label) {
            return Arrays.stream(values())
                    .filter(type -> type.label.equals(label))
                    .findFirst()
                    .orElseThrow();
        }

        public String label() {
            return label;
        }

        boolean isArray() {
            return this == FLOATS || this == STRINGS;
        }
    }
}
