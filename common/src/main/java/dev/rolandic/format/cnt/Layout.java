package dev.rolandic.format.cnt;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Frames;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.SampleType;
import java.nio.ByteOrder;
import java.util.List;

/**
 * How the samples are really stored, which the header often misstates.
 *
 * @param blockSamples of one channel in a row; 1 if channels are multiplexed
 */
record Layout(SampleType type, int blockSamples, long samples) {
    private static final int LARGEST_BLOCK_BYTES = 1 << 22;

    /** The differences in {@link Excerpts#roughness} that show another layout, and something other than the signal. */
    private static final double SMOOTHER_BITS = 0.2;

    private static final double UNLIKE_BITS = 1.5;

    static Layout find(Setup setup, ByteSource source, EventTable table, List<String> warnings) {
        long bytes = table.dataEnd() - setup.dataStart();
        // Whatever the width, this much is signal and not what is left of a longer recording.
        long narrowBytes = setup.promisedSamples() * setup.frameBytes(SampleType.INT16);
        long sure = narrowBytes > 0 ? Math.min(bytes, Math.max(narrowBytes, 1024)) : bytes;
        Excerpts excerpts = Excerpts.of(setup, source, setup.dataStart(), sure, setup.frameBytes(SampleType.INT32));
        if (bytes < setup.frameBytes(SampleType.INT16)) {
            throw noSamples(setup);
        }
        if (table.kind() == 0 && setup.capture() == 0) {
            refuseEventChannels(setup, excerpts);
        }
        SampleType type = SampleWidth.decide(setup, source, table, excerpts, warnings);
        int block = blockSamples(setup, source, type, bytes, sure, warnings);
        long samples = samples(setup, source, table, type, block, warnings);
        if (samples == 0) {
            throw noSamples(setup);
        }
        return new Layout(type, block, samples);
    }

    private static InputException noSamples(Setup setup) {
        return Bytes.damaged(setup.path(), "it holds no samples");
    }

    private static void refuseEventChannels(Setup setup, Excerpts excerpts) {
        int channels = setup.channels().size();
        double asListed = Math.min(
                excerpts.roughness(SampleType.INT16, channels, 1),
                excerpts.roughness(SampleType.INT16, 2 * channels, 1));
        if (setup.blockBytes() <= 2 && excerpts.roughness(SampleType.INT16, channels + 2, 1) < asListed - UNLIKE_BITS) {
            throw InputException.inFile(
                    setup.path(),
                    "it keeps its events in two extra channels, as the earliest Neuroscan systems did",
                    "Save it with an event table, or export it as EDF");
        }
    }

    private static int blockSamples(
            Setup setup, ByteSource source, SampleType type, long bytes, long sure, List<String> warnings) {
        int channels = setup.channels().size();
        int block = setup.blockBytes() / type.bytes();
        if (block <= 1 || channels == 1) {
            return 1;
        }
        long unit = (long) block * setup.frameBytes(type);
        if (unit > Math.min(bytes, LARGEST_BLOCK_BYTES)) {
            throw Bytes.damaged(
                    setup.path(), "its blocks of " + block + " samples do not fit the file or are over 4 MB each");
        }
        Excerpts excerpts = Excerpts.of(setup, source, setup.dataStart(), Math.max(unit, sure), unit);
        double advantage = excerpts.roughness(type, channels, 1) - excerpts.roughness(type, channels, block);
        if (advantage < -SMOOTHER_BITS) {
            warnings.add(
                    "the header says that channels are stored in blocks, but the signal shows that they are multiplexed");
            return 1;
        }
        if (advantage < SMOOTHER_BITS) {
            warnings.add(
                    "the header says that channels are stored in blocks, which the signal does not confirm, so check the traces");
        }
        return block;
    }

    private static long samples(
            Setup setup, ByteSource source, EventTable table, SampleType type, int block, List<String> warnings) {
        long unit = (long) block * setup.frameBytes(type);
        long bytes = table.dataEnd() - setup.dataStart();
        long held = bytes / unit * block;
        long promised = setup.promisedSamples();
        if (promised > 0 && promised < held && table.kind() != 0 && endsAsPromised(setup, source, type, block, bytes)) {
            warnings.add(
                    "the header counts " + promised + " samples; the " + (bytes - promised * setup.frameBytes(type))
                            + " bytes between them and the event table were ignored");
            return promised;
        }
        if (promised > 0 && promised != held) {
            warnings.add("the header counts " + promised + " samples, but the file holds " + held);
        } else if (bytes % unit != 0) {
            warnings.add(
                    "the samples end in an incomplete " + (block == 1 ? "frame" : "block") + ", which was ignored");
        }
        return held;
    }

    /** Tells a file that was shortened in place from one whose count is stale. */
    private static boolean endsAsPromised(Setup setup, ByteSource source, SampleType type, int block, long bytes) {
        long unit = (long) block * setup.frameBytes(type);
        long used = (setup.promisedSamples() + block - 1) / block * unit;
        if (used == bytes || bytes % unit != 0 || EventTable.startsAt(setup, source, setup.dataStart() + used)) {
            return true;
        }
        int channels = setup.channels().size();
        double before =
                Excerpts.of(setup, source, setup.dataStart(), used, unit).roughness(type, channels, block);
        double after = Excerpts.of(setup, source, setup.dataStart() + used, bytes - used, unit)
                .roughness(type, channels, block);
        return Double.isNaN(after) || Math.abs(after - before) > UNLIKE_BITS;
    }

    OpenRecording.Samples reader(Setup setup, ByteSource source) {
        return blockSamples == 1
                ? Frames.multiplexed(source, setup.dataStart(), type, ByteOrder.LITTLE_ENDIAN, setup.gains())
                        .withOffsets(setup.offsets())
                : new ChannelBlocks(setup, source, type, blockSamples);
    }
}
