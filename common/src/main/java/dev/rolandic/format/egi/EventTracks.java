package dev.rolandic.format.egi;

import dev.rolandic.format.InputFile;
import dev.rolandic.format.Limits;
import dev.rolandic.recording.Event;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The events of every track of an MFF folder. They are timed by the wall clock, which runs on through pauses. */
final class EventTracks {
    private static final Pattern TIME = Pattern.compile("(.+T[\\d:]+(?:\\.\\d{1,9})?)\\d*(Z|[+-][\\d:]+)?");

    private EventTracks() {}

    private record Stamp(LocalDateTime local, @Nullable ZoneOffset zone) {
        /** A time without a zone is in that of the other. */
        double secondsAfter(Stamp start) {
            Duration elapsed = Duration.between(start.local, local);
            int shift = zone == null || start.zone == null ? 0 : zone.getTotalSeconds() - start.zone.getTotalSeconds();
            return (double) (elapsed.getSeconds() - shift) + elapsed.getNano() / 1e9;
        }
    }

    static List<Event> read(InputFile folder, MffXml info, Timeline timeline) {
        List<Event> events = new ArrayList<>();
        for (InputFile file : folder.children()) {
            if (!file.name().toLowerCase(Locale.ROOT).startsWith("events")
                    || !file.extension().equals(".xml")) {
                continue;
            }
            List<MffXml> track = MffXml.read(file).all("event");
            if (track.isEmpty()) {
                continue;
            }
            Limits.require(folder.path(), "events", (long) events.size() + track.size(), Limits.EVENTS);
            Stamp start = stamp(info, "recordTime");
            for (MffXml event : track) {
                events.add(new Event(
                        stamp(event, "beginTime").secondsAfter(start) - timeline.startSeconds(),
                        event.number("duration", 0) / timeline.ticksPerSecond(),
                        event.text("code").isEmpty() ? event.text("label") : event.text("code")));
            }
        }
        return events;
    }

    private static Stamp stamp(MffXml parent, String name) {
        String text = parent.text(name);
        Matcher parts = TIME.matcher(text);
        if (text.length() > 60 || !parts.matches()) {
            throw parent.invalid(text, name);
        }
        try {
            return new Stamp(
                    LocalDateTime.parse(parts.group(1)), parts.group(2) == null ? null : ZoneOffset.of(parts.group(2)));
        } catch (DateTimeException e) {
            throw parent.invalid(text, name);
        }
    }
}
