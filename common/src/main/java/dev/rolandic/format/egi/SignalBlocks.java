package dev.rolandic.format.egi;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Frames;
import dev.rolandic.format.Limits;
import dev.rolandic.format.SampleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The index of a signal file. It is a row of blocks, each with all samples of one channel and then of the next. A block
 * starts with 1 and a header, or with 0 if the last header still holds.
 *
 * @param rateHz 0 if there are no blocks
 * @param cutShort whether a part of a block follows the last whole one
 */
record SignalBlocks(
        String path,
        ByteSource source,
        int channels,
        int rateHz,
        SampleType type,
        List<Block> blocks,
        boolean cutShort) {
    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;
    private static final int FIXED_BYTES = 16;
    private static final int MOST_BLOCKS = 2_000_000;

    record Block(long position, long first, int samples) {
        long end() {
            return first + samples;
        }
    }

    private record Shape(int channels, int rateHz, SampleType type, int samples) {
        long bytes() {
            return (long) channels * samples * type.bytes();
        }
    }

    static SignalBlocks index(String path, ByteSource source) {
        List<Block> blocks = new ArrayList<>();
        Shape shape = new Shape(0, 0, SampleType.FLOAT32, 0);
        long size = source.size();
        long position = 0;
        long first = 0;
        while (size - position >= 4) {
            ByteBuffer head =
                    Bytes.read(path, source, position, Math.min(FIXED_BYTES, size - position), ORDER, "block");
            int flag = head.getInt(0);
            long data = position + 4;
            if (flag == 1) {
                if (head.limit() < FIXED_BYTES || head.getInt(4) > size - position) {
                    break;
                }
                Shape next = shape(path, source, position, head);
                if (!blocks.isEmpty()
                        && (next.channels() != shape.channels()
                                || next.rateHz() != shape.rateHz()
                                || next.type() != shape.type())) {
                    throw Bytes.damaged(path, "its channels or sampling rate change at block " + (blocks.size() + 1));
                }
                shape = next;
                data = position + head.getInt(4);
            } else if (flag != 0 || blocks.isEmpty()) {
                throw Bytes.damaged(path, "block " + (blocks.size() + 1) + " has no valid header");
            }
            if (shape.bytes() > size - data) {
                break;
            }
            Limits.require(path, "blocks or more", blocks.size() + 1L, MOST_BLOCKS);
            blocks.add(new Block(data, first, shape.samples()));
            first += shape.samples();
            position = data + shape.bytes();
        }
        return new SignalBlocks(path, source, shape.channels(), shape.rateHz(), shape.type(), blocks, position < size);
    }

    private static Shape shape(String path, ByteSource source, long position, ByteBuffer head) {
        long dataBytes = Integer.toUnsignedLong(head.getInt(8));
        int channels = Limits.require(path, "channels", head.getInt(12), Limits.CHANNELS);
        if (channels == 0 || head.getInt(4) < FIXED_BYTES + 8 * channels) {
            throw Bytes.damaged(path, "a block's header does not fit its " + channels + " channels");
        }
        // Each channel's offset in the block, then each one's bits per sample (1 byte) and rate (3 bytes).
        ByteBuffer lists = Bytes.read(path, source, position + FIXED_BYTES, 8L * channels, ORDER, "block");
        int coding = lists.getInt(4 * channels);
        int bits = coding & 0xFF;
        if ((bits != 32 && bits != 64)
                || IntStream.range(0, channels).anyMatch(c -> lists.getInt(4 * (channels + c)) != coding)) {
            throw InputException.inFile(
                    path,
                    "its channels are not all floating-point numbers at one rate",
                    "If it is not damaged, export it as EDF");
        }
        long each = dataBytes / channels;
        if (coding >>> 8 == 0
                || dataBytes % ((long) channels * bits / 8) != 0
                || IntStream.range(0, channels)
                        .anyMatch(c -> Integer.toUnsignedLong(lists.getInt(4 * c)) != c * each)) {
            throw Bytes.damaged(path, "a block's size, offsets and sampling rate do not agree");
        }
        return new Shape(channels, coding >>> 8, bits == 32 ? SampleType.FLOAT32 : SampleType.FLOAT64, (int)
                (each / (bits / 8)));
    }

    long samples() {
        return blocks.isEmpty() ? 0 : blocks.get(blocks.size() - 1).end();
    }

    /** The index of the block that holds a sample, or the number of blocks if none does. */
    int blockOf(long sample) {
        int low = 0;
        int high = blocks.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (blocks.get(middle).end() <= sample) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Fills each row from its channel; what lies past the last block is left as it is. */
    void read(int[] wanted, double[] gains, long first, int count, float[][] rows) {
        int done = 0;
        for (int b = blockOf(first); b < blocks.size() && done < count; b++) {
            Block block = blocks.get(b);
            int length = (int) Math.min(count - done, block.end() - first - done);
            float[][] part = Frames.vectorized(source, block.position(), block.samples(), type, ORDER, gains)
                    .read(wanted, first + done - block.first(), length);
            for (int i = 0; i < wanted.length; i++) {
                System.arraycopy(part[i], 0, rows[i], done, length);
            }
            done += length;
        }
    }
}
