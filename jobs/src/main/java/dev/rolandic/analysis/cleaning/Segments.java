package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.cohort.Run;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Segment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The bad segments of a session's runs, which never overlap. */
final class Segments {
    private static final String REASON_BEGINS = "in a bad segment: ";

    /** Times are rounded, so a segment that ends within this of a window's edge does not touch it. */
    private static final double SLACK_SECONDS = 1e-6;

    private record Span(Range seconds, String reason) {}

    /** By the file's path, then by onset. */
    private final Map<String, NavigableMap<Double, Span>> spans = new LinkedHashMap<>();

    static Segments read(List<Row> rows) {
        Segments segments = new Segments();
        rows.forEach(row -> segments.mark(
                row.text(FILE),
                new Range(row.number(ONSET_S), row.number(ONSET_S) + row.number(DURATION_S)),
                row.text(REASON)));
        return segments;
    }

    /** From a run's first sample to its last. */
    static Range whole(Run run) {
        List<Segment> all = run.header().segments();
        return new Range(
                all.get(0).onsetSeconds(), seconds(run, all.get(all.size() - 1)).to());
    }

    static Range seconds(Run run, Segment stretch) {
        return new Range(
                stretch.onsetSeconds(),
                stretch.onsetSeconds() + stretch.samples() / run.header().samplingRateHz());
    }

    static boolean overlap(Range a, Range b) {
        return Math.min(a.to(), b.to()) - Math.max(a.from(), b.from()) > SLACK_SECONDS;
    }

    static boolean isReason(String reason) {
        return reason.startsWith(REASON_BEGINS);
    }

    private NavigableMap<Double, Span> of(String path) {
        return spans.computeIfAbsent(path, absent -> new TreeMap<>());
    }

    /** Marks those of these times that were recorded, in place of any earlier reason. */
    void mark(Run run, Range seconds, String reason) {
        for (Segment stretch : run.header().segments()) {
            Range recorded = seconds(run, stretch);
            if (overlap(recorded, seconds)) {
                mark(
                        run.file().path(),
                        new Range(Math.max(recorded.from(), seconds.from()), Math.min(recorded.to(), seconds.to())),
                        reason);
            }
        }
    }

    private void mark(String path, Range seconds, String reason) {
        clear(path, seconds);
        of(path).put(seconds.from(), new Span(seconds, reason));
    }

    /** Makes these times good. */
    void clear(String path, Range seconds) {
        NavigableMap<Double, Span> own = of(path);
        for (Span span : touching(path, seconds).toList()) {
            own.remove(span.seconds.from());
            Stream.of(new Range(span.seconds.from(), seconds.from()), new Range(seconds.to(), span.seconds.to()))
                    .filter(rest -> rest.length() > SLACK_SECONDS)
                    .forEach(rest -> own.put(rest.from(), new Span(rest, span.reason)));
        }
    }

    private Stream<Span> touching(String path, Range seconds) {
        NavigableMap<Double, Span> own = of(path);
        return own
                .subMap(Objects.requireNonNullElse(own.floorKey(seconds.from()), seconds.from()), seconds.to())
                .values()
                .stream()
                .filter(span -> overlap(span.seconds, seconds));
    }

    /** Why a trial that covers these times is dropped; empty if it touches no bad segment. */
    Optional<String> reason(Run run, Range seconds) {
        return touching(run.file().path(), seconds).findFirst().map(span -> REASON_BEGINS + span.reason);
    }

    List<Row> rows() {
        return spans.entrySet().stream()
                .flatMap(file -> file.getValue().values().stream()
                        .map(span -> Table.BAD_SEGMENTS
                                .row()
                                .with(FILE, file.getKey())
                                .with(ONSET_S, span.seconds.from())
                                .with(DURATION_S, span.seconds.length())
                                .with(REASON, span.reason)))
                .toList();
    }
}
