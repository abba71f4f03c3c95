package dev.rolandic.format;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.rolandic.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The content of a gzip file, unpacked into a temporary file that closing removes. */
public final class Gunzipped implements ByteSource {
    private static final int BUFFER_BYTES = 1 << 16;

    private final FileChannel unpacked;
    private long size;

    private Gunzipped(FileChannel unpacked) {
        this.unpacked = unpacked;
    }

    public static boolean isPacked(byte[] start) {
        return Bytes.has(start, 0, "\u001F\u008B");
    }

    /** A file's content, whether or not it is packed. Of a packed file that was cut short, what is there. */
    public static ByteSource open(InputFile file) {
        ByteSource source = start(file, Limits.UNPACKED_BYTES);
        if (source instanceof Gunzipped && source.size() > Limits.UNPACKED_BYTES) {
            source.close();
            throw InputException.inFile(file.path(), "it unpacks to more than 2 GB", "Unpack it first");
        }
        return source;
    }

    /** The same, but unpacking stops once there are more than so many bytes. */
    public static ByteSource start(InputFile file, long bytes) {
        ByteSource source = file.open();
        boolean packed = true;
        try {
            byte[] start = new byte[(int) Math.min(2, source.size())];
            source.readFully(0, start, 0, start.length);
            packed = isPacked(start);
            return packed ? unpack(file.path(), source, bytes) : source;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            if (packed) {
                source.close();
            }
        }
    }

    private static Gunzipped unpack(String path, ByteSource source, long bytes) throws IOException {
        Gunzipped content = new Gunzipped(
                FileChannel.open(Files.createTempFile("rolandic", ".unpacked"), READ, WRITE, DELETE_ON_CLOSE));
        byte[] buffer = new byte[BUFFER_BYTES];
        try (InputStream in = new GZIPInputStream(new SourceStream(source), BUFFER_BYTES)) {
            for (int count = in.read(buffer); count >= 0 && content.size <= bytes; count = in.read(buffer)) {
                for (ByteBuffer part = ByteBuffer.wrap(buffer, 0, count); part.hasRemaining(); ) {
                    content.size += content.unpacked.write(part);
                }
            }
        } catch (EOFException cutShort) {
            return content;
        } catch (ZipException e) {
            content.close();
            throw Bytes.damaged(path, "it cannot be unpacked (" + e.getMessage() + ")");
        } catch (IOException | RuntimeException e) {
            content.close();
            throw e;
        }
        return content;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public void readFully(long position, byte[] into, int offset, int length) {
        try {
            for (ByteBuffer part = ByteBuffer.wrap(into, offset, length); part.hasRemaining(); ) {
                if (unpacked.read(part, position + part.position() - offset) < 0) {
                    throw new EOFException();
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            unpacked.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
