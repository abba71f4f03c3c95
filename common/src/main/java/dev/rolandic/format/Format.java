package dev.rolandic.format;

import dev.rolandic.recording.Recording;

/** One file format. */
public interface Format {
    /** The name that users know it by. */
    String name();

    /** Whether a file that starts with these bytes, at most 512 of them, is of this format. */
    boolean recognises(byte[] start);

    /** Reads the header and no samples. */
    Recording open(InputFile file);
}
