package dev.rolandic.format.hdf5;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Limits;
import dev.rolandic.format.array.PagedSource;
import io.jhdf.Superblock;
import io.jhdf.Utils;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.storage.HdfBackingStorage;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The file as jHDF's parsers see it. Its own {@code HdfFile} allocates whatever length a header states and follows
 * cycles, so the parsers are given this instead, which checks every read.
 */
final class Storage implements HdfBackingStorage {
    static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";
    static final String REPACK = "Export it again, or rewrite it with h5repack -l CONTI";

    /** A level of a tree takes a parser up to four calls. */
    private static final int MOST_CALLS = 4 * Limits.NESTING;

    private final String path;
    private final ByteSource source;
    private final long base;
    private final Superblock superblock;

    private long reads;
    private long bytesRead;

    /** Kept here because jHDF wraps exceptions, and sometimes drops them. */
    private @Nullable RuntimeException fault;

    Storage(String path, ByteSource file) {
        this.path = path;
        source = new PagedSource(file);
        long at = 0;
        while (!Bytes.has(read(path, source, at, 8).array(), 0, SIGNATURE)) {
            at = Math.max(512, 2 * at);
        }
        base = at;
        ByteBuffer start = read(path, source, base, Math.min(256, source.size() - base));
        try {
            superblock = Superblock.readSuperblock(start);
        } catch (RuntimeException e) {
            throw Bytes.damaged(path, "its HDF5 superblock cannot be read");
        }
        if (!List.of(2, 4, 8).containsAll(List.of(superblock.getSizeOfOffsets(), superblock.getSizeOfLengths()))
                || superblock.getEndOfFileAddress() > source.size()) {
            throw Bytes.damaged(path, "it is shorter than its HDF5 superblock says");
        }
    }

    private static ByteBuffer read(String path, ByteSource source, long position, long length) {
        return Bytes.read(path, source, position, length, ByteOrder.LITTLE_ENDIAN, "HDF5 structure");
    }

    long rootAddress() {
        if (superblock instanceof Superblock.SuperblockV2V3 recent) {
            return recent.getRootGroupObjectHeaderAddress();
        }
        // Fixed fields, four addresses and the root's name come first.
        long at = (superblock.getVersionOfSuperblock() == 0 ? 24 : 28) + 5L * getSizeOfOffsets();
        return parse("root", () -> unsigned(at, getSizeOfOffsets()));
    }

    /** Runs jHDF's parsers on one structure, and turns whatever they throw into a message. */
    <T> T parse(String name, Supplier<T> parser) {
        reads = 0;
        bytesRead = 0;
        fault = null;
        try {
            return parser.get();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            if (fault != null) {
                throw fault;
            }
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof UnsupportedHdfException) {
                    throw unsupported(name, "a feature that is not read (" + cause.getMessage() + ")");
                }
            }
            throw damaged(name, "cannot be read");
        }
    }

    InputException damaged(String name, String how) {
        return Bytes.damaged(path, "its HDF5 object " + name + " " + how);
    }

    InputException unsupported(String name, String feature) {
        return InputException.inFile(path, "its HDF5 object " + name + " uses " + feature, REPACK);
    }

    /** Checks a count that jHDF would allocate for without looking at it. */
    void requireAtMost(String name, long address, int width, long most) {
        long count = unsigned(address, width);
        if (count < 0 || count > Math.min(most, size())) {
            throw damaged(name, "claims " + count + " entries");
        }
    }

    private long unsigned(long address, int width) {
        return Utils.readBytesAsUnsignedLong(map(address, width), width);
    }

    String path() {
        return path;
    }

    ByteSource source() {
        return source;
    }

    /** Where in the file these bytes start, all of which it must hold. */
    long position(String name, long address, long length) {
        if (address < 0 || length < 0 || length > size() - base - address) {
            throw damaged(name, "lies beyond the end of the file");
        }
        return base + address;
    }

    @Override
    public ByteBuffer mapNoOffset(long position, long length) {
        try {
            bytesRead += length;
            if (bytesRead > 4 * size() || (++reads % Limits.NESTING == 0 && callsInParsers() > MOST_CALLS)) {
                throw Bytes.damaged(path, "its HDF5 structure is endless or larger than the file");
            }
            return read(path, source, position, length);
        } catch (InputException | UncheckedIOException e) {
            fault = e;
            throw e;
        }
    }

    private static long callsInParsers() {
        return StackWalker.getInstance()
                .walk(calls -> calls.filter(call -> call.getClassName().startsWith("io.jhdf."))
                        .count());
    }

    @Override
    public ByteBuffer map(long address, long length) {
        return mapNoOffset(address < 0 ? address : base + address, length);
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        return map(address, length);
    }

    @Override
    public long getUserBlockSize() {
        return base;
    }

    @Override
    public Superblock getSuperblock() {
        return superblock;
    }

    @Override
    public FileChannel getFileChannel() {
        throw new UnsupportedOperationException();
    }

    @Override
    public int getSizeOfOffsets() {
        return superblock.getSizeOfOffsets();
    }

    @Override
    public int getSizeOfLengths() {
        return superblock.getSizeOfLengths();
    }

    @Override
    public long size() {
        return source.size();
    }

    @Override
    public boolean inMemory() {
        return false;
    }

    @Override
    public void close() {}
}
