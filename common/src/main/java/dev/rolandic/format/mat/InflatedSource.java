package dev.rolandic.format.mat;

import static java.util.Objects.requireNonNull;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * The content of a compressed variable. Reading forwards only moves the inflater on. An inflater cannot go back, so
 * after the first read that does (overlapping windows, or an array stored channel by channel) all that is inflated
 * also goes to a temporary file. Either way, no byte is inflated more than twice.
 *
 * <p>Closing frees the inflater and that file, and a later read starts afresh.
 */
final class InflatedSource implements ByteSource {
    private static final int WINDOW_BYTES = 1 << 16;

    /** Deflate cannot shrink anything further. */
    private static final long BEST_RATIO = 1032;

    private final String path;
    private final ByteSource source;
    private final long start;
    private final long length;

    private @Nullable Inflater inflater;
    private @Nullable FileChannel spill;
    private byte[] window = new byte[0];
    private long windowStart;
    private int windowLength;
    private long consumed;

    InflatedSource(String path, ByteSource source, long start, long length) {
        this.path = path;
        this.source = source;
        this.start = start;
        this.length = length;
    }

    /** An upper bound. */
    @Override
    public long size() {
        return length * BEST_RATIO;
    }

    @Override
    public void readFully(long position, byte[] into, int offset, int count) {
        if (position < windowStart && spill == null) {
            close();
            spill = temporaryFile();
        }
        for (int done = 0; done < count; ) {
            long at = position + done;
            if (at < windowStart) {
                done += readSpilled(at, ByteBuffer.wrap(into, offset + done, count - done));
            } else if (at < windowStart + windowLength) {
                int part = (int) Math.min(count - done, windowStart + windowLength - at);
                System.arraycopy(window, (int) (at - windowStart), into, offset + done, part);
                done += part;
            } else if (!advance()) {
                throw Bytes.damaged(path, "a compressed variable ends too early");
            }
        }
    }

    /** Inflates the rest, which checks the checksum, and requires that the content has this size. */
    void verify(long size) {
        boolean more = true;
        while (more && windowStart < size + WINDOW_BYTES) {
            more = advance();
        }
        // Some writers never finish the stream, and then only its length can be checked.
        if (more
                || windowStart < size
                || (windowStart > size && !requireNonNull(inflater).finished())) {
            throw Bytes.damaged(path, "a compressed variable does not have the size that it states");
        }
    }

    private boolean advance() {
        if (inflater == null) {
            inflater = new Inflater();
            window = new byte[WINDOW_BYTES];
        }
        try {
            ByteBuffer leaving = ByteBuffer.wrap(window, 0, windowLength);
            while (spill != null && leaving.hasRemaining()) {
                spill.write(leaving, windowStart + leaving.position());
            }
            windowStart += windowLength;
            windowLength = 0;
            windowLength = inflate(inflater);
            return windowLength > 0;
        } catch (DataFormatException e) {
            throw Bytes.damaged(path, "a variable cannot be decompressed");
        } catch (IOException e) {
            throw spillFailed(e);
        }
    }

    private int inflate(Inflater stream) throws DataFormatException {
        int count = stream.inflate(window);
        while (count == 0 && !stream.finished() && stream.needsInput() && consumed < length) {
            byte[] input = new byte[(int) Math.min(WINDOW_BYTES, length - consumed)];
            source.readFully(start + consumed, input, 0, input.length);
            consumed += input.length;
            stream.setInput(input);
            count = stream.inflate(window);
        }
        return count;
    }

    private int readSpilled(long position, ByteBuffer into) {
        try {
            int count = requireNonNull(spill).read(into, position);
            if (count < 0) {
                throw new EOFException();
            }
            return count;
        } catch (IOException e) {
            throw spillFailed(e);
        }
    }

    private FileChannel temporaryFile() {
        try {
            return FileChannel.open(
                    Files.createTempFile("rolandic-", ".inflated"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw spillFailed(e);
        }
    }

    private UncheckedIOException spillFailed(IOException cause) {
        return new UncheckedIOException(
                path + ": it cannot be decompressed into the temporary folder " + System.getProperty("java.io.tmpdir")
                        + " (java.io.tmpdir): " + cause.getMessage(),
                cause);
    }

    @Override
    public void close() {
        if (inflater != null) {
            inflater.end();
        }
        FileChannel file = spill;
        inflater = null;
        spill = null;
        windowStart = 0;
        windowLength = 0;
        consumed = 0;
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw spillFailed(e);
        }
    }
}
