package dev.rolandic.lake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.InputException;
import dev.rolandic.storage.Location;

/**
 * A folder of the output that holds a group table in another form. It is filled before the table is committed, and is
 * removed whenever the table is outdated or absent.
 */
public record Attachment(Lake lake, Table table) {
    /** Holds the folder's name from before its first file until after its last. */
    private Location note() {
        return lake.internal("attached-" + table.label());
    }

    /** Empties the folder of this name, and returns it. */
    public Location start(String name) {
        remove();
        Location folder = lake.root().resolve(name);
        if (!folder.list().isEmpty()) {
            throw InputException.inFile(
                    folder.path(),
                    "the results would overwrite this folder, which Rolandic did not write",
                    "Move it, or name another folder with --output");
        }
        lake.write(note(), name.getBytes(UTF_8));
        return folder;
    }

    void remove() {
        if (note().exists()) {
            String name = new String(note().bytes(), UTF_8);
            if (name.matches("[a-z-]+")) {
                removeTree(lake.root().resolve(name));
            }
            lake.delete(note());
        }
    }

    /** In the order of names. A link is removed, and not followed. */
    private void removeTree(Location location) {
        String unlinked = location.parent().realPath().replaceFirst("/*$", "/") + location.name();
        if (location.isFolder() && location.realPath().equals(unlinked)) {
            location.list().forEach(entry -> removeTree(entry.location()));
        }
        lake.delete(location);
    }
}
