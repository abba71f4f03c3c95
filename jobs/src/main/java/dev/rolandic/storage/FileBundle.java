package dev.rolandic.storage;

import dev.rolandic.InputException;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The local files around a study file, held in memory so that they can travel to a host that does not share this disk.
 * An open bundle takes in each file that is read through it; a sealed one knows nothing but what it holds.
 */
public final class FileBundle implements Serializable {
    private static final long serialVersionUID = 1L;
    /** A larger file is not sent with every task, and must lie where the executors can read it. */
    private static final long MAX_TASK_BYTES = 16L << 20;

    private final Map<String, byte[]> files;
    private final String home;
    private final boolean sealed;

    private FileBundle(Map<String, byte[]> files, String home, boolean sealed) {
        this.files = new ConcurrentHashMap<>(files);
        this.home = home;
        this.sealed = sealed;
    }

    public static FileBundle open() {
        return new FileBundle(Map.of(), System.getProperty("user.home"), false);
    }

    public static FileBundle sealed(Map<String, byte[]> files, String home) {
        return new FileBundle(files, home, true);
    }

    /** The bundle that a file was reached through, or a new one. */
    public static FileBundle around(Location file) {
        return file instanceof BundledFile carried ? carried.bundle() : open();
    }

    /** The file with its own content alone, fit to be sent with a task. */
    public static Location forTask(Location file) {
        if (!(file instanceof BundledFile carried)) {
            return file;
        }
        Optional<Location.Entry> entry = file.stat();
        if (!carried.bundle().sealed
                && entry.filter(found -> found.folder() || found.size() > MAX_TASK_BYTES)
                        .isPresent()) {
            return carried.origin();
        }
        return sealed(entry.isPresent() ? Map.of(file.path(), carried.bytes()) : Map.of(), "")
                .at(file.path());
    }

    /** Whether the file's content travels with it, so that storage need not be asked about it. */
    public static boolean carries(Location file) {
        return file instanceof BundledFile;
    }

    /** An address on shared storage is reached as it is, and a local path through this bundle. */
    public Location at(String address) {
        return Location.isAddress(address) ? Location.of(address) : new BundledFile(Location.of(address), this);
    }

    public Map<String, byte[]> files() {
        return new TreeMap<>(files);
    }

    /** What ~ meant where the study file lay. */
    public String home() {
        return home;
    }

    Optional<Location.Entry> stat(BundledFile file) {
        Optional<Location.Entry> held = Optional.ofNullable(files.get(file.path()))
                .map(bytes -> new Location.Entry(file, false, bytes.length, 0, ""));
        return held.isPresent() || sealed
                ? held
                : file.origin().stat().map(found -> new Location.Entry(file, found.folder(), found.size(), 0, ""));
    }

    List<Location.Entry> list(BundledFile folder) {
        return sealed ? List.of() : folder.origin().list();
    }

    byte[] bytes(BundledFile file) {
        return files.computeIfAbsent(
                file.path(),
                path -> Io.get(path, () -> {
                    if (sealed) {
                        throw new NoSuchFileException(path);
                    }
                    if (file.origin()
                            .stat()
                            .filter(entry -> entry.size() > Integer.MAX_VALUE / 4)
                            .isPresent()) {
                        throw InputException.inFile(path, "a side file may have at most 512 MB", "Check the path");
                    }
                    return file.origin().bytes();
                }));
    }
}
