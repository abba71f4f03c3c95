package dev.rolandic.format.xdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.TestFile;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;

/** Writes an XDF file chunk by chunk, as its specification lays them out. */
final class XdfWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    XdfWriter() {
        out.writeBytes("XDF:".getBytes(UTF_8));
    }

    private XdfWriter chunk(int tag, int id, int room, Consumer<ByteBuffer> content) {
        ByteBuffer chunk = ByteBuffer.allocate(room + 64).order(ByteOrder.LITTLE_ENDIAN);
        content.accept(chunk.put((byte) 4).putInt(0).putShort((short) tag).putInt(id));
        out.write(chunk.putInt(1, chunk.position() - 5).array(), 0, chunk.position());
        return this;
    }

    XdfWriter stream(int id, String name, String type, int channels, double rateHz, String format, String described) {
        byte[] xml = ("<?xml version=\"1.0\"?><info><name>" + name + "</name><type>" + type + "</type><channel_count>"
                        + channels
                        + "</channel_count><nominal_srate>" + rateHz + "</nominal_srate><channel_format>" + format
                        + "</channel_format><desc><channels>" + described + "</channels></desc></info>")
                .getBytes(UTF_8);
        return chunk(2, id, xml.length, chunk -> chunk.put(xml));
    }

    /** One channel Cz of float32, in millivolts. */
    XdfWriter eeg(int id, String name, double rateHz) {
        return stream(
                id, name, "EEG", 1, rateHz, "float32", "<channel><label>Cz</label><unit>millivolts</unit></channel>");
    }

    /** Samples of one channel, whose values count up from the first. A stamp of NaN is left out. */
    XdfWriter samples(int id, int first, double... stamps) {
        return chunk(3, id, 13 * stamps.length, chunk -> {
            chunk.put((byte) 4).putInt(stamps.length);
            for (int i = 0; i < stamps.length; i++) {
                (Double.isNaN(stamps[i])
                                ? chunk.put((byte) 0)
                                : chunk.put((byte) 8).putDouble(stamps[i]))
                        .putFloat(first + i);
            }
        });
    }

    XdfWriter marker(int id, double stamp, String label) {
        byte[] text = label.getBytes(UTF_8);
        return chunk(
                3,
                id,
                text.length,
                chunk -> chunk.put(new byte[] {1, 1, 8})
                        .putDouble(stamp)
                        .put((byte) 1)
                        .put((byte) text.length)
                        .put(text));
    }

    XdfWriter offset(int id, double seconds, double offsetSeconds) {
        return chunk(4, id, 0, chunk -> chunk.putDouble(seconds).putDouble(offsetSeconds));
    }

    TestFile file() {
        return new TestFile("a.xdf", out.toByteArray());
    }
}
