package dev.rolandic.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A matrix of binary samples in a file. Sample t of channel c lies at start + c · channelBytes + t · sampleBytes, and
 * its value is stored · gains[c] + offsets[c].
 */
public record Frames(
        ByteSource source,
        long start,
        long channelBytes,
        int sampleBytes,
        SampleType type,
        ByteOrder order,
        double[] gains,
        double[] offsets)
        implements OpenRecording.Samples {
    /** Small enough to stay in the cache while it is taken apart into channels. */
    private static final int READ_BYTES = 1 << 18;

    /** One value of every channel, then the next of every channel. */
    public static Frames multiplexed(ByteSource source, long start, SampleType type, ByteOrder order, double[] gains) {
        return new Frames(
                source, start, type.bytes(), gains.length * type.bytes(), type, order, gains, new double[gains.length]);
    }

    /** All of one channel, then all of the next. */
    public static Frames vectorized(
            ByteSource source, long start, long samples, SampleType type, ByteOrder order, double[] gains) {
        return new Frames(
                source, start, samples * type.bytes(), type.bytes(), type, order, gains, new double[gains.length]);
    }

    public Frames withOffsets(double[] newOffsets) {
        return new Frames(source, start, channelBytes, sampleBytes, type, order, gains, newOffsets);
    }

    @Override
    public float[][] read(int[] channels, long first, int count) {
        float[][] values = new float[channels.length][count];
        boolean interleaved = channelBytes < sampleBytes;
        int batch = Math.min(count, Math.max(1, READ_BYTES / sampleBytes));
        ByteBuffer buffer = ByteBuffer.allocate(batch * sampleBytes).order(order);
        for (int from = 0; from < count; from += batch) {
            int length = Math.min(batch, count - from);
            for (int i = 0; i < channels.length; i++) {
                int c = channels[i];
                if (i == 0 || !interleaved) {
                    source.readFully(
                            start + (first + from) * sampleBytes + (interleaved ? 0 : c * channelBytes),
                            buffer.array(),
                            0,
                            length * sampleBytes);
                }
                decode(buffer, interleaved ? (int) (c * channelBytes) : 0, c, values[i], from, length);
            }
        }
        return values;
    }

    private void decode(ByteBuffer buffer, int at, int channel, float[] into, int from, int length) {
        double gain = gains[channel];
        double offset = offsets[channel];
        for (int t = 0; t < length; t++) {
            into[from + t] = (float) (type.read(buffer, at + t * sampleBytes) * gain + offset);
        }
    }
}
