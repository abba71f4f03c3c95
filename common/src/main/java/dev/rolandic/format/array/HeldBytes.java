package dev.rolandic.format.array;

import dev.rolandic.format.ByteSource;

/** Bytes that are already in memory. */
public record HeldBytes(byte[] bytes) implements ByteSource {
    @Override
    public long size() {
        return bytes.length;
    }

    @Override
    public void readFully(long position, byte[] into, int offset, int length) {
        System.arraycopy(bytes, Math.toIntExact(position), into, offset, length);
    }

    @Override
    public void close() {}
}
