package dev.rolandic.settings;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Function;

/** A setting that holds a value, or off or auto in its place. Unlike Optional, it can be sent to an executor. */
public sealed interface OptionalSetting<T> extends Serializable {
    /** The study file gives a value. */
    record Given<T>(T value) implements OptionalSetting<T> {}

    /**
     * The study file says off or auto.
     *
     * @param key stands for that in fingerprints, so changing it recomputes every stored result that depends on the setting
     */
    record Unset<T>(Serializable key) implements OptionalSetting<T> {}

    default Optional<T> given() {
        return this instanceof Given<T> given ? Optional.of(given.value) : Optional.empty();
    }

    default boolean isGiven() {
        return given().isPresent();
    }

    default T orElse(T otherwise) {
        return given().orElse(otherwise);
    }

    /** A phrase about the value; empty without one. */
    default String describe(Function<T, String> phrase) {
        return given().map(phrase).orElse("");
    }
}
