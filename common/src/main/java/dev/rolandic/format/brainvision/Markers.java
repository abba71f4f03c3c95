package dev.rolandic.format.brainvision;

import dev.rolandic.format.Limits;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;

/** A BrainVision marker file. */
record Markers(List<Marker> all) {

    /** Its sample counts from 0 here, and from 1 in the file. */
    record Marker(String type, String description, long sample, long length) {}

    static Markers read(Ini ini) {
        List<Marker> all = new ArrayList<>();
        ini.section("Marker Infos").forEach((key, entry) -> {
            List<String> fields = Ini.fields(entry, 4);
            all.add(new Marker(
                    fields.get(0),
                    fields.get(1),
                    Math.round(ini.number(fields.get(2), "the position of " + key)) - 1,
                    fields.get(3).isEmpty() ? 1 : Math.round(ini.number(fields.get(3), "the size of " + key))));
        });
        return new Markers(all);
    }

    List<Event> events(double rateHz) {
        return all.stream()
                .map(marker -> new Event(
                        marker.sample / rateHz, marker.length / rateHz, marker.type + "/" + marker.description))
                .toList();
    }

    private static long epochLength(Ini header) {
        boolean segmented = !header.choice(BrainVisionFormat.COMMON, "SegmentationType", "NOTSEGMENTED")
                .equals("NOTSEGMENTED");
        return segmented ? header.count(BrainVisionFormat.COMMON, "SegmentDataPoints") : 0;
    }

    /** A new segment starts after each pause and with each stored epoch. Marker times run on as if there were no gap. */
    List<Segment> segments(long samples, Ini header, double rateHz) {
        TreeSet<Long> starts = new TreeSet<>(List.of(0L));
        all.stream()
                .filter(marker ->
                        marker.type.equalsIgnoreCase("New Segment") && marker.sample > 0 && marker.sample < samples)
                .forEach(marker -> starts.add(marker.sample));
        long length = epochLength(header);
        if (length > 0) {
            Limits.require(header.path(), "segments", samples / length, Limits.SEGMENTS);
            for (long start = length; start < samples; start += length) {
                starts.add(start);
            }
        }
        return starts.stream()
                .map(start ->
                        new Segment(start / rateHz, Objects.requireNonNullElse(starts.higher(start), samples) - start))
                .toList();
    }

    Header withEpochStart(Header plain, Ini header) {
        long length = epochLength(header);
        List<Long> zeros = all.stream()
                .filter(marker -> length > 0 && marker.type.equalsIgnoreCase("Time 0"))
                .map(marker -> marker.sample % length)
                .distinct()
                .toList();
        return zeros.size() == 1 ? plain.withEpochStart(-zeros.get(0) / plain.samplingRateHz()) : plain;
    }
}
