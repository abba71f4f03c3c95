package dev.rolandic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.format.Formats;
import dev.rolandic.recording.Recording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The public recordings and reference values beside the checkout. Tests that need them skip without them. */
public final class SharedData {
    public static final Path PROJECT =
            Path.of(System.getProperty("rolandic.root", "..")).toAbsolutePath().normalize();
    private static final Path ROOT = PROJECT.resolveSibling("shared");

    private SharedData() {}

    public static Path path(String name) {
        require(Files.isDirectory(ROOT), "the folder ../shared is missing");
        return ROOT.resolve(name);
    }

    /** Skips the test if something is missing, or fails it where nothing may be skipped. */
    public static void require(boolean present, String otherwise) {
        if (Boolean.getBoolean("rolandic.skip-nothing")) {
            assertThat(present).as(otherwise).isTrue();
        }
        if (!present) {
            System.err.println("SKIPPED: " + otherwise);
        }
        assumeTrue(present, otherwise);
    }

    public static JsonNode json(String name) {
        try {
            return new ObjectMapper().readTree(path(name).toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    public static Recording recording(String name) {
        return Formats.open(TestFile.of(path(name)));
    }
}
