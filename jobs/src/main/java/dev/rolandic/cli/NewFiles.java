package dev.rolandic.cli;

import dev.rolandic.InputException;
import dev.rolandic.storage.Location;
import java.util.Arrays;
import java.util.Optional;

/** Writes files outside the lake without ever replacing somebody's own. */
final class NewFiles {
    private NewFiles() {}

    /** A file that has this content already is left as it is. */
    static void write(Location file, byte[] content) {
        Optional<Location.Entry> existing = file.stat();
        if (existing.isEmpty()) {
            file.replace(file.parent(), out -> out.write(content), () -> {});
        } else if (existing.get().size() != content.length || !Arrays.equals(file.bytes(), content)) {
            throw InputException.inFile(
                    file.path(),
                    "this file exists with other content",
                    "Remove it, or name another place with --output");
        }
    }
}
