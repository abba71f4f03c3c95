package dev.rolandic.format;

import dev.rolandic.recording.Recording;
import java.util.List;

/** One file format. */
public interface Format {
    /** The name that users know it by. */
    String name();

    /** The extensions that its recordings have, in lower case and with the dot. */
    List<String> extensions();

    /**
     * Whether a file that starts with these bytes is of this format. The content decides where it can, and the
     * extension only where several formats share a container or there is no signature.
     *
     * @param start at most 1,024 bytes; none for a folder
     */
    boolean recognises(InputFile file, byte[] start);

    /** Reads the header and no samples. */
    Recording open(InputFile file);

    /** The same with what the user states, for a format that leaves something open. */
    default Recording open(InputFile file, ReaderOptions options) {
        return open(file);
    }

    /** Whether a file with one of the extensions is, by its content, something that lies beside recordings. */
    default boolean isCompanion(InputFile file) {
        return false;
    }
}
