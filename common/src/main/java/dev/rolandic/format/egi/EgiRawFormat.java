package dev.rolandic.format.egi;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Format;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** EGI simple binary files of versions 2 to 7: even ones are continuous, odd ones segmented. */
public final class EgiRawFormat implements Format {
    /** Marks the first sample after each break in an "epoch-marked" continuous file. */
    private static final String BREAK = "epoc";

    @Override
    public String name() {
        return "EGI simple binary";
    }

    @Override
    public List<String> extensions() {
        return List.of(".raw");
    }

    /** The version is too weak a signature alone, so the extension or the date after it must fit too. */
    @Override
    public boolean recognises(InputFile file, byte[] start) {
        ByteBuffer bytes = ByteBuffer.wrap(start);
        if (start.length < 10 || bytes.getInt(0) < 2 || bytes.getInt(0) > 7) {
            return false;
        }
        int year = bytes.getShort(4);
        int month = bytes.getShort(6);
        return file.extension().equals(".raw") || (year >= 1980 && year <= 2200 && month >= 1 && month <= 12);
    }

    @Override
    public Recording open(InputFile file) {
        return Bytes.handOver(file, source -> read(file.path(), source));
    }

    private Recording read(String path, ByteSource source) {
        List<String> warnings = new ArrayList<>();
        RawHeader raw = RawHeader.read(path, source, warnings);
        RawSamples samples = RawSamples.of(raw, source, warnings);
        List<Event> events = new ArrayList<>();
        List<Segment> segments = new ArrayList<>();
        for (long first = 0; first < samples.count(); first += samples.perSegment()) {
            double onset = first / (double) raw.rateHz();
            long length = Math.min(samples.perSegment(), samples.count() - first);
            segments.add(new Segment(onset, length));
            if (raw.segmented()) {
                samples.category(first).ifPresent(name -> events.add(new Event(onset, 0, name)));
            }
            EventRuns.collect(raw, samples, first, length, events);
        }
        List<Channel> channels = IntStream.rangeClosed(1, raw.channels())
                .mapToObj(n -> new Channel("E" + n, ChannelType.EEG, Channel.MICROVOLTS, raw.rateHz()))
                .toList();
        List<Segment> stretches =
                raw.segmented() ? segments : splitAtBreaks(raw.rateHz(), samples.count(), events, warnings);
        Header header = new Header(name(), channels, raw.rateHz(), List.copyOf(stretches), List.copyOf(warnings));
        return new OpenRecording(header, events, samples, source::close);
    }

    private static List<Segment> splitAtBreaks(int rateHz, long samples, List<Event> events, List<String> warnings) {
        List<Segment> segments = new ArrayList<>();
        long first = 0;
        for (Event event : events) {
            long at = Math.round(event.onsetSeconds() * rateHz);
            if (event.label().equals(BREAK) && at > first) {
                segments.add(new Segment(first / (double) rateHz, at - first));
                first = at;
            }
        }
        segments.add(new Segment(first / (double) rateHz, samples - first));
        if (segments.size() > 1) {
            warnings.add("the file joins " + segments.size()
                    + " stretches and does not give the time between them, so they are timed end to end");
        }
        return segments;
    }
}
