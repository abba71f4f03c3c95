package dev.rolandic.format.array;

import dev.rolandic.format.ByteSource;
import java.util.Objects;

/** Serves small reads from a few cached pages, because on remote storage every read is a request. */
public final class PagedSource implements ByteSource {
    private static final int PAGE_BYTES = 1 << 16;

    private final ByteSource source;
    private final long size;
    private final RecentBytes pages = new RecentBytes(64L * PAGE_BYTES);

    public PagedSource(ByteSource source) {
        this.source = source;
        this.size = source.size();
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public void readFully(long position, byte[] into, int offset, int length) {
        if (length >= PAGE_BYTES / 8) {
            source.readFully(position, into, offset, length);
            return;
        }
        Objects.checkFromIndexSize(position, length, size);
        for (int done = 0; done < length; ) {
            int within = (int) ((position + done) % PAGE_BYTES);
            long start = position + done - within;
            byte[] page = pages.get(start, () -> load(start));
            int count = Math.min(length - done, page.length - within);
            System.arraycopy(page, within, into, offset + done, count);
            done += count;
        }
    }

    private byte[] load(long start) {
        byte[] page = new byte[(int) Math.min(PAGE_BYTES, size - start)];
        source.readFully(start, page, 0, page.length);
        return page;
    }

    @Override
    public void close() {
        source.close();
    }
}
