package dev.rolandic.format.nifti;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.SourceStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Opens a NIfTI-1 volume, plain or gzipped, at its first voxel. */
final class NiftiFile {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Reads all the voxels. */
    interface VoxelReader<T> {
        T read(NiftiHeader header, InputStream in) throws IOException;
    }

    private NiftiFile() {}

    static <T> T read(InputFile file, VoxelReader<T> reader) {
        try (ByteSource source = file.open();
                InputStream in = unpacked(source)) {
            NiftiHeader header = NiftiHeader.parse(file.path(), in.readNBytes(NiftiHeader.BYTES));
            in.skipNBytes(header.dataOffset() - NiftiHeader.BYTES);
            T result = reader.read(header, in);
            // Gzip compares its checksum only on reaching the end.
            in.readNBytes(BUFFER_BYTES);
            return result;
        } catch (EOFException e) {
            throw Bytes.damaged(file.path(), "it ends before its voxels do");
        } catch (IOException e) {
            throw Bytes.damaged(file.path(), "it cannot be unpacked (" + e.getMessage() + ")");
        }
    }

    private static InputStream unpacked(ByteSource source) throws IOException {
        SourceStream in = new SourceStream(source);
        boolean gzipped = in.read() == 0x1F && in.read() == 0x8B;
        in.seek(0);
        return gzipped ? new GZIPInputStream(in, BUFFER_BYTES) : in;
    }
}
