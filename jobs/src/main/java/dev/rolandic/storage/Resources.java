package dev.rolandic.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Files inside the application's jar. */
public final class Resources {
    private Resources() {}

    /** By a path from dev/rolandic, or from the jar's root if it begins with a slash. */
    public static byte[] bytes(String path) {
        try (InputStream in = requireNonNull(
                Resources.class.getResourceAsStream(path.startsWith("/") ? path : "/dev/rolandic/" + path), path)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A text file in the folder of a class. */
    public static String text(Class<?> beside, String name) {
        return new String(bytes("/" + beside.getPackageName().replace('.', '/') + "/" + name), UTF_8);
    }
}
