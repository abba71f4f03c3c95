package dev.rolandic.cohort;

import static java.util.Objects.requireNonNull;

import dev.rolandic.engine.Engine;
import dev.rolandic.engine.TimeLimit;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.TryLaterException;
import dev.rolandic.recording.Channel;
import dev.rolandic.storage.FullDisk;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What every recording's header and events say, and its content hash. Unchanged files are not read again. */
public final class Survey {

    /** Up to this much, reading on the driver is quicker than starting Spark. */
    private static final long DRIVER_BYTES = 2L << 30;

    private static final int DRIVER_FILES = 200;
    private static final int MAX_FILES_PER_JOB = 16;

    /**
     * How files are read.
     *
     * @param afresh ignores what is known of them
     * @param hashing whether changed files are read whole, as a run must
     */
    public record Options(boolean afresh, boolean hashing) {}

    private final Map<String, RecordingSummary> byPath;

    private Survey(Map<String, RecordingSummary> byPath) {
        this.byPath = byPath;
    }

    public static Survey of(List<RawFile> files, Lake lake, Engine engine, Options options, RunLimits limits) {
        Map<String, RecordingSummary> cached = options.afresh ? Map.of() : KnownFiles.load(lake);
        Map<String, RecordingSummary> byPath = new TreeMap<>();
        List<Optional<RecordingSummary>> known = engine.onDriver(
                files,
                file -> Optional.ofNullable(cached.get(key(file))).filter(summary -> summary.stillHoldFor(file)));
        IntStream.range(0, files.size())
                .forEach(i -> known.get(i).ifPresent(summary -> byPath.put(key(files.get(i)), summary)));
        // Many people's averages can share one file.
        Set<String> seen = new HashSet<>(byPath.keySet());
        List<RawFile> unknown =
                files.stream().filter(file -> seen.add(key(file))).toList();
        boolean hashing = options.hashing;
        // A header's size says nothing of the data file that it names, so their number counts too.
        boolean little = !hashing
                || (unknown.size() <= DRIVER_FILES
                        && unknown.stream()
                                        .mapToLong(file -> file.entry().size())
                                        .sum()
                                <= DRIVER_BYTES);
        TimeLimit timeLimit = new TimeLimit(limits.subjectSeconds());
        double settleSeconds = limits.settleSeconds();
        Engine.Task<RawFile, RecordingSummary> reading = file -> timeLimit
                .call(() -> RecordingSummary.read(file, hashing, settleSeconds))
                .orElseGet(() -> RecordingSummary.unreadable(file.path() + ": " + timeLimit.exceeded(), false));
        List<RecordingSummary> read = little
                ? engine.onDriver(unknown, reading::run)
                : engine.onExecutors(
                        "Reading headers",
                        unknown,
                        Math.min(MAX_FILES_PER_JOB, 1 + unknown.size() / 64),
                        reading,
                        file -> RecordingSummary.unreadable(
                                file.path()
                                        + ": every executor that read it was lost. Check the file with rolandic inspect.",
                                false));
        for (RecordingSummary summary : read) {
            if (FullDisk.isNamedIn(summary.problem())) {
                throw new TryLaterException(summary.problem() + ". " + FullDisk.REMEDY);
            }
        }
        Map<List<Channel>, List<Channel>> shared = new HashMap<>();
        IntStream.range(0, unknown.size())
                .forEach(i -> byPath.put(
                        key(unknown.get(i)),
                        read.get(i).with(shared.computeIfAbsent(read.get(i).channels(), channels -> channels))));
        return new Survey(byPath);
    }

    private static String key(RawFile file) {
        return file.entry().location().path();
    }

    public void save(Lake lake) {
        KnownFiles.of(byPath).save(lake);
    }

    public RecordingSummary summary(RawFile file) {
        return requireNonNull(byPath.get(key(file)));
    }

    public Collection<RecordingSummary> all() {
        return byPath.values();
    }

    /** Those of a session's recordings that can be read. */
    public Stream<RecordingSummary> readable(Participant person) {
        return person.files().stream()
                .map(this::summary)
                .filter(summary -> summary.problem().isEmpty());
    }

    /** All recordings that can be read. */
    public List<RecordingSummary> readable() {
        return all().stream().filter(summary -> summary.problem().isEmpty()).toList();
    }
}
