package dev.rolandic.analysis.cleaning;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.cohort.RecordingSettings;
import dev.rolandic.cohort.Run;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Segment;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How continuous states, such as rest, are cut into segments that then serve as epochs.
 *
 * @param overlap the share of a segment that the next one repeats
 * @param spanSeconds the part of each state that is used, from its start; unset for all
 */
public record States(double segmentSeconds, double overlap, OptionalSetting<Range> spanSeconds)
        implements Serializable {
    /** The one state of a study that names none. */
    private static final String ONLY = "rest";

    /** Unset in a study of trials. */
    static OptionalSetting<States> read(Settings settings) {
        OptionalSetting<Double> segment =
                settings.get("rest.segment", Values.unless("off", 0.0, Values.quantity(Unit.SECONDS, 0.25, 600)));
        double overlap = settings.get("rest.overlap", Values.quantity(Unit.SHARE, 0, 0.75));
        OptionalSetting<Range> span =
                settings.get("rest.span", Values.unless("all", 0, Values.range(Unit.SECONDS, 0, 1e6)));
        if (settings.has("rest") && !settings.has("rest.segment")) {
            settings.problem("rest.segment", "the rest section needs it. Write a length such as 2 s");
        }
        return segment.isGiven()
                ? new OptionalSetting.Given<>(new States(segment.orElse(0.0), overlap, span))
                : new OptionalSetting.Unset<>(0);
    }

    /** The states of a study without a conditions section: those that its pattern lists, or else one. */
    static Map<String, List<String>> implied(RecordingSettings sources) {
        Map<String, List<String>> states = new LinkedHashMap<>();
        sources.listedConditions().forEach(name -> states.put(name, List.of()));
        return states.isEmpty() ? Map.of(ONLY, List.of()) : states;
    }

    /**
     * A run's segments as events, each with its state's name in place of a code, in order of onset.
     *
     * @param cleaning as it is for this run's file
     */
    List<Event> segments(Run run, Cleaning cleaning) {
        List<Event> segments = new ArrayList<>();
        Range whole = Segments.whole(run);
        cleaning.conditions().forEach((name, codes) -> {
            if (codes.isEmpty()) {
                cut(run, whole, name, segments);
            }
        });
        List<Event> events = run.recording().events();
        for (int e = 0; e < events.size(); e++) {
            Event start = events.get(e);
            // An event of a sample or two only marks a start, and its state lasts until the next event.
            double end = start.durationSeconds() > 2.5 / run.header().samplingRateHz()
                    ? start.onsetSeconds() + start.durationSeconds()
                    : events.subList(e, events.size()).stream()
                            .mapToDouble(Event::onsetSeconds)
                            .filter(onset -> onset > start.onsetSeconds() + 1e-6)
                            .findFirst()
                            .orElse(whole.to());
            cleaning.conditionOf(start.label())
                    .ifPresent(name -> cut(run, new Range(start.onsetSeconds(), end), name, segments));
        }
        return segments.stream()
                .distinct()
                .sorted(Comparator.comparingDouble(Event::onsetSeconds))
                .toList();
    }

    private void cut(Run run, Range state, String name, List<Event> segments) {
        Range span = spanSeconds.orElse(new Range(0, state.length()));
        double slack = 0.25 / run.header().samplingRateHz();
        for (Segment stretch : run.header().segments()) {
            Range recorded = Segments.seconds(run, stretch);
            double from = Math.max(recorded.from(), state.from() + span.from());
            double to = Math.min(recorded.to(), Math.min(state.to(), state.from() + span.to()));
            for (int k = 0; from + k * stepSeconds() + segmentSeconds <= to + slack; k++) {
                segments.add(new Event(from + k * stepSeconds(), 0, name));
            }
        }
    }

    private double stepSeconds() {
        return segmentSeconds * (1 - overlap);
    }

    /** The most seconds of segments that a recording of this length gives. */
    double mostSeconds(double recordedSeconds) {
        return recordedSeconds / (1 - overlap);
    }

    String describe() {
        return "cut into segments of " + Text.number(segmentSeconds) + " s"
                + (overlap > 0 ? " that overlapped by " + Text.percent(overlap) : "")
                + spanSeconds.describe(span -> ", from " + span.describe("s") + " of each state");
    }
}
