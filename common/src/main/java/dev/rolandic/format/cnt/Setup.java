package dev.rolandic.format.cnt;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Limits;
import dev.rolandic.format.SampleType;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The 900-byte SETUP structure and the 75-byte ELECTLOC of each channel.
 *
 * @param promisedSamples often 0 or wrong
 * @param tablePosition the low 32 bits of the event table's position
 * @param blockBytes of one channel in a row, if the file is really stored in blocks
 * @param footerPosition where Scan 4.3 and later describe the file, or 0
 * @param capture how events were captured; 0 is for two extra channels
 */
record Setup(
        String path,
        List<Channel> channels,
        int rateHz,
        long promisedSamples,
        long tablePosition,
        int blockBytes,
        long footerPosition,
        int capture,
        double[] gains,
        double[] offsets) {
    private static final int BYTES = 900;
    private static final int CHANNEL_BYTES = 75;
    private static final int CHANNEL_COUNT_AT = 370;
    private static final int RATE_AT = 376;

    /** A/D steps per volt of the first amplifiers (4,096 over 20 V), to which every sensitivity refers. */
    private static final double STEPS = 204.8;

    /** Text has no zero bytes, whereas the header's unused fields are full of them. */
    static boolean isPlausible(byte[] start) {
        if (start.length < BYTES) {
            return false;
        }
        ByteBuffer bytes = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
        return bytes.getShort(CHANNEL_COUNT_AT) > 0
                && bytes.getChar(RATE_AT) > 0
                && IntStream.range(0, BYTES).filter(i -> start[i] == 0).count() > BYTES / 4;
    }

    static Setup read(String path, ByteSource source) {
        ByteBuffer setup = Bytes.read(path, source, 0, BYTES, ByteOrder.LITTLE_ENDIAN, "header");
        int count = Limits.require(path, "channels", setup.getChar(CHANNEL_COUNT_AT), Limits.CHANNELS);
        int rateHz = setup.getChar(RATE_AT);
        if (count == 0 || rateHz == 0) {
            throw Bytes.damaged(path, "its header gives " + count + " channels at " + rateHz + " Hz");
        }
        ByteBuffer list = Bytes.read(
                path, source, BYTES, (long) count * CHANNEL_BYTES, ByteOrder.LITTLE_ENDIAN, "list of channels");
        List<Channel> channels = new ArrayList<>();
        double[] gains = new double[count];
        double[] offsets = new double[count];
        for (int c = 0; c < count; c++) {
            int at = c * CHANNEL_BYTES;
            String name = label(list, at);
            channels.add(new Channel(name, ChannelType.infer(name, Channel.MICROVOLTS), Channel.MICROVOLTS, rateHz));
            double sensitivity = list.getFloat(at + 59);
            double calibration = list.getFloat(at + 71);
            gains[c] = sensitivity * calibration / STEPS;
            offsets[c] = -list.getShort(at + 47) * gains[c];
            if (!Double.isFinite(gains[c])) {
                throw Bytes.damaged(path, "channel " + name + " has no valid calibration");
            }
        }
        if (Arrays.stream(gains).allMatch(gain -> gain == 0)) {
            throw Bytes.damaged(path, "the calibration of every channel is 0");
        }
        return new Setup(
                path,
                List.copyOf(channels),
                rateHz,
                Integer.toUnsignedLong(setup.getInt(864)),
                Integer.toUnsignedLong(setup.getInt(886)),
                setup.getInt(894),
                Integer.toUnsignedLong(setup.getInt(12)),
                setup.get(885),
                gains,
                offsets);
    }

    private static String label(ByteBuffer list, int at) {
        byte[] label = new byte[10];
        list.get(at, label);
        int length = 0;
        while (length < label.length && label[length] != 0) {
            length++;
        }
        return Decoding.field(label, 0, length).strip();
    }

    long dataStart() {
        return BYTES + (long) CHANNEL_BYTES * channels.size();
    }

    int frameBytes(SampleType type) {
        return channels.size() * type.bytes();
    }
}
