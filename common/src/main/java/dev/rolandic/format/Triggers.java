package dev.rolandic.format;

import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Events that a recording keeps as the values of a trigger channel, as BioSemi's Status does. */
public final class Triggers {
    /** Above these bits lie the amplifier's own flags, such as a low battery. */
    private static final int CODE_BITS = 0xFFFF;

    private static final int CHUNK = 1 << 18;

    private Triggers() {}

    /**
     * Each change of the first trigger channel to a code other than zero. The value at the very first sample is a state,
     * not a change. A channel that changes more often than any experiment would holds no codes.
     */
    public static List<Event> of(Recording recording) {
        Header header = recording.header();
        OptionalInt index = IntStream.range(0, header.channels().size())
                .filter(c -> header.channels().get(c).type() == ChannelType.TRIGGER)
                .findFirst();
        if (index.isEmpty()) {
            return List.of();
        }
        double rateHz = header.channels().get(index.getAsInt()).samplingRateHz();
        List<Event> events = new ArrayList<>();
        long start = 0;
        int before = -1;
        for (Segment segment : header.segments()) {
            long length = Math.round(segment.samples() * rateHz / header.samplingRateHz());
            for (long from = 0; from < length; from += CHUNK) {
                float[] values = recording
                        .read(new int[] {index.getAsInt()}, start + from, (int) Math.min(CHUNK, length - from))[0];
                for (int t = 0; t < values.length; t++) {
                    int code = Math.round(values[t]) & CODE_BITS;
                    if (code != before && code != 0 && before >= 0) {
                        events.add(new Event(segment.onsetSeconds() + (from + t) / rateHz, 0, Integer.toString(code)));
                    }
                    before = code;
                }
                if (events.size() > Limits.EVENTS) {
                    return List.of();
                }
            }
            start += length;
        }
        return events;
    }

    /** The events and the triggers together. A code that the events have too is taken from them alone. */
    public static List<Event> withEvents(Recording recording) {
        Set<String> labels =
                recording.events().stream().map(event -> event.label().strip()).collect(Collectors.toSet());
        return Stream.concat(
                        recording.events().stream(),
                        of(recording).stream().filter(trigger -> !labels.contains(trigger.label())))
                .sorted(Comparator.comparingDouble(Event::onsetSeconds))
                .toList();
    }
}
