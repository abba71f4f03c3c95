package dev.rolandic.cli;

import dev.rolandic.lake.Lake;
import dev.rolandic.lake.TryLaterException;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.spark.SparkConf;

/** Sends Spark's log to a temporary file, since the output folder may not be written to yet, and then keeps it. */
final class RunLog implements AutoCloseable {
    private final Path file;

    RunLog() {
        try {
            file = Files.createTempFile("rolandic-", ".log");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (System.getProperty("log4j2.configurationFile") == null) {
            if (System.getProperty("spark.master") != null) {
                // Under spark-submit, Spark applies its own profile when it first logs, so that must come before ours.
                new SparkConf().log().debug("Logging is initialised");
            }
            var builder = ConfigurationBuilderFactory.newConfigurationBuilder();
            builder.add(builder.newAppender("file", "File")
                    .addAttribute("fileName", file.toString())
                    .add(builder.newLayout("PatternLayout").addAttribute("pattern", "%d{ISO8601} %p %c{1}: %m%n%ex")));
            builder.add(builder.newRootLogger(Level.WARN).add(builder.newAppenderRef("file")));
            builder.add(builder.newLogger("org.apache.spark.util", Level.INFO));
            Configurator.reconfigure(builder.build());
        }
    }

    /** For a command that keeps no log: the libraries' messages go nowhere, and no time is spent on setting that up. */
    static void silence() {
        System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
        System.setProperty("slf4j.internal.verbosity", "ERROR");
    }

    /** Copies the log to logs/spark.log, unless it is empty. A fault here must not hide how the run ended. */
    void keep(Lake lake, PrintWriter err) {
        try {
            byte[] log = Location.of(file.toString()).bytes();
            if (log.length > 0) {
                lake.write(lake.root().resolve("logs/spark.log"), log);
            }
        } catch (UncheckedIOException | TryLaterException e) {
            err.println(
                    "Warning: Spark's log could not be kept in " + lake.root().resolve("logs") + ".");
        }
    }

    @Override
    public void close() {
        Location.of(file.toString()).delete();
    }
}
