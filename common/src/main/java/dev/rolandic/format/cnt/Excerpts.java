package dev.rolandic.format.cnt;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.SampleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** A few short stretches of the samples, to test guesses at their layout: the right one makes the signal smooth. */
record Excerpts(int channels, List<ByteBuffer> stretches) {
    private static final int STRETCHES = 6;
    private static final int STRETCH_BYTES = 1 << 16;
    private static final int ENOUGH_STEPS = 30;

    /** Spread over a range of the file. Each starts a multiple of {@code unitBytes} into it. */
    static Excerpts of(Setup setup, ByteSource source, long start, long bytes, long unitBytes) {
        long length =
                Math.min(bytes, Math.max(STRETCH_BYTES, Math.max(unitBytes, 4L * setup.frameBytes(SampleType.INT32))));
        long count = length == 0 ? 0 : Math.min(STRETCHES, bytes / length);
        List<ByteBuffer> stretches = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long offset = bytes / count * i / unitBytes * unitBytes;
            stretches.add(Bytes.read(setup.path(), source, start + offset, length, ByteOrder.LITTLE_ENDIAN, "samples"));
        }
        return new Excerpts(setup.channels().size(), stretches);
    }

    /**
     * 1 for 32 bits, -1 for 16 and 0 if the signal does not tell. From one wide sample to the next, the low half nearly
     * always moves far more than the high half. If the halves are two narrow samples, each does so at most half the time.
     */
    int widthSign() {
        int lag = 4 * channels;
        long steps = 0;
        long wide = 0;
        long lowTravel = 0;
        for (ByteBuffer bytes : stretches) {
            for (int at = lag; at + 4 <= bytes.limit(); at += 4) {
                long step = Math.abs((long) bytes.getInt(at) - bytes.getInt(at - lag));
                int low = Math.abs((short) (bytes.getShort(at) - bytes.getShort(at - lag)));
                int high = Math.abs(bytes.getShort(at + 2) - bytes.getShort(at + 2 - lag));
                steps += step > 0 ? 1 : 0;
                wide += step > 0 && (step <= Short.MAX_VALUE || low > 4 * high) ? 1 : 0;
                lowTravel += low;
            }
        }
        if (steps < ENOUGH_STEPS || lowTravel == 0) {
            return 0;
        }
        if (wide > 0.85 * steps) {
            // Among very few narrow channels, every second one may happen to be quiet.
            return channels <= 4
                            && roughness(SampleType.INT16, channels, 1) < roughness(SampleType.INT16, 2 * channels, 1)
                    ? 0
                    : 1;
        }
        // Low halves that are pure noise move by 16,384 on average, as they do in wide samples at full scale.
        return wide < 0.65 * steps && lowTravel < 12_000 * steps ? -1 : 0;
    }

    /** The mean size, in bits, of the step from a sample to the next of its channel; NaN if there are none. */
    double roughness(SampleType type, int channelCount, int blockSamples) {
        int toNextBlock = (channelCount - 1) * blockSamples + 1;
        double sum = 0;
        long steps = 0;
        for (ByteBuffer bytes : stretches) {
            int values = bytes.limit() / type.bytes();
            for (int i = 0; i < values; i++) {
                int next = i + ((i + 1) % blockSamples == 0 ? toNextBlock : 1);
                if (next < values) {
                    sum += Math.log1p(
                            Math.abs(type.read(bytes, next * type.bytes()) - type.read(bytes, i * type.bytes())));
                    steps++;
                }
            }
        }
        return sum / (double) steps / Math.log(2);
    }
}
