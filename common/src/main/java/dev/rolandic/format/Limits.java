package dev.rolandic.format;

import dev.rolandic.InputException;

/** What no real input comes near. Beyond these, input is refused before anything is allocated for it. */
public final class Limits {
    public static final int CHANNELS = 32_768;
    public static final long SAMPLES_PER_CHANNEL = 1L << 40;
    public static final double RATE_HZ = 1e7;
    public static final int EVENTS = 1_000_000;
    public static final int SEGMENTS = 1_000_000;

    /** For the rows of a table of samples and the samples of an XDF stream, whose time stamps are held at once. */
    public static final int TIME_STAMPS = 1 << 26;

    /** For a recording in a gzip file. */
    public static final long UNPACKED_BYTES = 1L << 31;

    /** For anything that is read whole: a header, an XML or marker file, a table. */
    public static final int TEXT_BYTES = 64 << 20;

    /** For XML elements, and for structures inside structures. */
    public static final int NESTING = 32;

    private Limits() {}

    /** The count as an int, if it lies from 0 to the limit. */
    public static int require(String path, String what, long count, int limit) {
        if (count < 0 || count > limit) {
            throw InputException.inFile(
                    path,
                    "it claims " + count + " " + what + ", and the limit is " + limit,
                    "If the file is not damaged, split it or leave some out");
        }
        return (int) count;
    }
}
