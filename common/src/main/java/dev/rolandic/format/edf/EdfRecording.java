package dev.rolandic.format.edf;

import dev.rolandic.Text;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.SampleType;
import dev.rolandic.format.edf.EdfHeader.Signal;
import dev.rolandic.recording.Calibration;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** An open EDF file. Opening it reads the annotations too, since they say where the gaps are. */
final class EdfRecording implements Recording {
    private static final int READ_BYTES = 1 << 20;

    private final ByteSource source;
    private final EdfHeader layout;
    private final List<Signal> signals;
    private final Header header;
    private final List<Event> events;

    EdfRecording(String path, ByteSource source, EdfHeader layout) {
        this.source = source;
        this.layout = layout;
        signals = layout.signals().stream().filter(s -> !s.isAnnotations()).toList();
        List<Channel> channels = signals.stream()
                .map(s -> new Channel(
                        s.label(),
                        ChannelType.infer(s.label(), s.unit()),
                        s.unit(),
                        s.samples() / layout.recordSeconds()))
                .toList();
        int perRecord = signals.stream().mapToInt(Signal::samples).max().orElse(0);
        double rate = perRecord == 0 ? 0 : perRecord / layout.recordSeconds();

        Annotations annotations = new Annotations(path);
        List<Signal> annotationSignals =
                layout.signals().stream().filter(Signal::isAnnotations).toList();
        List<Segment> segments = new ArrayList<>();
        List<String> warnings = new ArrayList<>(layout.warnings());
        double origin = 0;
        double segmentOnset = 0;
        long segmentRecord = 0;
        for (long record = 0; record < layout.records() && !annotationSignals.isEmpty(); record++) {
            OptionalDouble start = readAnnotations(annotations, annotationSignals, record);
            if (start.isEmpty() && layout.discontinuous()) {
                throw Bytes.damaged(path, "data record " + (record + 1) + " has no start time");
            }
            if (record == 0) {
                origin = start.orElse(0);
            }
            if (start.isEmpty() || perRecord == 0) {
                continue;
            }
            double gap =
                    start.getAsDouble() - origin - segmentOnset - (record - segmentRecord) * layout.recordSeconds();
            // Stamps are rounded by their writers. In a file that claims to be continuous, only a plain jump counts.
            double tolerance = layout.discontinuous() ? Math.max(0.5 / rate, 1e-3) : 0.5 * layout.recordSeconds();
            if (gap < -tolerance && layout.discontinuous()) {
                throw Bytes.damaged(path, "data record " + (record + 1) + " starts before the one before it ends");
            }
            if (gap > tolerance) {
                segments.add(new Segment(segmentOnset, (record - segmentRecord) * perRecord));
                segmentOnset = start.getAsDouble() - origin;
                segmentRecord = record;
            }
        }
        if (!segments.isEmpty() && !layout.discontinuous()) {
            warnings.add(
                    "the file is marked as continuous, but its time stamps show " + Text.count(segments.size(), "gap"));
        }
        segments.add(new Segment(segmentOnset, (layout.records() - segmentRecord) * perRecord));
        header = new Header(
                        (layout.type() == SampleType.INT24 ? "BDF" : "EDF")
                                + (layout.discontinuous() ? "+D" : annotationSignals.isEmpty() ? "" : "+C"),
                        channels,
                        rate,
                        segments,
                        warnings)
                .withCalibrations(signals.stream()
                        .map(s -> new Calibration(s.gain(), s.offset()))
                        .toList());
        events = annotations.events(origin);
    }

    private OptionalDouble readAnnotations(Annotations annotations, List<Signal> annotationSignals, long record) {
        OptionalDouble start = OptionalDouble.empty();
        for (int i = 0; i < annotationSignals.size(); i++) {
            Signal signal = annotationSignals.get(i);
            byte[] bytes = new byte[signal.samples() * layout.type().bytes()];
            source.readFully(layout.position(record) + signal.start(), bytes, 0, bytes.length);
            OptionalDouble stamp = annotations.parse(bytes, record);
            start = i == 0 ? stamp : start;
        }
        return start;
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public List<Event> events() {
        return events;
    }

    @Override
    public float[][] read(int[] channels, long first, int count) {
        float[][] values = new float[channels.length][count];
        int perRecord = signals.get(channels[0]).samples();
        long end = (first + count + perRecord - 1) / perRecord;
        int batch = (int) Math.min(end - first / perRecord, Math.max(1, READ_BYTES / layout.recordBytes()));
        ByteBuffer bytes = ByteBuffer.allocate(batch * layout.recordBytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (long record = first / perRecord; record < end; record += batch) {
            int records = (int) Math.min(batch, end - record);
            source.readFully(layout.position(record), bytes.array(), 0, records * layout.recordBytes());
            for (int r = 0; r < records; r++) {
                int target = (int) ((record + r) * perRecord - first);
                for (int c = 0; c < channels.length; c++) {
                    decode(bytes, r * layout.recordBytes(), signals.get(channels[c]), values[c], target);
                }
            }
        }
        return values;
    }

    /** Decodes the part of one record that falls inside the array when its first sample is put at the target. */
    private void decode(ByteBuffer bytes, int recordStart, Signal signal, float[] into, int target) {
        int end = Math.min(signal.samples(), into.length - target);
        for (int i = Math.max(0, -target); i < end; i++) {
            double stored = layout.type()
                    .read(
                            bytes,
                            recordStart + signal.start() + i * layout.type().bytes());
            into[target + i] = (float) (stored * signal.gain() + signal.offset());
        }
    }

    @Override
    public void close() {
        source.close();
    }
}
