package dev.rolandic.format.egi;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Limits;
import dev.rolandic.format.SampleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * The big-endian header of a simple binary file. A frame holds the channels and then one value per event code.
 *
 * @param segments 1 in a continuous file
 * @param samples per segment
 */
record RawHeader(
        String path,
        boolean segmented,
        SampleType type,
        int rateHz,
        int channels,
        double microvoltsPerStep,
        List<String> categories,
        int segments,
        long samples,
        List<String> eventCodes,
        long dataStart) {

    static RawHeader read(String path, ByteSource source, List<String> warnings) {
        Cursor cursor = new Cursor(path, source);
        ByteBuffer fixed = cursor.next(30);
        int version = fixed.getInt(0);
        int rateHz = fixed.getChar(20);
        int channels = Limits.require(path, "channels", fixed.getChar(22), Limits.CHANNELS);
        if (version < 2 || version > 7 || rateHz == 0 || channels == 0) {
            throw Bytes.damaged(
                    path,
                    "its header gives version " + version + " with " + channels + " channels at " + rateHz + " Hz");
        }
        boolean segmented = version % 2 == 1;
        List<String> categories = new ArrayList<>();
        for (int left = segmented ? cursor.next(2).getChar() : 0; left > 0; left--) {
            categories.add(cursor.text(cursor.next(1).get() & 0xFF));
        }
        int segments = segmented ? cursor.next(2).getChar() : 1;
        long samples = Integer.toUnsignedLong(cursor.next(4).getInt());
        List<String> codes = new ArrayList<>();
        for (int left = cursor.next(2).getChar(); left > 0; left--) {
            codes.add(cursor.text(4));
        }
        SampleType type = version < 4 ? SampleType.INT16 : version < 6 ? SampleType.FLOAT32 : SampleType.FLOAT64;
        double step = step(path, fixed.getChar(26), fixed.getChar(28), warnings);
        return new RawHeader(
                path, segmented, type, rateHz, channels, step, categories, segments, samples, codes, cursor.position);
    }

    /** With both fields 0, values are stored in microvolts. */
    private static double step(String path, int bits, int rangeMicrovolts, List<String> warnings) {
        if (bits > 64) {
            throw Bytes.damaged(path, "its header gives a converter of " + bits + " bits");
        }
        if ((bits == 0) != (rangeMicrovolts == 0)) {
            warnings.add(
                    "the header gives only one of the converter's bits and range, so values are taken as microvolts");
        }
        return bits == 0 || rangeMicrovolts == 0 ? 1 : Math.scalb((double) rangeMicrovolts, -bits);
    }

    int frameBytes() {
        return (channels + eventCodes.size()) * type.bytes();
    }

    private static final class Cursor {
        private final String path;
        private final ByteSource source;
        private long position;

        Cursor(String path, ByteSource source) {
            this.path = path;
            this.source = source;
        }

        ByteBuffer next(int length) {
            ByteBuffer bytes = Bytes.read(path, source, position, length, ByteOrder.BIG_ENDIAN, "header");
            position += length;
            return bytes;
        }

        String text(int length) {
            return Decoding.field(next(length).array(), 0, length)
                    .replace('\0', ' ')
                    .strip();
        }
    }
}
