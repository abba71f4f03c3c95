package dev.rolandic.format.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.InflaterInputStream;

/**
 * Undoes the filters of a chunk. jHDF's own pipeline ignores the mask of filters that a chunk skipped, checks no
 * checksum and inflates without a limit.
 */
record ChunkFilters(Storage storage, String name, List<FilterInfo> filters, int elementBytes) {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int SCALE_OFFSET = 6;
    private static final int LZF = 32000;
    private static final int CHECKSUM_BYTES = 4;

    /** More than the other filters can add to a chunk. */
    private static final int MOST_ADDED_BYTES = 64;

    private static final int MODULUS = 65535;

    /** Deflate cannot shrink anything further. */
    private static final long BEST_RATIO = 1032;

    private static final int LARGEST_CONSTANT_BYTES = 16 << 20;

    static ChunkFilters of(Storage storage, String name, ObjectHeader header, int elementBytes) {
        List<FilterInfo> filters = header.getMessagesOfType(FilterPipelineMessage.class).stream()
                .flatMap(message -> message.getFilters().stream())
                .toList();
        for (FilterInfo filter : filters) {
            if (!List.of(DEFLATE, SHUFFLE, FLETCHER32, SCALE_OFFSET, LZF).contains(filter.getId())) {
                throw storage.unsupported(
                        name, "filter " + filter.getId() + ", which is none of gzip, LZF and scale-offset");
            }
        }
        return new ChunkFilters(storage, name, filters, elementBytes);
    }

    /** The most that a chunk of this stored size can hold. A scale-offset chunk of equal values takes no room. */
    long mostBytes(int stored) {
        boolean scaled = filters.stream().anyMatch(filter -> filter.getId() == SCALE_OFFSET);
        return Math.max(BEST_RATIO * stored, scaled ? LARGEST_CONSTANT_BYTES : 0);
    }

    boolean isEmpty() {
        return filters.isEmpty();
    }

    byte[] decode(byte[] stored, BitSet skipped, int length) {
        return storage.parse(name, () -> {
            byte[] bytes = stored;
            for (int i = filters.size() - 1; i >= 0; i--) {
                if (!skipped.get(i)) {
                    bytes = switch (filters.get(i).getId()) {
                        case DEFLATE -> inflate(bytes, length);
                        case SHUFFLE -> new ByteShuffleFilter().decode(bytes, new int[] {elementBytes});
                        case SCALE_OFFSET ->
                            ScaleOffset.of(filters.get(i).getData()).decode(bytes, length);
                        case FLETCHER32 -> withoutChecksum(bytes);
                        default -> new LzfFilter().decode(bytes, new int[] {0, 0, length});
                    };
                }
            }
            return bytes;
        });
    }

    private byte[] inflate(byte[] bytes, int length) {
        try (InputStream inflated = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
            // Asking for more than is due makes zlib reach and check its checksum.
            return inflated.readNBytes(length + MOST_ADDED_BYTES);
        } catch (IOException e) {
            throw storage.damaged(name, "cannot be decompressed");
        }
    }

    /** Fletcher's two sums over big-endian 16-bit words. */
    private byte[] withoutChecksum(byte[] bytes) {
        int length = bytes.length - CHECKSUM_BYTES;
        int sum = 0;
        int sumOfSums = 0;
        for (int i = 0; i < length; i += 2) {
            sum = (sum + ((bytes[i] & 0xFF) << 8 | (i + 1 < length ? bytes[i + 1] & 0xFF : 0))) % MODULUS;
            sumOfSums = (sumOfSums + sum) % MODULUS;
        }
        ByteBuffer stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (stored.getChar(length) % MODULUS != sum || stored.getChar(length + 2) % MODULUS != sumOfSums) {
            throw storage.damaged(name, "fails its checksum");
        }
        return Arrays.copyOf(bytes, length);
    }
}
