package dev.rolandic.lake;

import java.util.function.Consumer;

/** Rows that are handed over one by one, so that a large table need never be in memory whole. */
public interface RowSource {
    void forEach(Consumer<Row> sink);
}
