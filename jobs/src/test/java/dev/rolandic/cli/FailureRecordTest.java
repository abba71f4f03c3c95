package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test spoils a copy of a finished study, lets the run that repairs it fail, and then runs once more. */
@Tag("slow")
class FailureRecordTest {
    private static final String FULL = "No space left on device";

    @TempDir
    static Path original;

    private static SmallStudy study;

    @TempDir
    Path folder;

    private Results results;

    @BeforeAll
    static void analyse() throws IOException {
        study = SmallStudy.analysedIn(original);
    }

    @BeforeEach
    void copy() throws IOException {
        results = new Results(Results.copy(original.resolve("clean"), folder.resolve("out")));
    }

    @AfterEach
    void heal() {
        FaultyFileSystem.writeFault = bytes -> {};
    }

    private Cli run() throws IOException {
        return Cli.call("run", study.writeSettings(), "--output", "faulty:" + results.folder());
    }

    private String status() {
        return Cli.call("status", results.folder(), "--runs", 1).exits(0).out();
    }

    private void remove(String file) throws IOException {
        Files.delete(results.folder().resolve(file));
    }

    private void removeASubjectsPage() throws IOException {
        try (var pages = Files.newDirectoryStream(results.folder().resolve("report"), "*S001*.html")) {
            Files.delete(pages.iterator().next());
        }
    }

    private static boolean isInside(String method) {
        return Arrays.stream(new Throwable().getStackTrace())
                .anyMatch(frame -> (frame.getClassName() + "." + frame.getMethodName()).endsWith("." + method));
    }

    private void assertTheNextRunGivesTheCleanTables() throws IOException {
        heal();
        run().exits(0);
        assertThat(results.tables()).isEqualTo(study.clean());
        assertThat(results.folder().resolve("runs")).isDirectoryNotContaining("glob:**.reserve");
        assertThat(status()).contains("0, done");
    }

    @Test
    void aFailedSparkJobIsRecordedAsABug() throws IOException {
        removeASubjectsPage();
        FaultyFileSystem.writeFault = bytes -> {
            if (TaskContext.get() != null) {
                throw new IllegalStateException("planted");
            }
        };
        assertThat(run().exits(1).err()).contains("a bug in Rolandic", "SparkException", "planted");
        assertThat(results.summary().get("exit_code").asInt()).isEqualTo(1);
        assertThat(status()).contains("1, a bug", "planted").doesNotContain("killed");
        assertThat(Cli.call("export", results.folder(), "--format", "bids")
                        .exits(2)
                        .err())
                .contains("did not finish");
        assertTheNextRunGivesTheCleanTables();
    }

    @Test
    void aSparkJobIsTriedAgainAfterAPassingFaultOfStorage() throws IOException {
        removeASubjectsPage();
        AtomicBoolean struck = new AtomicBoolean();
        FaultyFileSystem.writeFault = bytes -> {
            if (TaskContext.get() != null && !struck.getAndSet(true)) {
                throw new IOException("Connection reset");
            }
        };
        run().exits(0);
        assertThat(struck).isTrue();
    }

    /** The disk fills inside the named method, and has room again only once the run's reserve is gone. */
    @ParameterizedTest
    @CsvSource({
        "Attempt.commit, No space left on device",
        "GroupRun.compute, Disk quota exceeded",
        "Executor$TaskRunner.run, No space left on device",
        "RunRecord.finish, No space left on device"
    })
    void aFullDiskEndsWithFourAndNamesTheFolder(String method, String reason) throws IOException {
        if (method.startsWith("Attempt")) {
            remove("lake/" + Table.DIPOLES.label() + "/subject=S001/session-1.parquet");
            remove("lake/" + Table.DIPOLES.label() + "/subject=S002/session-1.parquet");
        } else if (method.startsWith("GroupRun")) {
            remove("lake/" + Table.MU_BAND_POWER.label() + "/all.parquet");
        } else if (method.startsWith("Executor")) {
            removeASubjectsPage();
        }
        AtomicBoolean full = new AtomicBoolean();
        FaultyFileSystem.writeFault = bytes -> {
            full.compareAndSet(false, isInside(method));
            try (var reserves = Files.newDirectoryStream(results.folder().resolve("runs"), "*.reserve")) {
                if (bytes > 0 && full.get() && reserves.iterator().hasNext()) {
                    throw new IOException(reason);
                }
            }
        };
        assertThat(run().exits(4).err())
                .contains(results.folder().toString(), "the disk is full", reason)
                .doesNotContain("Failed:", "bug");
        assertThat(results.summary().get("exit_code").asInt()).isEqualTo(4);
        assertThat(results.summary().at("/subjects/failed")).isEmpty();
        assertThat(status()).contains("4, stopped", "the disk is full");
        assertTheNextRunGivesTheCleanTables();
    }

    /** Nothing more fits from the named method on: no content, or not even an empty file. */
    @ParameterizedTest
    @CsvSource({
        "Lease.<init>, 1, '4, stopped'",
        "RunRecord.begin, 1, '4, stopped'",
        "RunRecord.finish, 1, '4, stopped'",
        "RunRecord.finish, 0, could not write its record"
    })
    void statusTellsOfADiskThatWasTooFullForTheRecord(String method, int refusedBytes, String outcome)
            throws IOException {
        AtomicBoolean full = new AtomicBoolean();
        FaultyFileSystem.writeFault = bytes -> {
            full.compareAndSet(false, isInside(method));
            if (full.get() && bytes >= refusedBytes) {
                throw new IOException(FULL);
            }
        };
        assertThat(run().exits(4).err()).contains(results.folder().toString(), FULL);
        assertThat(status()).contains(outcome, "full").doesNotContain("killed", "0, done");
        assertTheNextRunGivesTheCleanTables();
    }

    @Test
    void anExportToAFullDiskEndsWithFour() {
        FaultyFileSystem.writeFault = bytes -> {
            throw new IOException(FULL);
        };
        assertThat(Cli.call(
                                "export",
                                results.folder(),
                                "--format",
                                "eeglab",
                                "--output",
                                "faulty:" + folder.resolve("sets"))
                        .exits(4)
                        .err())
                .contains(folder.resolve("sets") + ": the disk is full");
    }
}
