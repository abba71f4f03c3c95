package dev.rolandic.study;

import dev.rolandic.storage.Location;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One recording of the cohort.
 *
 * @param path inside the input folder
 * @param parts the named parts of that path
 */
public record RawFile(String path, Location.Entry entry, Sidecars sidecars, Map<String, String> parts)
        implements Serializable {

    /** A file with no sidecars. If it is missing, reading it says so. */
    public static RawFile alone(Location file) {
        return alone(file.name(), file);
    }

    static RawFile alone(String path, Location file) {
        return new RawFile(
                path, file.stat().orElse(new Location.Entry(file, false, 0, 0, "")), Found.NO_SIDECARS, Map.of());
    }

    /** The one stored epoch that belongs to this person, counted from 0, where the file holds several people. */
    public OptionalInt epoch() {
        String number = parts.get(EpochSubjects.PART);
        return number == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(number));
    }

    /** The condition that its path names. */
    public Optional<String> condition() {
        return Optional.ofNullable(parts.get("condition"));
    }

    /** The block of its conditions that it holds, as {@link #key} spells it; empty if its path names none. */
    public String block() {
        return key(parts.getOrDefault("block", parts.getOrDefault("run", "")));
    }

    /** The form in which two spellings of a run or block are equal. */
    static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceFirst("^0*(\\d+)([.,]0+)?$", "$1");
    }

    /** What tables call this run. */
    String name() {
        return parts.getOrDefault("run", parts.getOrDefault("task", "1"));
    }

    /**
     * The files that describe a recording from outside.
     *
     * @param events a table that replaces the recording's events
     * @param eventColumn empty for the first usual one
     * @param channels BIDS's channels.tsv
     * @param json BIDS's sidecars, from the most general to the most specific
     * @param attached further files that a step opens itself, by their role; they need not exist
     */
    public record Sidecars(
            @Nullable Location events,
            String eventColumn,
            EventRules eventRules,
            @Nullable Location channels,
            @Nullable Location positions,
            List<Location> json,
            Map<Role, Location> attached)
            implements Serializable {}

    /** What an attached file holds. */
    public enum Role {
        AUDIO,
        CORRECTIONS,
        COORDINATE_SYSTEM,
        OPTODES
    }
}
