package dev.rolandic.cohort;

import dev.rolandic.Range;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The stretches of one run that a person marked as bad, and the places where data were cut out. */
public final class BadSpans {
    static final BadSpans NONE = new BadSpans(List.of());

    private static final String MARKED = "marked bad: ";

    /** Onsets are rounded, so a span that ends within this of a window's edge does not touch it. */
    private static final double SLACK_SECONDS = 1e-6;

    /** In order of onset. */
    private final List<Event> marks;

    /** For each mark, the one up to it that ends last. */
    private final TreeMap<Double, Event> reaching = new TreeMap<>();

    private BadSpans(List<Event> marks) {
        this.marks = marks;
        for (Event mark : marks) {
            Event earlier = reaching.isEmpty() ? mark : reaching.lastEntry().getValue();
            reaching.put(mark.onsetSeconds(), end(earlier) > end(mark) ? earlier : mark);
        }
    }

    static BadSpans among(Stream<Event> events, EventRules rules) {
        return new BadSpans(events.filter(rules::marksBad)
                .map(event -> EventRules.isBoundary(event) ? new Event(event.onsetSeconds(), 0, event.label()) : event)
                .distinct()
                .sorted(Comparator.comparingDouble(Event::onsetSeconds))
                .toList());
    }

    private static double end(Event mark) {
        return mark.onsetSeconds() + mark.durationSeconds();
    }

    List<Event> marks() {
        return marks;
    }

    public List<Range> seconds() {
        return marks.stream()
                .map(mark -> new Range(mark.onsetSeconds(), end(mark)))
                .toList();
    }

    /** Why a trial that covers these times is dropped; empty if it touches no mark. */
    public Optional<String> reason(double fromSeconds, double toSeconds) {
        return Optional.ofNullable(reaching.lowerEntry(toSeconds - SLACK_SECONDS))
                .map(Map.Entry::getValue)
                .filter(mark -> end(mark) > fromSeconds + SLACK_SECONDS)
                .map(mark -> MARKED + Event.code(mark.label()).replaceFirst("/$", ""));
    }

    public static boolean isReason(String reason) {
        return reason.startsWith(MARKED);
    }

    /** A continuous recording's segments, cut at each boundary so that no filter runs across one. */
    Header cutAtBoundaries(Header header) {
        double rateHz = header.samplingRateHz();
        TreeSet<Double> boundaries = marks.stream()
                .filter(EventRules::isBoundary)
                .map(Event::onsetSeconds)
                .collect(Collectors.toCollection(TreeSet::new));
        if (boundaries.isEmpty()
                || header.epochStartSeconds().isPresent()
                || header.channels().stream().anyMatch(channel -> channel.samplingRateHz() != rateHz)) {
            return header;
        }
        List<Segment> segments = new ArrayList<>();
        for (Segment segment : header.segments()) {
            long first = 0;
            for (double seconds :
                    boundaries.subSet(segment.onsetSeconds(), segment.onsetSeconds() + segment.samples() / rateHz)) {
                // A cut lies half-way between two samples, or on the sample after it.
                long join = (long) Math.ceil((seconds - segment.onsetSeconds()) * rateHz - 0.25);
                if (join > first && join < segment.samples()) {
                    segments.add(new Segment(segment.onsetSeconds() + first / rateHz, join - first));
                    first = join;
                }
            }
            segments.add(
                    first == 0
                            ? segment
                            : new Segment(segment.onsetSeconds() + first / rateHz, segment.samples() - first));
        }
        return header.withSegments(segments);
    }
}
