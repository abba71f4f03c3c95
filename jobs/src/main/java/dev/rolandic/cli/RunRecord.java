package dev.rolandic.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.storage.FullDisk;
import dev.rolandic.storage.Retries;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;

/** A run's file in runs/, and summary.json. The file is begun at the start, so that a killed run leaves one too. */
final class RunRecord {
    /** The field by which an unfinished record says that its run has a reserve. */
    static final String RESERVE = "reserve";

    /** Room for the message of a failure, twice, beside the settings. */
    private static final int RESERVE_BYTES = 1 << 16;

    private final RunFiles files;
    private final Lake lake;
    private final Instant start;
    private final String settings;
    private final ObjectNode root;

    RunRecord(Lake lake, Instant start, String settings) {
        this.lake = lake;
        this.start = start;
        files = new RunFiles(lake, start);
        this.settings = settings;
        root = new ObjectMapper()
                .createObjectNode()
                .put("format_version", 1)
                .put("rolandic_version", Rolandic.version())
                .put("spark_version", Engine.sparkVersion())
                .put("java_version", System.getProperty("java.version"))
                .put("started", start.toString());
    }

    void begin() {
        // That a killed run left its reserve is all that is still needed of it.
        RunFiles.all(lake).stream()
                .flatMap(earlier -> earlier.reserve().stat().stream())
                .filter(left -> left.size() > 0)
                .forEach(left -> lake.write(left.location(), new byte[0]));
        byte[] reserve = new byte[RESERVE_BYTES + 2 * settings.length()];
        // Zeros would take no room on a file system that compresses.
        new Random(0).nextBytes(reserve);
        lake.write(files.reserve(), reserve);
        keep(root.deepCopy().put(RESERVE, files.reserve().name()));
        // Until this run ends, no summary may claim that the folder is whole.
        lake.delete(Summary.file(lake));
    }

    private void keep(ObjectNode record) {
        lake.write(files.json(), Json.bytes(record.deepCopy().put("settings", settings)));
    }

    /** Returns how many seconds the run took. */
    double finish(Summary summary) {
        double seconds = end(summary, summary.exitCode());
        Retries.call(() -> {
            files.reserve().delete();
            return true;
        });
        return seconds;
    }

    /** Records a failure, in the room that was reserved for it. */
    void fail(Throwable failure) {
        StringWriter message = new StringWriter();
        int code = ExitCodes.report(failure, new PrintWriter(message));
        root.put("error", message.toString().strip());
        try {
            files.reserve().delete();
            lake.delete(Summary.file(lake));
            end(Summary.NOTHING, code);
        } catch (UncheckedIOException e) {
            if (FullDisk.caused(e) && code == ExitCodes.TRY_LATER) {
                files.noteFullDisk(e);
            }
            throw e;
        }
    }

    private double end(Summary summary, int code) {
        Instant now = Instant.now();
        double seconds = Duration.between(start, now).toMillis() / 1000.0;
        root.put("finished", now.toString()).put("seconds", seconds).put("exit_code", code);
        summary.describe(root);
        return Retries.call(() -> {
            keep(root);
            lake.write(Summary.file(lake), Json.bytes(root));
            return seconds;
        });
    }
}
