package dev.rolandic.subject;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.InputException;
import dev.rolandic.engine.Engine;
import dev.rolandic.format.Formats;
import dev.rolandic.lake.Fingerprint;
import dev.rolandic.lake.Lake;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Recording;
import dev.rolandic.storage.Location;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.Participant;
import dev.rolandic.study.RawFile;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What every recording's header and events say, and its content hash. Unchanged files are not read again. */
public final class Survey {
    /** Raised whenever a reader would report something else of the same file. */
    private static final String CACHE = "recordings-1.json";

    /** Up to this much, reading on the driver is quicker than starting Spark. */
    private static final long DRIVER_BYTES = 2L << 30;

    /**
     * One recording.
     *
     * @param stamp its size and version when it was read
     * @param problem why it cannot be read; empty if it can
     * @param events how often each code occurs
     */
    public record Facts(String stamp, String hash, String problem, List<Channel> channels, Map<String, Integer> events)
            implements Serializable {}

    private final Map<String, Facts> byPath;

    private Survey(Map<String, Facts> byPath) {
        this.byPath = byPath;
    }

    public static Survey of(List<Participant> cohort, Lake lake, Engine engine, boolean rehash) {
        Map<String, Facts> cached = rehash ? Map.of() : load(lake.internal(CACHE));
        Map<String, Facts> byPath = new TreeMap<>();
        List<RawFile> unknown = new ArrayList<>();
        for (RawFile file :
                cohort.stream().flatMap(person -> person.files().stream()).toList()) {
            Facts facts = cached.get(key(file));
            if (facts != null && facts.problem.isEmpty() && facts.stamp.equals(stamp(file.entry()))) {
                byPath.put(key(file), facts);
            } else {
                unknown.add(file);
            }
        }
        boolean little = unknown.stream().mapToLong(file -> file.entry().size()).sum() <= DRIVER_BYTES;
        List<Facts> read = little
                ? engine.onDriver(unknown, Survey::read)
                : engine.onExecutors("Reading headers", unknown, Survey::read);
        IntStream.range(0, unknown.size()).forEach(i -> byPath.put(key(unknown.get(i)), read.get(i)));
        return new Survey(byPath);
    }

    private static String key(RawFile file) {
        return file.entry().location().path();
    }

    static String stamp(Location.Entry entry) {
        return entry.size() + " " + entry.version();
    }

    private static Facts read(RawFile file) {
        Location location = file.entry().location();
        try (Recording recording = Formats.open(location)) {
            Map<String, Integer> events = new TreeMap<>();
            recording.events().forEach(event -> events.merge(Cleaning.code(event.label()), 1, Integer::sum));
            return new Facts(
                    stamp(file.entry()),
                    Fingerprint.ofContent(location),
                    "",
                    recording.header().channels(),
                    events);
        } catch (InputException | UncheckedIOException e) {
            return new Facts(stamp(file.entry()), "", String.valueOf(e.getMessage()), List.of(), Map.of());
        }
    }

    private static Map<String, Facts> load(Location cache) {
        try {
            return cache.exists()
                    ? new ObjectMapper().readValue(cache.bytes(), new TypeReference<Map<String, Facts>>() {})
                    : Map.of();
        } catch (IOException damaged) {
            return Map.of();
        }
    }

    public void save(Lake lake) {
        try {
            lake.update(lake.internal(CACHE), new ObjectMapper().writeValueAsBytes(byPath));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Facts facts(RawFile file) {
        return requireNonNull(byPath.get(key(file)));
    }

    Collection<Facts> all() {
        return byPath.values();
    }

    /** The size of a session's epochs as float32. */
    public long epochBytes(Participant person, Cleaning cleaning) {
        double values = 0;
        for (RawFile file : person.files()) {
            Facts facts = facts(file);
            long epochs = facts.events.entrySet().stream()
                    .filter(e -> cleaning.conditionOf(e.getKey()).isPresent())
                    .mapToLong(Map.Entry::getValue)
                    .sum();
            double rateHz = cleaning.resampleHz() > 0
                    ? cleaning.resampleHz()
                    : facts.channels.stream()
                            .mapToDouble(Channel::samplingRateHz)
                            .max()
                            .orElse(0);
            values += epochs * facts.channels.size() * cleaning.windowSeconds().length() * rateHz;
        }
        return (long) (values * Float.BYTES);
    }
}
