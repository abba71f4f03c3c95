package dev.rolandic.settings;

import dev.rolandic.InputException;
import dev.rolandic.storage.FileBundle;
import dev.rolandic.storage.Fingerprint;
import dev.rolandic.storage.Location;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file that the study names and executors read. It travels with each task, and its content enters fingerprints. */
public final class SideFile implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Location location;
    private final String hash;

    private SideFile(Location location) {
        this.location = FileBundle.forTask(location);
        hash = Fingerprint.ofContent(this.location);
    }

    /** The file that a setting names; null if the setting is this word instead. */
    public static @Nullable SideFile read(Settings settings, String key, String word) {
        settings.paths().add(key);
        return settings.get(
                        key,
                        value -> Values.is(value, word)
                                ? Optional.<SideFile>empty()
                                : Optional.of(at(StudyFile.locate(settings.file(), Values.text(value)))))
                .orElse(null);
    }

    public static SideFile at(Location file) {
        if (file.stat().filter(entry -> !entry.folder()).isEmpty()) {
            throw InputException.inFile(file.path(), "there is no such file", "Correct the path");
        }
        return new SideFile(file);
    }

    public Location location() {
        return location;
    }

    /** Of its content. */
    public String hash() {
        return hash;
    }
}
