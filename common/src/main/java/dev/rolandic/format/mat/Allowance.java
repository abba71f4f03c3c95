package dev.rolandic.format.mat;

import dev.rolandic.format.Limits;

/** What the values of one MAT file may take up in memory, however well they compress or often they are referred to. */
final class Allowance {
    /** Enough for the most events that a recording may have, with three fields each, and its channels. */
    static final int MOST_VALUES = 4 * Limits.EVENTS;

    private final String path;
    private final int mostValues;
    private long values;
    private long bytes;

    Allowance(String path, long mostValues) {
        this.path = path;
        this.mostValues = (int) Math.min(mostValues, MOST_VALUES);
    }

    void takeValue(int depth) {
        Limits.require(path, "levels of nesting", depth, Limits.NESTING);
        Limits.require(path, "values", ++values, mostValues);
    }

    int takeBytes(long count) {
        Limits.require(path, "bytes of header fields", count, Limits.TEXT_BYTES);
        bytes += count;
        Limits.require(path, "bytes of header fields", bytes, Limits.TEXT_BYTES);
        return (int) count;
    }

    int elements(long count) {
        return Limits.require(path, "cells or structs in one array", count, Limits.EVENTS);
    }
}
