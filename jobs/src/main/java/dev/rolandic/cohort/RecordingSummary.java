package dev.rolandic.cohort;

import dev.rolandic.InputException;
import dev.rolandic.format.ReaderOptions;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.storage.FileBundle;
import dev.rolandic.storage.Fingerprint;
import dev.rolandic.storage.Location;
import dev.rolandic.storage.Retries;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * What one recording's header and sidecars say.
 *
 * @param sidecars those that it was read with
 * @param stamps the size and version of each of its files when it was read, by path
 * @param hash of the content of all those files
 * @param problem why it cannot be read; empty if it can
 * @param arriving whether it is too young to be read, as the problem then says
 * @param events how often each code occurs
 */
public record RecordingSummary(
        String sidecars,
        Map<String, String> stamps,
        String hash,
        String problem,
        boolean arriving,
        List<Channel> channels,
        double seconds,
        int electrodes,
        Map<String, Integer> events,
        List<String> warnings)
        implements Serializable {
    private static final String ABSENT = "absent";

    /** Without hashing, the hash is one that no stored result has. */
    public static RecordingSummary read(RawFile file, boolean hashing, double settleSeconds) {
        Set<Location> touched =
                new TreeSet<>(Comparator.comparing(Location::name).thenComparing(Location::path));
        touched.add(file.entry().location());
        touched.addAll(file.sidecars().attached().values());
        try {
            return Retries.call(() ->
                    arriving(touched, settleSeconds).orElseGet(() -> read(file, hashing, settleSeconds, touched)));
        } catch (InputException | UncheckedIOException e) {
            // Half a file looks like a damaged one.
            return arriving(Retries.mayPass(e) ? Set.of() : touched, settleSeconds)
                    .orElse(unreadable(String.valueOf(e.getMessage()), false));
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(RecordingSummary.class).error("Reading {} failed", file.path(), e);
            return unreadable(
                    file.path() + ": a bug in Rolandic stopped it being read (" + e
                            + "). Please report it with the log.",
                    false);
        }
    }

    /** A time far in the future comes from a wrong clock, and says nothing. */
    private static Optional<RecordingSummary> arriving(Set<Location> parts, double settleSeconds) {
        return parts.stream()
                .filter(part -> settleSeconds > 0)
                .flatMap(part -> part.stat().stream())
                .flatMap(entry -> Stream.concat(Stream.of(entry), contents(entry)))
                .filter(entry -> Math.abs(System.currentTimeMillis() - entry.modifiedMillis()) < 1000 * settleSeconds)
                .findFirst()
                .map(young -> unreadable(
                        young.location().name() + " is younger than limits.settle, and waits for the next run", true));
    }

    private static RecordingSummary read(RawFile file, boolean hashing, double settleSeconds, Set<Location> touched) {
        try (Run run = Run.open(file, location -> new TrackedFile(location, touched))) {
            if (file.entry().folder()) {
                contents(file.entry()).map(Location.Entry::location).forEach(touched::add);
            }
            Optional<RecordingSummary> young = arriving(touched, settleSeconds);
            if (young.isPresent()) {
                return young.get();
            }
            Map<String, String> stamps = new TreeMap<>();
            List<String> hashes = new ArrayList<>(List.of(file.sidecars().eventColumn()));
            for (Location part : touched) {
                if (!FileBundle.carries(part)) {
                    stamps.put(part.path(), stamp(part));
                }
                if (part.exists() && !part.isFolder()) {
                    hashes.add(hashing ? Fingerprint.ofContent(part) : part.path());
                }
            }
            // Settings decide these too, and results must follow them.
            hashes.add(Fingerprint.of(run.recording().events())
                    + Fingerprint.of(run.badSpans().marks())
                    + stated(file, run.header()));
            Map<String, Integer> events = new TreeMap<>();
            run.recording().events().forEach(event -> events.merge(Event.code(event.label()), 1, Integer::sum));
            return new RecordingSummary(
                    describe(file),
                    stamps,
                    Fingerprint.of(hashes),
                    "",
                    false,
                    run.header().channels(),
                    run.header().samples()
                            / Math.max(Double.MIN_NORMAL, run.header().samplingRateHz()),
                    run.header().electrodes().size(),
                    events,
                    run.header().warnings());
        }
    }

    /** A file that travels with the task has no stamp, so its content stands here. */
    private static String describe(RawFile file) {
        RawFile.Sidecars sidecars = file.sidecars();
        return sidecars
                + stated(file)
                + Stream.concat(Stream.ofNullable(sidecars.positions()), sidecars.attached().values().stream())
                        .filter(part -> FileBundle.carries(part) && part.exists())
                        .map(Fingerprint::ofContent)
                        .collect(Collectors.joining());
    }

    /** Empty if the study states nothing, so that what was stored before it could is still reused. */
    private static String stated(RawFile file) {
        return file.readerOptions().equals(ReaderOptions.INFERRED)
                ? ""
                : file.readerOptions().toString();
    }

    /** Only the formats that leave something open depend on what is stated. */
    private static String stated(RawFile file, Header header) {
        return header.format().matches("(Text|XDF).*") ? stated(file) : "";
    }

    RecordingSummary with(List<Channel> others) {
        return new RecordingSummary(
                sidecars, stamps, hash, problem, arriving, others, seconds, electrodes, events, warnings);
    }

    static RecordingSummary unreadable(String problem, boolean arriving) {
        return new RecordingSummary("", Map.of(), "", problem, arriving, List.of(), 0, 0, Map.of(), List.of());
    }

    private static String stamp(Location file) {
        return file.stat()
                .map(entry -> entry.folder()
                        ? Fingerprint.of(contents(entry)
                                .map(part -> part.location().name())
                                .toList())
                        : entry.size() + " " + entry.version())
                .orElse(ABSENT);
    }

    /** A folder's files stand for it, since on an object store it has no time or version of its own. */
    private static Stream<Location.Entry> contents(Location.Entry entry) {
        return entry.folder()
                ? entry.location().list().stream()
                        .filter(part -> !part.location().name().startsWith("."))
                : Stream.empty();
    }

    /** Whether none of the files has changed. */
    public static boolean unchanged(Map<String, String> stamps) {
        return stamps.entrySet().stream()
                .allMatch(part -> stamp(Location.of(part.getKey())).equals(part.getValue()));
    }

    boolean stillHoldFor(RawFile file) {
        return problem.isEmpty() && sidecars.equals(describe(file)) && unchanged(stamps);
    }
}
