package dev.rolandic.format.edf;

import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Limits;
import dev.rolandic.recording.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time-stamped annotation lists of EDF+: each record's start time, and the events. */
final class Annotations {
    private static final Pattern TIMING =
            Pattern.compile("([+-]\\d{1,12}(?:\\.\\d*)?)(?:\u0015(\\d{1,12}(?:\\.\\d*)?)?)?");

    private final List<Event> events = new ArrayList<>();
    private final String path;

    Annotations(String path) {
        this.path = path;
    }

    /** Collects the events in one annotation signal of one record, and returns the record's start if it is there. */
    OptionalDouble parse(byte[] bytes, long record) {
        OptionalDouble recordStart = OptionalDouble.empty();
        for (int from = 0; from < bytes.length; from++) {
            int to = from;
            while (to < bytes.length && bytes[to] != 0) {
                to++;
            }
            if (to > from) {
                String[] parts = Decoding.field(bytes, from, to - from).split("\u0014", -1);
                Matcher timing = TIMING.matcher(parts[0]);
                if (!timing.matches()) {
                    throw Bytes.damaged(path, "an annotation in data record " + (record + 1) + " has no valid time");
                }
                double onset = Double.parseDouble(timing.group(1));
                double duration = timing.group(2) == null ? 0 : Double.parseDouble(timing.group(2));
                if (from == 0 && parts.length > 1 && parts[1].isEmpty()) {
                    recordStart = OptionalDouble.of(onset);
                }
                Arrays.stream(parts)
                        .skip(1)
                        .filter(label -> !label.isEmpty())
                        .forEach(label -> events.add(new Event(onset, duration, label)));
            }
            Limits.require(path, "events", events.size(), Limits.EVENTS);
            from = to;
        }
        return recordStart;
    }

    List<Event> events(double firstSampleSeconds) {
        return events.stream()
                .map(e -> new Event(e.onsetSeconds() - firstSampleSeconds, e.durationSeconds(), e.label()))
                .sorted(Comparator.comparingDouble(Event::onsetSeconds))
                .toList();
    }
}
