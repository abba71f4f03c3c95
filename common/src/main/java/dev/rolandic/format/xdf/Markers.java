package dev.rolandic.format.xdf;

import dev.rolandic.Text;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Limits;
import dev.rolandic.format.SampleType;
import dev.rolandic.recording.Event;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** The events of all marker streams. */
final class Markers {
    private final Cursor file;
    private final List<Event> events = new ArrayList<>();
    private long characters;
    private String held = "";

    private Markers(Cursor file) {
        this.file = file;
    }

    /** Timed from this moment of the recording computer's clock. */
    static List<Event> read(Cursor file, List<XdfStream> streams, double startSeconds, List<String> warnings) {
        Markers markers = new Markers(file);
        Map<String, XdfStream> senders = new HashMap<>();
        Set<String> shared = new TreeSet<>();
        for (XdfStream stream : streams) {
            int before = markers.events.size();
            markers.held = "";
            stream.forEachSample(file, seconds -> markers.add(stream, seconds - startSeconds));
            markers.events.subList(before, markers.events.size()).stream()
                    .map(Event::label)
                    .filter(label ->
                            !senders.computeIfAbsent(label, key -> stream).equals(stream))
                    .forEach(shared::add);
        }
        if (!shared.isEmpty()) {
            warnings.add(
                    "several marker streams hold the codes " + Text.list(shared) + ", so one event may count twice");
        }
        return markers.events;
    }

    /** A stream of numbers at a fixed rate is a trigger line, on which only a change to a code other than 0 is an event. */
    private void add(XdfStream stream, double onsetSeconds) {
        StringJoiner parts = new StringJoiner("/");
        for (int c = 0; c < stream.channels; c++) {
            String part = stream.sampleType.map(this::number).orElseGet(this::text);
            if (!part.isBlank()) {
                parts.add(part);
            }
        }
        String label = parts.toString();
        boolean line = stream.rateHz > 0 && stream.sampleType.isPresent();
        if (!label.isEmpty()
                && !(line
                        && (label.equals(held)
                                || label.replace("0", "").replace("/", "").isEmpty()))) {
            characters += label.length();
            Limits.require(file.path, "characters of markers", characters, Limits.TEXT_BYTES);
            Limits.require(file.path, "events", events.size() + 1L, Limits.EVENTS);
            events.add(new Event(onsetSeconds, 0, label));
        }
        held = label;
    }

    private String number(SampleType type) {
        ByteBuffer bytes = file.take(type.bytes());
        double value = type.read(bytes, bytes.position());
        return Double.isNaN(value) ? "" : Text.number(value, type == SampleType.FLOAT32 && value % 1 != 0 ? 7 : 16);
    }

    private String text() {
        byte[] bytes = file.bytes(file.count());
        return Decoding.field(bytes, 0, bytes.length);
    }
}
