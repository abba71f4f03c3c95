package dev.rolandic.format.hdf5;

import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.SampleType;
import dev.rolandic.format.array.Numbers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The numbers of a chunked dataset. As a signal, its last dimension must be the one that varies fastest. */
record ChunkedNumbers(Chunks chunks, SampleType type, ByteOrder order) implements Numbers {
    @Override
    public double[] read(long first, int count) {
        return read(first, 1, count);
    }

    private double[] read(long first, long stride, int count) {
        ByteBuffer bytes = chunks.gather(first, stride, count).order(order);
        double[] values = new double[count];
        Arrays.setAll(values, i -> type.read(bytes, i * type.bytes()));
        return values;
    }

    @Override
    public OpenRecording.Samples multiplexed(double[] gains, double[] offsets) {
        return signal(1, gains.length, gains, offsets);
    }

    @Override
    public OpenRecording.Samples vectorized(long samples, double[] gains, double[] offsets) {
        return signal(samples, 1, gains, offsets);
    }

    private OpenRecording.Samples signal(long channelStride, long timeStride, double[] gains, double[] offsets) {
        int batch = chunks.batch(timeStride);
        return (channels, first, count) -> {
            float[][] values = new float[channels.length][count];
            for (int from = 0; from < count; ) {
                int length = (int) Math.min(count - from, batch - (first + from) % batch);
                for (int i = 0; i < channels.length; i++) {
                    int c = channels[i];
                    double[] stored = read(c * channelStride + (first + from) * timeStride, timeStride, length);
                    for (int t = 0; t < length; t++) {
                        values[i][from + t] = (float) (stored[t] * gains[c] + offsets[c]);
                    }
                }
                from += length;
            }
            return values;
        };
    }
}
