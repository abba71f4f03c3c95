package dev.rolandic.format.cnt;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.TestFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntBinaryOperator;

/** Writes a CNT file at 500 Hz in which a stored value v means (v − 10) / 4 µV. */
final class CntWriter {
    int channels = 6;
    int samples = 400;
    int width = 2;
    int tableKind = 2;
    int blockSamples = 1;
    /** If not negative, what the header says instead of the truth. */
    long claimedSamples = -1;

    int claimedBlockBytes = -1;
    /** Frames that the header and events allow for, but that the caller inserts. */
    long hollowFrames;

    boolean footer;
    /** By channel and sample. */
    IntBinaryOperator stored = (c, t) -> (int) (900 * Math.sin(0.05 * t * (1 + c % 5 * 0.1) + 2 * c)) + 37 * (c % 9);
    /** Stimulus code, keypad and frame. */
    long[][] events = {{7, 0, 100}, {40000, 0, 250}};

    float microvolts(int channel, int sample) {
        return (float) ((stored.applyAsInt(channel, sample) - 10) / 4.0);
    }

    int dataStart() {
        return 900 + 75 * channels;
    }

    TestFile file() {
        return new TestFile("subject.CNT", bytes());
    }

    byte[] bytes() {
        int rowBytes = tableKind == 1 ? 8 : 19;
        int frame = channels * width;
        int table = dataStart() + samples * frame;
        int end = table + 9 + rowBytes * events.length;
        ByteBuffer out = ByteBuffer.allocate(end + (footer ? 60 : 0)).order(ByteOrder.LITTLE_ENDIAN);
        out.put("Version 3.0".getBytes(UTF_8));
        out.putShort(370, (short) channels).putShort(376, (short) 500).put(885, (byte) 1);
        out.putInt(864, (int) (claimedSamples < 0 ? samples + hollowFrames : claimedSamples));
        out.putInt(886, (int) (table + hollowFrames * frame));
        out.putInt(894, claimedBlockBytes >= 0 ? claimedBlockBytes : blockSamples == 1 ? 1 : blockSamples * width);
        for (int c = 0; c < channels; c++) {
            int at = 900 + 75 * c;
            out.put(at, (c == 0 ? "VEOG" : "C" + c).getBytes(UTF_8));
            out.putShort(at + 47, (short) 10).putFloat(at + 59, 102.4f).putFloat(at + 71, 0.5f);
        }
        out.position(dataStart());
        for (int first = 0; first < samples; first += blockSamples) {
            for (int i = 0; i < channels * blockSamples; i++) {
                int value = stored.applyAsInt(i / blockSamples, first + i % blockSamples);
                if (width == 2) {
                    out.putShort((short) value);
                } else {
                    out.putInt(value);
                }
            }
        }
        out.put((byte) tableKind).putInt(rowBytes * events.length).putInt(0);
        for (int i = 0; i < events.length; i++) {
            long[] event = events[i];
            out.position(table + 9 + i * rowBytes)
                    .putShort((short) event[0])
                    .put((byte) 0)
                    .put((byte) event[1]);
            out.putInt((int) (tableKind == 3 ? event[2] : dataStart() + event[2] * frame));
        }
        if (footer) {
            out.putInt(12, end).put(end, "NSI TDF".getBytes(UTF_8)).put(end + 52, (byte) (width == 4 ? 1 : 0));
        }
        return out.array();
    }
}
