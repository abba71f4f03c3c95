package dev.rolandic.format.egi;

import dev.rolandic.format.Limits;
import dev.rolandic.recording.Event;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the events of a simple binary file: each is a run of non-zero values on the channel of its code. */
final class EventRuns {
    private static final int SCAN_BYTES = 1 << 20;
    private static final long NONE = -1;

    private EventRuns() {}

    /** Adds those of one segment; those of one code come in order of onset. */
    static void collect(RawHeader header, RawSamples samples, long first, long length, List<Event> events) {
        int[] channels = IntStream.range(0, header.eventCodes().size())
                .map(code -> header.channels() + code)
                .toArray();
        long[] since = new long[channels.length];
        Arrays.fill(since, NONE);
        int batch = Math.max(1, SCAN_BYTES / header.frameBytes());
        long end = first + length;
        for (long from = first; from < end && channels.length > 0; from += batch) {
            float[][] values = samples.read(channels, from, (int) Math.min(batch, end - from));
            for (int code = 0; code < channels.length; code++) {
                for (int t = 0; t < values[code].length; t++) {
                    boolean on = values[code][t] != 0;
                    if (on && since[code] == NONE) {
                        since[code] = from + t;
                    } else if (!on && since[code] != NONE) {
                        add(header, code, since[code], from + t, events);
                        since[code] = NONE;
                    }
                }
            }
        }
        for (int code = 0; code < channels.length; code++) {
            if (since[code] != NONE) {
                add(header, code, since[code], end, events);
            }
        }
    }

    private static void add(RawHeader header, int code, long from, long to, List<Event> events) {
        Limits.require(header.path(), "events or more", events.size() + 1L, Limits.EVENTS);
        double rateHz = header.rateHz();
        events.add(new Event(
                from / rateHz, (to - from) / rateHz, header.eventCodes().get(code)));
    }
}
