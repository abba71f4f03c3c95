package dev.rolandic.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A stock distribution of the oldest Spark that Rolandic supports. */
public final class OldestSpark {
    private OldestSpark() {}

    static Path home() {
        return Path.of(requireNonNull(System.getenv("OLDEST_SPARK_HOME"), "Set OLDEST_SPARK_HOME for these tests"));
    }

    /** Starts the launcher, which goes through this Spark's spark-submit. */
    public static Child launch(Path folder, Object... arguments) throws IOException {
        return Child.start(
                folder,
                Map.of("SPARK_HOME", home().toString()),
                Child.LAUNCHER,
                List.of(arguments),
                "--",
                "--master",
                "local[2]");
    }
}
