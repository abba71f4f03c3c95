package dev.rolandic.format.xdf;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Format;
import dev.rolandic.format.Gunzipped;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.Limits;
import dev.rolandic.format.ReaderOptions;
import dev.rolandic.format.SampleClock;
import dev.rolandic.format.TimeStamps;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Extensible Data Format of Lab Streaming Layer: one signal stream, with the events of all marker streams. */
public final class XdfFormat implements Format {
    private record Synchronised(
            Header header, List<Event> events, List<Event> eventsOnSamples, Signal signal, ByteSource source)
            implements Recording {
        @Override
        public float[][] read(int[] channels, long first, int count) {
            return signal.read(channels, first, count);
        }

        @Override
        public void close() {
            source.close();
        }
    }

    @Override
    public String name() {
        return "XDF";
    }

    @Override
    public List<String> extensions() {
        return List.of(".xdf", ".xdfz", ".xdf.gz");
    }

    @Override
    public boolean recognises(InputFile file, byte[] start) {
        return Bytes.has(start, 0, "XDF:")
                || (Gunzipped.isPacked(start) && file.name().matches("(?is).*\\.xdf(z|\\.gz)"));
    }

    @Override
    public Recording open(InputFile file) {
        return open(file, ReaderOptions.INFERRED);
    }

    @Override
    public Recording open(InputFile file, ReaderOptions options) {
        ByteSource source = Gunzipped.open(file);
        try {
            return read(new Cursor(file.path(), source), source, options);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private static Recording read(Cursor file, ByteSource source, ReaderOptions options) {
        List<String> warnings = new ArrayList<>();
        List<XdfStream> streams = XdfStream.index(file, source.size(), warnings).stream()
                .filter(s -> s.samples() > 0)
                .toList();
        XdfStream stream = choose(file.path, streams, options.xdfStream(), warnings);
        Limits.require(file.path, "time-stamped samples", stream.samples(), Limits.TIME_STAMPS);
        TimeStamps stamps = new TimeStamps(file.path);
        long sampleBytes =
                (long) stream.channels * stream.sampleType.orElseThrow().bytes();
        stream.forEachSample(file, seconds -> {
            stamps.add(seconds);
            file.take(sampleBytes);
        });
        Optional<SampleClock> clock =
                stamps.roughStep() > 0 ? Optional.of(new SampleClock(file.path, stamps, 1)) : Optional.empty();
        double rateHz = stream.rateHz > 0
                ? stream.rateHz
                : clock.map(SampleClock::effectiveRateHz).orElse(0.0);
        if (stream.rateHz == 0) {
            warnings.add("its stream states no rate, and its time stamps give " + Text.number(rateHz) + " Hz");
        }
        clock.ifPresent(own -> warnings.addAll(own.warnings(rateHz)));
        List<Segment> segments = clock.map(own -> own.segments(rateHz)).orElse(List.of(new Segment(0, stamps.size())));
        List<XdfStream> markers = streams.stream()
                .filter(s -> s.holdsMarkers() && !s.equals(stream))
                .toList();
        List<Event> events = inOrder(Markers.read(file, markers, stamps.get(0), warnings).stream());
        if (!events.isEmpty()) {
            warnOfClocks(Stream.concat(Stream.of(stream), markers.stream()), clock, warnings);
        }
        List<Event> onSamples = clock.map(own -> inOrder(events.stream()
                        .map(e -> new Event(own.amongSamples(e.onsetSeconds(), segments, rateHz), 0, e.label()))))
                .orElse(events);
        double end = segments.get(segments.size() - 1).onsetSeconds()
                + segments.get(segments.size() - 1).samples() / rateHz;
        if (!events.isEmpty() && onSamples.stream().noneMatch(e -> e.onsetSeconds() >= 0 && e.onsetSeconds() < end)) {
            warnings.add("none of its markers falls within the signal, so the streams' clocks may not agree");
        }
        Signal signal = new Signal(file, stream, rateHz, options.xdfMicrovolts(), warnings);
        Header header =
                new Header("XDF", signal.channels, rateHz, segments, warnings).withElectrodes(signal.electrodes);
        return new Synchronised(header, events, onSamples, signal, source);
    }

    private static List<Event> inOrder(Stream<Event> events) {
        return events.sorted(Comparator.comparingDouble(Event::onsetSeconds)).toList();
    }

    private static void warnOfClocks(Stream<XdfStream> used, Optional<SampleClock> clock, List<String> warnings) {
        List<String> unmeasured =
                used.filter(s -> s.offsets.isEmpty()).map(XdfStream::describe).toList();
        if (!unmeasured.isEmpty()) {
            warnings.add("it has no clock offsets for stream " + Text.series(unmeasured)
                    + ", so events are on time only if that ran on the recording computer");
        }
        if (clock.map(SampleClock::jumpsBack).orElse(true)) {
            warnings.add("the signal's time stamps do not rise throughout, so events may lie on the wrong samples");
        }
    }

    /** The stream that the user names, else the only one of EEG, else the longest of a file that has no EEG. */
    private static XdfStream choose(
            String path, List<XdfStream> streams, @Nullable String named, List<String> warnings) {
        List<XdfStream> signals =
                streams.stream().filter(s -> !s.holdsMarkers()).toList();
        if (signals.isEmpty()) {
            throw InputException.inFile(path, "it holds no samples of a signal stream", "Leave it out of the study");
        }
        List<XdfStream> meant = signals.stream()
                .filter(s -> named == null
                        ? s.isEeg()
                        : Stream.of(s.name, s.info.text("source_id"), Integer.toString(s.number))
                                .anyMatch(named::equalsIgnoreCase))
                .toList();
        if (meant.size() > 1 || (meant.isEmpty() && named != null)) {
            throw InputException.inFile(
                    path,
                    meant.isEmpty()
                            ? "it has no signal stream \"" + named + "\""
                            : "several of its streams could be the EEG",
                    "Set xdf.stream to the name or number of one of these: "
                            + describe(meant.isEmpty() ? signals : meant));
        }
        XdfStream chosen = meant.isEmpty()
                ? signals.stream()
                        .max(Comparator.comparingLong(XdfStream::samples))
                        .orElseThrow()
                : meant.get(0);
        if (signals.size() > 1 && named == null) {
            warnings.add("stream " + chosen.describe()
                    + " was read, and xdf.stream can choose one that was passed over: "
                    + describe(signals.stream().filter(s -> !s.equals(chosen)).toList()));
        }
        return chosen;
    }

    private static String describe(List<XdfStream> streams) {
        return Text.list(streams.stream().map(XdfStream::describe).toList());
    }
}
