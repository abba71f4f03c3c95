package dev.rolandic.format.hdf5;

import dev.rolandic.format.array.RecentBytes;
import io.jhdf.ObjectHeader;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Slices of a chunked dataset. Decoded chunks are kept, so that the next window does not decode them again. */
final class Chunks {
    private static final int CACHE_BYTES = 64 << 20;
    private static final int LARGEST_FILTERED_BYTES = 512 << 20;

    /** Homer3 stores a whole recording as one chunk, so an unfiltered chunk is loaded in pieces. */
    private static final int PIECE_BYTES = 1 << 18;

    private static final int PIECEWISE_STEPS = 1024;

    private final Storage storage;
    private final String name;
    private final long[] shape;
    private final int elementBytes;
    private final ChunkIndex index;
    private final ChunkFilters filters;
    private final long chunkElements;
    private final long pieceElements;
    private final RecentBytes pieces = new RecentBytes(CACHE_BYTES);

    Chunks(Storage storage, String name, ObjectHeader header, long[] shape, int elementBytes) {
        this.storage = storage;
        this.name = name;
        this.shape = shape;
        this.elementBytes = elementBytes;
        filters = ChunkFilters.of(storage, name, header, elementBytes);
        index = ChunkIndex.read(storage, name, header, shape);
        chunkElements = Arrays.stream(index.extent()).asLongStream().reduce(1, Math::multiplyExact);
        pieceElements = filters.isEmpty() ? Math.max(1, PIECE_BYTES / elementBytes) : chunkElements;
        long chunkBytes = Math.multiplyExact(chunkElements, elementBytes);
        for (Chunk chunk : index.chunks().values()) {
            boolean fits = filters.isEmpty()
                    ? chunkBytes == chunk.getSize()
                    : chunkBytes <= filters.mostBytes(chunk.getSize());
            if (chunk.getAddress() >= 0 && !fits) {
                throw storage.damaged(name, "has a chunk of the wrong size");
            }
        }
        if (!filters.isEmpty() && chunkBytes > LARGEST_FILTERED_BYTES) {
            throw storage.unsupported(name, "compressed chunks of more than 512 MB");
        }
    }

    /** How many steps of this stride to take in every channel before moving on, so that each chunk is loaded once. */
    int batch(long stride) {
        return filters.isEmpty() ? PIECEWISE_STEPS : Math.max(PIECEWISE_STEPS, index.extent()[axis(stride)]);
    }

    /** The elements first, first + stride, and so on. The stride is one step along a dimension. */
    ByteBuffer gather(long first, long stride, int count) {
        int[] extent = index.extent();
        int axis = axis(stride);
        long step = Arrays.stream(extent).skip(axis + 1L).asLongStream().reduce(1, Math::multiplyExact);
        byte[] gathered = new byte[count * elementBytes];
        long[] corner = new long[shape.length];
        for (int done = 0; done < count; ) {
            long rest = first + done * stride;
            long within = 0;
            long scale = 1;
            long run = (long) count - done;
            for (int a = shape.length - 1; a >= 0; a--) {
                long coordinate = rest % shape[a];
                rest /= shape[a];
                corner[a] = coordinate - coordinate % extent[a];
                within += (coordinate - corner[a]) * scale;
                scale *= extent[a];
                if (a == axis) {
                    run = Math.min(run, Math.min(shape[a], corner[a] + extent[a]) - coordinate);
                }
            }
            long at = within % pieceElements;
            byte[] piece = piece(corner, within - at);
            for (; run > 0 && at < pieceElements; run--, at += step) {
                System.arraycopy(piece, (int) at * elementBytes, gathered, done++ * elementBytes, elementBytes);
            }
        }
        return ByteBuffer.wrap(gathered);
    }

    private int axis(long stride) {
        int axis = shape.length - 1;
        for (long size = shape[axis]; axis > 0 && size <= stride; size *= shape[axis]) {
            axis--;
        }
        return axis;
    }

    private byte[] piece(long[] corner, long firstElement) {
        Chunk chunk = index.chunks().get(new ChunkOffset(corner));
        if (chunk == null) {
            throw storage.damaged(name, "was not written in full");
        }
        long position = storage.position(name, chunk.getAddress(), chunk.getSize()) + firstElement * elementBytes;
        int length = (int) Math.min(pieceElements, chunkElements - firstElement) * elementBytes;
        byte[] piece = pieces.get(position, () -> {
            byte[] stored = new byte[filters.isEmpty() ? length : chunk.getSize()];
            storage.source().readFully(position, stored, 0, stored.length);
            return filters.decode(stored, chunk.getFilterMask(), length);
        });
        if (piece.length != length) {
            throw storage.damaged(name, "has a chunk of the wrong size");
        }
        return piece;
    }
}
