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
 */
record SignalBlocks(
        String path, ByteSource source, int channels, int rateHz, SampleType type, List<Block> blocks, Ending ending) {
    /** The state of the file's last block. */
    enum Ending {
        WHOLE,
        BYTES_SHORT,
        BLOCK_IGNORED
    }

    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;
    private static final int FIXED_BYTES = 16;
    private static final int MOST_BLOCKS = 2_000_000;

    /** The most samples that a channel may lack at the end of the last block, if the rest of that block is to be read. */
    private static final int MOST_LACKING = 64;

    /** Each channel has room for {@code stride} samples, of which the first {@code samples} are there. */
    record Block(long position, long first, int samples, int stride) {
        long end() {
            return first + samples;
        }
    }

    private record Shape(int channels, int rateHz, SampleType type, int samples, long bytes) {
        /** How many samples each of the first channels has, if the block holds only so many bytes. */
        long wholeSamples(int used, long held) {
            return Math.min(samples, held / type.bytes() - (Math.min(used, channels) - 1L) * samples);
        }
    }

    /**
     * Finds the blocks.
     *
     * @param sensors how many PNS channels are in use, whose last block Net Station may leave a few bytes short; 0 for
     *     the EEG, of which only whole blocks count
     */
    static SignalBlocks index(String path, ByteSource source, int sensors) {
        List<Block> blocks = new ArrayList<>();
        Shape shape = new Shape(0, 0, SampleType.FLOAT32, 0, 0);
        boolean lacking = false;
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
                boolean last = size - position - head.getInt(4) <= Integer.toUnsignedLong(head.getInt(8));
                Shape next = shape(path, source, position, head, sensors > 0 && last);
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
            long held = Math.min(shape.bytes(), size - data);
            if (shape.wholeSamples(shape.channels(), held) < shape.samples()) {
                long whole = shape.wholeSamples(sensors, held);
                lacking = sensors > 0 && whole > 0 && shape.samples() - whole <= MOST_LACKING;
                if (lacking) {
                    blocks.add(new Block(data, first, (int) whole, shape.samples()));
                }
                break;
            }
            Limits.require(path, "blocks or more", blocks.size() + 1L, MOST_BLOCKS);
            blocks.add(new Block(data, first, shape.samples(), shape.samples()));
            first += shape.samples();
            position = data + held;
        }
        Ending ending = lacking ? Ending.BYTES_SHORT : position < size ? Ending.BLOCK_IGNORED : Ending.WHOLE;
        return new SignalBlocks(path, source, shape.channels(), shape.rateHz(), shape.type(), blocks, ending);
    }

    private static Shape shape(String path, ByteSource source, long position, ByteBuffer head, boolean mayBeShort) {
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
        int sampleBytes = bits / 8;
        long frame = (long) channels * sampleBytes;
        long stride = channels > 1 ? Integer.toUnsignedLong(lists.getInt(4)) : (dataBytes + frame - 1) / frame * frame;
        long lacking = channels * stride - dataBytes;
        if (coding >>> 8 == 0
                || stride % sampleBytes != 0
                || (lacking != 0
                        && !(mayBeShort
                                && lacking > -frame
                                && lacking <= Math.max(frame, (long) MOST_LACKING * sampleBytes)))
                || IntStream.range(0, channels)
                        .anyMatch(c -> Integer.toUnsignedLong(lists.getInt(4 * c)) != c * stride)) {
            throw Bytes.damaged(path, "a block's size, offsets and sampling rate do not agree");
        }
        // A block that is one sample of every channel smaller than its offsets imply is packed, as MNE-Python reads it.
        int samples = (int) (stride / sampleBytes) - (lacking == frame ? 1 : 0);
        return new Shape(
                channels, coding >>> 8, bits == 32 ? SampleType.FLOAT32 : SampleType.FLOAT64, samples, dataBytes);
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
            float[][] part = Frames.vectorized(source, block.position(), block.stride(), type, ORDER, gains)
                    .read(wanted, first + done - block.first(), length);
            for (int i = 0; i < wanted.length; i++) {
                System.arraycopy(part[i], 0, rows[i], done, length);
            }
            done += length;
        }
    }
}
