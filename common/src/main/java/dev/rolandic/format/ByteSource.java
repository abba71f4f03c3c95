package dev.rolandic.format;

/** Bytes that can be read at any position. A storage fault is an {@link java.io.UncheckedIOException}. */
public interface ByteSource extends AutoCloseable {
    long size();

    /** Fills part of the array from a range that lies inside the source. */
    void readFully(long position, byte[] into, int offset, int length);

    @Override
    void close();
}
