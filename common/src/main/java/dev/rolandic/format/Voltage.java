package dev.rolandic.format;

import dev.rolandic.recording.Channel;
import java.util.Locale;
import java.util.OptionalDouble;

/** Brings every voltage to microvolts. */
public final class Voltage {
    private Voltage() {}

    /** Microvolts per unit, or empty if the unit is not a voltage. */
    public static OptionalDouble microvoltsPer(String unit) {
        // No recording is in megavolts, so "MV" is a header written in capitals.
        return switch (unit.strip().toLowerCase(Locale.ROOT).replaceAll("volts?$", "v")) {
            case "v" -> OptionalDouble.of(1e6);
            case "mv", "milliv" -> OptionalDouble.of(1e3);
            case "uv", "µv", "μv", "microv" -> OptionalDouble.of(1);
            case "nv", "nanov" -> OptionalDouble.of(1e-3);
            default -> OptionalDouble.empty();
        };
    }

    /** The unit of a channel's values once they are read. */
    public static String unitAfterReading(String stored) {
        return microvoltsPer(stored).isPresent() ? Channel.MICROVOLTS : stored.strip();
    }
}
