package dev.rolandic.format.egi;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Frames;
import dev.rolandic.format.Limits;
import dev.rolandic.format.OpenRecording;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The frames of a simple binary file, in which event codes count as further channels.
 *
 * @param count whole frames in all segments
 */
record RawSamples(RawHeader header, ByteSource source, long perSegment, long count, double[] gains)
        implements OpenRecording.Samples {
    /** Each segment starts with its category (2 bytes) and a time stamp (4). */
    private static final int SEGMENT_HEAD_BYTES = 6;

    static RawSamples of(RawHeader header, ByteSource source, List<String> warnings) {
        long bytes = source.size() - header.dataStart();
        long promised = header.segments() * header.samples();
        // A part of an epoch is of no use, so a segmented file keeps only whole ones.
        long held = header.segmented() ? bytes / segmentBytes(header) * header.samples() : bytes / header.frameBytes();
        long count = promised == 0 ? held : Math.min(promised, held);
        if (count == 0) {
            throw Bytes.damaged(header.path(), "it holds no whole " + (header.segmented() ? "segment" : "sample"));
        }
        if (promised == 0) {
            warnings.add("the header counts no samples, as if the file was never closed; it holds " + held);
        } else if (held < promised) {
            warnings.add("the file is cut short: it holds " + held + " of " + promised + " samples");
        } else if (held > promised) {
            warnings.add("the header counts " + promised + " samples; " + (held - promised) + " more were ignored");
        }
        long perSegment = header.segmented() ? header.samples() : count;
        Limits.require(header.path(), "segments", count / perSegment, Limits.SEGMENTS);
        double[] gains = new double[header.channels() + header.eventCodes().size()];
        Arrays.setAll(gains, c -> c < header.channels() ? header.microvoltsPerStep() : 1);
        return new RawSamples(header, source, perSegment, count, gains);
    }

    private static long segmentBytes(RawHeader header) {
        return SEGMENT_HEAD_BYTES + header.samples() * header.frameBytes();
    }

    private long segmentStart(long sample) {
        return header.dataStart() + sample / perSegment * segmentBytes(header);
    }

    /** Of the segment that holds a sample; empty if the file has no categories. */
    Optional<String> category(long sample) {
        List<String> names = header.categories();
        if (names.isEmpty()) {
            return Optional.empty();
        }
        int number = Bytes.read(header.path(), source, segmentStart(sample), 2, ByteOrder.BIG_ENDIAN, "segment")
                .getChar();
        if (number < 1 || number > names.size()) {
            throw Bytes.damaged(
                    header.path(),
                    "segment " + (sample / perSegment + 1) + " is of category " + number + ", but they run from 1 to "
                            + names.size());
        }
        return Optional.of(names.get(number - 1));
    }

    @Override
    public float[][] read(int[] channels, long first, int length) {
        if (!header.segmented()) {
            return frames(header.dataStart()).read(channels, first, length);
        }
        float[][] values = new float[channels.length][length];
        for (int done = 0; done < length; ) {
            long within = (first + done) % perSegment;
            int part = (int) Math.min(length - done, perSegment - within);
            float[][] read =
                    frames(segmentStart(first + done) + SEGMENT_HEAD_BYTES).read(channels, within, part);
            for (int i = 0; i < channels.length; i++) {
                System.arraycopy(read[i], 0, values[i], done, part);
            }
            done += part;
        }
        return values;
    }

    private Frames frames(long start) {
        return Frames.multiplexed(source, start, header.type(), ByteOrder.BIG_ENDIAN, gains);
    }
}
