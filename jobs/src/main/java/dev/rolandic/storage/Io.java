package dev.rolandic.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Runs storage calls so that their faults carry the path. */
final class Io {
    interface Call<T> {
        T run() throws IOException;
    }

    interface Action {
        void run() throws IOException;
    }

    private Io() {}

    static <T> T get(String path, Call<T> call) {
        try {
            return call.run();
        } catch (IOException e) {
            throw fault(path, e);
        } catch (Error e) {
            // Hadoop's local file system wraps a failed write in an Error.
            if (e.getClass().getSimpleName().equals("FSError") && e.getCause() instanceof IOException cause) {
                throw fault(path, cause);
            }
            throw e;
        }
    }

    private static UncheckedIOException fault(String path, IOException e) {
        FullDisk.rethrow(path.replaceFirst("(?<=.)/[^/]*$", ""), e);
        IOException fault = plain(path, e);
        return new UncheckedIOException(path + ": " + cause(fault), fault);
    }

    /** Hadoop's lasting refusals as Java's own, by which callers tell them from faults that may pass. */
    private static IOException plain(String path, IOException e) {
        // By name, since a connector's classes may be absent and a local run need not load Hadoop's.
        IOException plain =
                switch (e.getClass().getSimpleName()) {
                    case "AccessControlException" -> new AccessDeniedException(path);
                    case "UnknownStoreException" -> new FileSystemException(null, null, "there is no such bucket");
                    case "ParentNotDirectoryException" ->
                        new FileSystemException(null, null, "a file stands where a folder is needed");
                    default -> null;
                };
        if (plain == null) {
            return e;
        }
        plain.addSuppressed(e);
        return plain;
    }

    static void run(String path, Action action) {
        boolean unused = get(path, () -> {
            action.run();
            return true;
        });
    }

    private static String cause(IOException e) {
        if (e instanceof NoSuchFileException || e instanceof FileNotFoundException) {
            return "no such file, or a link to one that is missing";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    }
}
