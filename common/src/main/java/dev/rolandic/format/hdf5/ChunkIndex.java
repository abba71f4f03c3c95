package dev.rolandic.format.hdf5;

import dev.rolandic.format.Limits;
import io.jhdf.ObjectHeader;
import io.jhdf.dataset.NoParent;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataSpaceMessage;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where the chunks of a dataset are.
 *
 * @param extent of one chunk, along each dimension
 * @param chunks by the coordinates of their first element
 */
record ChunkIndex(int[] extent, Map<ChunkOffset, Chunk> chunks) {
    private static final int MOST_CHUNKS = 1 << 22;

    static ChunkIndex read(Storage storage, String name, ObjectHeader header, long[] shape) {
        if (header.hasMessageOfType(ChunkedDataLayoutMessage.class)) {
            Early early = new Early(storage, name, header);
            long needed = needed(storage, name, shape, early.getChunkDimensions());
            return new ChunkIndex(early.getChunkDimensions(), early.index()).complete(storage, name, needed);
        }
        Recent recent = new Recent(storage, name, header);
        long needed = needed(storage, name, shape, recent.getChunkDimensions());
        checkRecent(storage, name, header, shape, recent.getChunkDimensions());
        return new ChunkIndex(recent.getChunkDimensions(), recent.index()).complete(storage, name, needed);
    }

    private static long needed(Storage storage, String name, long[] shape, int[] extent) {
        if (shape.length == 0
                || extent.length != shape.length
                || Arrays.stream(extent).anyMatch(e -> e <= 0)) {
            throw storage.damaged(name, "has chunks that do not fit its shape");
        }
        long needed = IntStream.range(0, shape.length)
                .mapToLong(axis -> across(shape[axis], extent[axis]))
                .reduce(1, Math::multiplyExact);
        if (needed > storage.size()) {
            throw storage.damaged(name, "is larger than the file");
        }
        return Limits.require(storage.path(), "chunks in " + name, needed, MOST_CHUNKS);
    }

    private static long across(long length, int extent) {
        return (length - 1) / extent + 1;
    }

    private static void checkRecent(Storage storage, String name, ObjectHeader header, long[] shape, int[] extent) {
        ChunkedDataLayoutMessageV4 layout = header.getMessageOfType(ChunkedDataLayoutMessageV4.class);
        int kind = layout.getIndexingType();
        int lengths = storage.getSizeOfLengths();
        long countAt =
                switch (kind) {
                    case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX -> 8;
                    case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX -> 12 + 4L * lengths;
                    case ChunkedDataLayoutMessageV4.B_TREE_V2_INDEX -> 18L + storage.getSizeOfOffsets();
                    default -> 0;
                };
        if (countAt > 0 && layout.getAddress() >= 0) {
            storage.requireAtMost(name, layout.getAddress() + countAt, lengths, MOST_CHUNKS);
        }
        // Array indexes number the chunks by the largest shape allowed, but jHDF places them by the present one.
        long[] largest =
                header.getMessageOfType(DataSpaceMessage.class).getDataSpace().getMaxSizes();
        for (int axis = 1; axis < shape.length && kind != ChunkedDataLayoutMessageV4.B_TREE_V2_INDEX; axis++) {
            if (largest[axis] < 0 || across(largest[axis], extent[axis]) != across(shape[axis], extent[axis])) {
                throw storage.unsupported(name, "an index with room for more columns");
            }
        }
    }

    /** HDF5 would read a missing chunk as zeros, which nobody measured. */
    private ChunkIndex complete(Storage storage, String name, long needed) {
        if (chunks.values().stream().filter(chunk -> chunk.getAddress() >= 0).count() < needed) {
            throw storage.damaged(name, "was not written in full");
        }
        return this;
    }

    /** jHDF shows its index only to subclasses. */
    private static final class Early extends ChunkedDatasetV3 {
        Early(Storage storage, String name, ObjectHeader header) {
            super(storage, header.getAddress(), name, NoParent.INSTANCE, header);
        }

        Map<ChunkOffset, Chunk> index() {
            return getChunkLookup();
        }
    }

    private static final class Recent extends ChunkedDatasetV4 {
        Recent(Storage storage, String name, ObjectHeader header) {
            super(storage, header.getAddress(), name, NoParent.INSTANCE, header);
        }

        Map<ChunkOffset, Chunk> index() {
            return getChunkLookup();
        }
    }
}
