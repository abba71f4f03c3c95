package dev.rolandic.format.array;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The most recently used blocks of a file, by position, within a budget. The last two stay whatever their size. */
public final class RecentBytes {
    private static final int OVERHEAD_BYTES = 96;

    private final Map<Long, byte[]> blocks = new LinkedHashMap<>(16, 0.75f, true);
    private long spareBytes;

    public RecentBytes(long budgetBytes) {
        spareBytes = budgetBytes;
    }

    public byte[] get(long position, Supplier<byte[]> load) {
        byte[] block = blocks.get(position);
        if (block == null) {
            block = load.get();
            blocks.put(position, block);
            spareBytes -= block.length + OVERHEAD_BYTES;
            Iterator<byte[]> oldest = blocks.values().iterator();
            while (spareBytes < 0 && blocks.size() > 2) {
                spareBytes += oldest.next().length + OVERHEAD_BYTES;
                oldest.remove();
            }
        }
        return block;
    }
}
