package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.format.Formats;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs no other tool. notebooks-export/tests holds the exports to MNE-Python, Jupyter and the BIDS validator. */
class ExportTest {
    @TempDir
    static Path folder;

    private static Results results;

    @BeforeAll
    static void analyse() throws IOException {
        Cli.call("simulate", "mu", "--subjects", 2, "--trials", 10, "--channels", 19, "--output", folder)
                .exits(0);
        Files.move(folder.resolve("recordings/S001.edf"), folder.resolve("recordings/007.edf"));
        Files.move(folder.resolve("recordings/S002.edf"), folder.resolve("recordings/=é 007.edf"));
        results = new Results(folder.resolve("my results"));
        Cli.run(
                        folder.resolve("study.conf"),
                        results.folder(),
                        "--until",
                        "sources",
                        "--set",
                        "channels.bad=[T7]",
                        "--set",
                        "conditions={ left-hand = off, \"=1+1\" = [left] }")
                .exits(0);
        Kept.study("odd", results.folder());
    }

    @Test
    void aSetFileHoldsTheStoredEpochsAndIsNeverReplaced() throws IOException {
        Cli.call("export", results.folder(), "--format", "eeglab").exits(0);
        Path set = results.folder().resolve("eeglab/007.set");
        Row last = results.rows(Table.EPOCHS, "007").get(19 * 20 - 1);
        try (Recording read = Formats.open(Location.of(set.toString()))) {
            int samples = last.floats(SAMPLES).length;
            assertThat(read.read(new int[] {18}, 19L * samples, samples)[0]).isEqualTo(last.floats(SAMPLES));
            assertThat(read.header().epochStartSeconds()).hasValue(-3);
            assertThat(read.events().get(19)).isEqualTo(new Event(19 * 7 + 3, 0, last.text(CONDITION)));
            assertThat(read.header().electrodes())
                    .allSatisfy(electrode -> assertThat(Vector3D.angle(
                                    electrode.position(),
                                    StandardSites.find(electrode.name())
                                            .orElseThrow()
                                            .position()))
                            .isLessThan(1e-5));
        }
        Cli.call("export", results.folder(), "--format", "EEGLAB").exits(0);
        Files.writeString(set, "my own work");
        assertThat(Cli.call("export", results.folder(), "--format", "eeglab")
                        .exits(2)
                        .err())
                .contains("exists with other content");
        assertThat(set).hasContent("my own work");
    }

    @Test
    void anEventBeyondTheWindowStaysInItsOwnEpoch() throws IOException {
        Path output = folder.resolve("before");
        Cli.run(Files.writeString(folder.resolve("before.conf"), """
                input = recordings
                recordings.pattern = "{subject}.edf"
                conditions.any = [left, right]
                epochs { window = [-3 s, 0 s], reject = off }
                """), output, "--until", "epochs")
                .exits(0);
        Cli.call("export", output, "--format", "eeglab").exits(0);
        try (Recording read =
                Formats.open(Location.of(output.resolve("eeglab/007.set").toString()))) {
            assertThat(read.events()).hasSize(20);
            assertThat(read.events().get(19).onsetSeconds()).isStrictlyBetween(19 * 3 + 2.9, 20 * 3.0);
        }
    }

    @Test
    void idsThatBidsWouldConfuseAreNumberedAndTextStaysText() {
        Cli.call("export", results.folder(), "--format", "bids").exits(0);
        assertThat(results.folder().resolve("bids/participants.tsv"))
                .content(UTF_8)
                .contains("sub-0001\t007\t", "sub-0002\t=é 007\t");
        assertThat(results.folder().resolve("bids/sub-0001/eeg/sub-0001_task-study_desc-clean_events.tsv"))
                .content()
                .contains("\t=1+1\t");
        assertThat(results.folder().resolve("tables/subjects.csv"))
                .content(UTF_8)
                .contains("'=é 007");
    }

    @Test
    void anEditedNotebookIsKeptAndTheInputIsNeverWrittenTo() throws IOException {
        Cli.call("export", results.folder(), "--format", "notebooks").exits(0);
        Path notebook = Files.writeString(results.folder().resolve("notebooks/tables.ipynb"), "mine");
        assertThat(Cli.call("export", results.folder(), "--format", "notebooks")
                        .exits(0)
                        .err())
                .contains("Kept " + notebook);
        assertThat(notebook).hasContent("mine");
        Cli.call("export", results.folder(), "--format", "bids", "--output", folder.resolve("recordings/derivatives"))
                .exits(2);
        assertThat(Cli.call("export", folder, "--format", "bids").exits(2).err())
                .contains("holds no results");
    }

    @Test
    void theCompletionScriptKnowsCommandsAndOptions() {
        assertThat(Cli.call("completion").exits(0).out()).contains("export", "--until");
    }

    private static void cut(Path file, int bytes) throws IOException {
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), bytes));
    }

    @Test
    @Tag("slow")
    void afterAFileWasCutShortTheExportSaysSo(@TempDir Path own) throws IOException {
        Path output = Results.copy(results.folder(), own.resolve("out"));
        Path input = Results.copy(folder.resolve("recordings"), own.resolve("in"));
        Supplier<Cli> export = () -> Cli.call("export", output, "--format", "eeglab", "--output", own.resolve("sets"));
        Function<String, Cli> run = absent -> Cli.run(
                folder.resolve("study.conf"),
                output,
                "--input",
                input,
                "--until",
                "epochs",
                "--set",
                "limits.absent=" + absent);
        cut(output.resolve("lake/epochs/subject=007/session-1.parquet"), 5000);
        assertThat(export.get().exits(2).err()).contains("007 in lake/epochs", "cut short");
        cut(input.resolve("007.edf"), 300);
        run.apply("10%").exits(5);
        assertThat(export.get().exits(2).err()).contains("held back", "007.edf").doesNotContain("no epochs");
        run.apply("off").exits(3);
        assertThat(export.get().exits(0).err()).contains("Left out: 007 (failed", "007.edf");
        cut(input.resolve("=é 007.edf"), 100_000);
        assertThat(run.apply("off").code()).isIn(0, 3);
        assertThat(export.get().exits(2).err())
                .contains("no subject is included", "007.edf")
                .doesNotContain("no epochs");
    }
}
