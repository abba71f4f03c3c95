package dev.rolandic.format.fif;

import dev.rolandic.format.Bytes;
import dev.rolandic.format.Frames;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.SampleType;
import dev.rolandic.format.fif.Tags.Tag;
import dev.rolandic.recording.Segment;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The data buffers of a raw FIF file and of the files that continue it. A skip in the acquisition starts a segment. */
final class Buffers implements OpenRecording.Samples {
    /** Raw data, continuous data, and data recorded with active shielding. */
    static final List<Integer> RAW_BLOCKS = List.of(102, 112, 119);

    private static final int FIRST_SAMPLE = 208;
    private static final int SKIPPED_BUFFERS = 301;
    private static final int SKIPPED_SAMPLES = 303;

    private record Buffer(Tags file, long position, SampleType type, int samples) {}

    private final MeasurementInfo info;
    private final NavigableMap<Long, Buffer> byFirstSample = new TreeMap<>();
    final List<Segment> segments = new ArrayList<>();
    private long stored;

    /** These count from the start of the acquisition. */
    private long first;

    private long end;

    Buffers(MeasurementInfo info) {
        this.info = info;
    }

    long firstSample() {
        return first;
    }

    void addAll(Tags file) {
        long at = end;
        long skipped = 0;
        for (Tag tag : file.all) {
            switch (RAW_BLOCKS.contains(tag.block().kind()) ? tag.kind() : 0) {
                case FIRST_SAMPLE -> at = (int) file.number(tag);
                case SKIPPED_BUFFERS -> skipped += (int) file.number(tag);
                case SKIPPED_SAMPLES -> at += (int) file.number(tag);
                case Tags.DATA_BUFFER -> {
                    SampleType type = file.sampleType(tag);
                    int sampleBytes = type.bytes() * info.gains.length;
                    if (tag.bytes() == 0 || tag.bytes() % sampleBytes != 0) {
                        throw Bytes.damaged(file.path, "a buffer does not hold whole samples of all channels");
                    }
                    Buffer buffer = new Buffer(file, tag.position(), type, tag.bytes() / sampleBytes);
                    add(buffer, at + skipped * buffer.samples);
                    at = end;
                    skipped = 0;
                }
                default -> {}
            }
        }
    }

    private void add(Buffer buffer, long at) {
        if (segments.isEmpty()) {
            first = at;
        } else if (at < end) {
            throw Bytes.damaged(buffer.file.path, "its samples overlap in time");
        }
        if (segments.isEmpty() || at > end) {
            segments.add(new Segment((at - first) / info.rateHz, 0));
        }
        Segment last = segments.remove(segments.size() - 1);
        segments.add(new Segment(last.onsetSeconds(), last.samples() + buffer.samples));
        byFirstSample.put(stored, buffer);
        stored += buffer.samples;
        end = at + buffer.samples;
    }

    @Override
    public float[][] read(int[] channels, long from, int count) {
        Objects.checkFromIndexSize(from, count, stored);
        float[][] values = new float[channels.length][count];
        for (int done = 0; done < count; ) {
            Map.Entry<Long, Buffer> entry = Objects.requireNonNull(byFirstSample.floorEntry(from + done));
            Buffer buffer = entry.getValue();
            long within = from + done - entry.getKey();
            int length = (int) Math.min(count - done, buffer.samples - within);
            float[][] part = Frames.multiplexed(
                            buffer.file.source, buffer.position, buffer.type, ByteOrder.BIG_ENDIAN, info.gains)
                    .read(channels, within, length);
            for (int c = 0; c < channels.length; c++) {
                System.arraycopy(part[c], 0, values[c], done, length);
            }
            done += length;
        }
        return values;
    }
}
