package dev.rolandic.format.cnt;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.SampleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The SynAmps layout: some samples of the first channel, as many of the second, and so on, over and over. */
record ChannelBlocks(Setup setup, ByteSource source, SampleType type, int blockSamples)
        implements OpenRecording.Samples {
    private static final int READ_BYTES = 1 << 18;

    @Override
    public float[][] read(int[] channels, long first, int count) {
        float[][] values = new float[channels.length][count];
        int blockBytes = blockSamples * setup.frameBytes(type);
        int batch = Math.max(1, READ_BYTES / blockBytes);
        ByteBuffer buffer = ByteBuffer.allocate(batch * blockBytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int done = 0; done < count; ) {
            int skip = (int) ((first + done) % blockSamples);
            int length = Math.min(count - done, batch * blockSamples - skip);
            int blocks = (skip + length + blockSamples - 1) / blockSamples;
            source.readFully(
                    setup.dataStart() + (first + done) / blockSamples * blockBytes,
                    buffer.array(),
                    0,
                    blocks * blockBytes);
            for (int i = 0; i < channels.length; i++) {
                int c = channels[i];
                for (int t = skip; t < skip + length; t++) {
                    int at = t / blockSamples * blockBytes + (c * blockSamples + t % blockSamples) * type.bytes();
                    values[i][done + t - skip] =
                            (float) (type.read(buffer, at) * setup.gains()[c] + setup.offsets()[c]);
                }
            }
            done += length;
        }
        return values;
    }
}
