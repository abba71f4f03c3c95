package dev.rolandic.format;

import java.io.InputStream;

/** A byte source as a stream that can also jump. Closing it leaves the source open. */
public final class SourceStream extends InputStream {
    private final ByteSource source;
    private long position;

    public SourceStream(ByteSource source) {
        this.source = source;
    }

    public long position() {
        return position;
    }

    public void seek(long newPosition) {
        position = newPosition;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        int count = (int) Math.min(length, source.size() - position);
        if (count <= 0 || position < 0) {
            return length == 0 ? 0 : -1;
        }
        source.readFully(position, into, offset, count);
        position += count;
        return count;
    }
}
