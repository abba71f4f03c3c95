package dev.rolandic.format.xdf;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Limits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads little-endian values one after another from a part of a file, through one buffer. */
final class Cursor {
    private static final int BUFFER_BYTES = 1 << 16;

    final String path;
    private final ByteSource source;
    private ByteBuffer buffer = ByteBuffer.allocate(0);
    private long bufferStart;
    private long position;
    private long end;

    Cursor(String path, ByteSource source) {
        this.path = path;
        this.source = source;
        end = source.size();
    }

    /** Confines reading to a range, and goes to its start. */
    Cursor within(long from, long to) {
        position = from;
        end = to;
        return this;
    }

    long position() {
        return position;
    }

    long left() {
        return end - position;
    }

    /** The buffer, positioned at the next so many bytes, which are then passed. It is valid until the next call. */
    ByteBuffer take(long count) {
        if (count < 0 || count > left()) {
            throw Bytes.damaged(path, "a chunk ends before its content does, near byte " + position);
        }
        if (position < bufferStart || position + count > bufferStart + buffer.limit()) {
            int wanted = Math.max(BUFFER_BYTES, Limits.require(path, "bytes in one value", count, Limits.TEXT_BYTES));
            if (buffer.capacity() < wanted) {
                buffer = ByteBuffer.allocate(wanted).order(ByteOrder.LITTLE_ENDIAN);
            }
            bufferStart = position;
            buffer.clear().limit((int) Math.min(wanted, source.size() - position));
            source.readFully(position, buffer.array(), 0, buffer.limit());
        }
        buffer.position((int) (position - bufferStart));
        position += count;
        return buffer;
    }

    byte[] bytes(long count) {
        ByteBuffer held = take(count);
        byte[] bytes = new byte[(int) count];
        held.get(bytes);
        return bytes;
    }

    /** A count that starts with its own width of 1, 4 or 8 bytes. It is negative if there is none. */
    long count() {
        int width = left() > 0 ? take(1).get() : 0;
        if (width > left()) {
            return -1;
        }
        return switch (width) {
            case 1 -> take(1).get() & 0xFF;
            case 4 -> Integer.toUnsignedLong(take(4).getInt());
            case 8 -> take(8).getLong();
            default -> -1;
        };
    }

    /** A sample's time stamp, or the given one if it was left out. */
    double stamp(double otherwise) {
        int width = take(1).get();
        double stamp = width == 8 ? take(8).getDouble() : otherwise;
        if ((width != 0 && width != 8) || !(Math.abs(stamp) < 1e15)) {
            throw Bytes.damaged(path, "a sample has no valid time stamp, near byte " + position);
        }
        return stamp;
    }
}
