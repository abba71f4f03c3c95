package dev.rolandic.format;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A file or folder on any storage, as the readers see it. */
public interface InputFile {
    /** The whole path, for messages. */
    String path();

    String name();

    boolean isFolder();

    ByteSource open();

    /** The folder that it is listed in, even if it is a link to somewhere else. */
    InputFile parent();

    /** What this folder holds, by name. */
    List<InputFile> children();

    /** What this folder holds under exactly this name, which has no slash. */
    Optional<InputFile> child(String name);

    /**
     * A file of this folder that a recording refers to, in any letter case. Only the last part of the reference counts,
     * so a path from another machine still works, and none can lead out of the folder.
     */
    default Optional<InputFile> find(String reference) {
        String name = reference
                .substring(Math.max(reference.lastIndexOf('/'), reference.lastIndexOf('\\')) + 1)
                .strip();
        if (name.isEmpty()
                || name.equals(".")
                || name.equals("..")
                || name.length() > 255
                || name.chars().anyMatch(Character::isISOControl)) {
            return Optional.empty();
        }
        return child(name)
                .or(() -> children().stream()
                        .filter(file -> file.name().equalsIgnoreCase(name))
                        .findFirst());
    }

    /** The name's ending from its last dot on, in lower case; empty if it has none. */
    default String extension() {
        return name().substring(stem().length()).toLowerCase(Locale.ROOT);
    }

    /** The name without that ending. */
    default String stem() {
        return name().lastIndexOf('.') > 0 ? name().substring(0, name().lastIndexOf('.')) : name();
    }
}
