package dev.rolandic.cohort;

import dev.rolandic.format.ReaderOptions;
import dev.rolandic.settings.Settings;
import dev.rolandic.storage.Location;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One recording of the cohort.
 *
 * @param path inside the input folder
 * @param parts the named parts of that path
 */
public record RawFile(
        String path, Location.Entry entry, Sidecars sidecars, Map<String, String> parts, ReaderOptions readerOptions)
        implements Serializable {

    private static final Pattern PART = Pattern.compile("\\{(?!input})([A-Za-z][\\w-]*)}");

    public RawFile(String path, Location.Entry entry, Sidecars sidecars, Map<String, String> parts) {
        this(path, entry, sidecars, parts, ReaderOptions.INFERRED);
    }

    /** A file with no sidecars. If it is missing, reading it says so. */
    public static RawFile alone(Location file) {
        return alone(file.name(), file);
    }

    public static RawFile alone(String path, Location file) {
        return new RawFile(
                path, file.stat().orElse(new Location.Entry(file, false, 0, 0, "")), MatchedFile.NO_SIDECARS, Map.of());
    }

    /** A file from outside the cohort, with the BIDS sidecars in its folder. */
    public static RawFile withSidecarsBeside(Location file) {
        RawFile alone = alone(file);
        return alone.with(Bids.beside(alone.entry));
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
    public static String key(String name) {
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
            implements Serializable {
        /** With this table of events, read as the study says. */
        public Sidecars withEvents(@Nullable Location table, RecordingSettings settings) {
            return new Sidecars(
                    table, settings.eventColumn(), settings.eventRules(), channels, positions, json, attached);
        }

        public Sidecars attaching(Role role, Location file) {
            Map<Role, Location> more = new EnumMap<>(Role.class);
            more.putAll(attached);
            more.put(role, file);
            return new Sidecars(events, eventColumn, eventRules, channels, positions, json, more);
        }
    }

    /** What an attached file holds. */
    public enum Role {
        AUDIO,
        CORRECTIONS,
        COORDINATE_SYSTEM,
        OPTODES
    }

    /** The path that a setting's template gives for this recording. A name that its own path lacks is noted as a fault. */
    public String fill(Settings settings, String key, String template) {
        return PART.matcher(template.replace('\\', '/')).replaceAll(name -> {
            String value = parts.get(name.group(1).toLowerCase(Locale.ROOT));
            if (value == null) {
                settings.problem(
                        key, "the recordings' paths have no " + name.group() + ". Use the names of recordings.pattern");
            }
            return value == null ? "" : Matcher.quoteReplacement(value);
        });
    }

    /** Whether a template gives each recording another path. */
    public static boolean isTemplate(String path) {
        return PART.matcher(path).find();
    }

    public RawFile with(Sidecars others) {
        return new RawFile(path, entry, others, parts, readerOptions);
    }

    /** This file with what the study states of its format. */
    public RawFile readAs(RecordingSettings settings) {
        return new RawFile(path, entry, sidecars, parts, settings.readerOptions());
    }
}
