package dev.rolandic.format.array;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Frames;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.SampleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Numbers that follow each other without a gap, from a byte position on. */
public record FlatNumbers(ByteSource source, long start, SampleType type, ByteOrder order) implements Numbers {
    @Override
    public double[] read(long first, int count) {
        ByteBuffer bytes = ByteBuffer.allocate(count * type.bytes()).order(order);
        source.readFully(start + first * type.bytes(), bytes.array(), 0, bytes.capacity());
        double[] values = new double[count];
        Arrays.setAll(values, i -> type.read(bytes, i * type.bytes()));
        return values;
    }

    @Override
    public OpenRecording.Samples multiplexed(double[] gains, double[] offsets) {
        return Frames.multiplexed(source, start, type, order, gains).withOffsets(offsets);
    }

    @Override
    public OpenRecording.Samples vectorized(long samples, double[] gains, double[] offsets) {
        return Frames.vectorized(source, start, samples, type, order, gains).withOffsets(offsets);
    }
}
