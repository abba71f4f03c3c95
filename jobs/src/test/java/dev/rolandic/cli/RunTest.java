package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import dev.rolandic.Signals;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a rerun reuses, and what it survives. Each test works on its own copy of one small finished study. */
@Tag("slow")
class RunTest {
    @TempDir
    static Path original;

    @TempDir
    Path folder;

    private Path study;
    private Path output;
    private Results results;
    private Map<String, String> clean;

    @BeforeAll
    static void runOnce() throws IOException {
        Cli.call("simulate", "mu", "--subjects", 3, "--trials", 12, "--output", original.resolve("cohort"))
                .exits(0);
        Files.writeString(
                original.resolve("cohort/study.conf"),
                "clusters { restarts = 2, count = 4 }\nica.components = 16\n",
                StandardOpenOption.APPEND);
        Cli.run(original.resolve("cohort/study.conf"), original.resolve("out"), "--cores", 2)
                .exits(0);
    }

    @BeforeEach
    void copy() throws IOException {
        Path own = Results.copy(original, folder.resolve("a b"));
        study = own.resolve("cohort/study.conf");
        output = own.resolve("out");
        results = new Results(output);
        clean = results.tables();
    }

    private Path recording(String subject) {
        return study.resolveSibling("recordings/" + subject + ".edf");
    }

    @Test
    void aSecondRunComputesNothingAndNorDoesOneFromTheSavedSettings() throws IOException {
        Cli.run(study, output).exits(0);
        assertThat(results.computed()).containsOnlyKeys("report");
        Cli.run(study, output).exits(0);
        assertThat(results.computed()).isEmpty();
        Cli.call("run", output.resolve("study.conf"), "--rehash").exits(0);
        assertThat(results.computed()).isEmpty();
        assertThat(results.tables()).isEqualTo(clean);
    }

    @Test
    void aWaveletSettingRecomputesErspAndWhatFollowsAndGoingBackGivesTheFirstNumbers() throws IOException {
        Cli.run(study, output, "--set", "ersp.cycles=[3, 12]").exits(0);
        assertThat(results.computed())
                .isEqualTo(Map.of("ersp", 3, "statistics", 1, "descriptives", 1, "questions", 1, "report", 1));
        assertThat(results.tables().get("tables/mu_band_power.csv"))
                .isNotEqualTo(clean.get("tables/mu_band_power.csv"));
        Cli.run(study, output).exits(0);
        assertThat(results.tables()).isEqualTo(clean);
    }

    @Test
    void oneCoreGivesTheTablesOfTwo() throws IOException {
        Cli.run(study, folder.resolve("one"), "--cores", 1).exits(0);
        assertThat(new Results(folder.resolve("one")).tables()).isEqualTo(clean);
    }

    @Test
    @Tag("slow")
    void aKilledRunHoldsTheFolderOnlyWhileItLivesAndARerunGivesTheCleanTables() throws Exception {
        Path killed = folder.resolve("killed");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "@" + SharedData.PROJECT.resolve("conf/jvm.options"),
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Rolandic.class.getName(),
                        "run",
                        study.toString(),
                        "--output",
                        killed.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            while (!Files.exists(killed.resolve("lake/components")) && process.isAlive()) {
                Thread.sleep(10);
            }
            assertThat(Cli.run(study, killed).exits(4).err()).contains("process " + process.pid());
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(killed.resolve("summary.json")).doesNotExist();
        assertThat(Cli.call("status", killed).exits(0).out()).contains("  killed");
        assertThat(Cli.call("status", killed).out()).contains("killed\n");
        Cli.run(study, killed).exits(0);
        assertThat(new Results(killed).summary().at("/steps/epochs/reused").asInt())
                .isPositive();
        assertThat(new Results(killed).tables()).isEqualTo(clean);
    }

    @Test
    void aGarbageFileFailsItsSubjectAloneAndLeavesNoStaleRow() throws IOException {
        byte[] good = Files.readAllBytes(recording("S002"));
        Files.writeString(recording("S002"), "garbage");
        assertThat(Cli.run(study, output).exits(3).err()).contains("S002.edf").doesNotContain("\tat ");
        assertThat(results.summary().at("/subjects/completed").asInt()).isEqualTo(2);
        assertThat(results.summary().at("/subjects/failed/0/reason").asText()).contains("S002.edf");
        assertThat(results.summary().get("exit_code").asInt()).isEqualTo(3);
        assertThat(output.resolve("report/index.html")).content(UTF_8).contains("S002.edf");
        assertThat(results.rows(Table.CLUSTER_MEMBERS))
                .extracting(row -> row.text(SUBJECT))
                .containsOnly("S001", "S003");
        Files.write(recording("S002"), good);
        Cli.run(study, output).exits(0);
        assertThat(results.computed()).doesNotContainKeys("epochs", "ica");
        assertThat(results.tables()).isEqualTo(clean);
    }

    @Test
    void aSubjectWhoseFilesHaveGoneKeepsItsResultsUntilPruneWhichSparesForeignFiles() throws IOException {
        Files.delete(recording("S003"));
        Path note = Files.writeString(output.resolve("lake/ersp/subject=S003/notes.txt"), "mine");
        Cli.run(study, output).exits(0);
        assertThat(results.rows(Table.SUBJECTS))
                .extracting(row -> row.text(STATUS))
                .containsExactly("included", "included", "missing");
        assertThat(results.rows(Table.MU_CONTRIBUTIONS)).hasSize(2);
        assertThat(output.resolve("lake/components/subject=S003")).isNotEmptyDirectory();
        Cli.run(study, output, "--prune").exits(0);
        assertThat(results.tables().keySet())
                .filteredOn(path -> path.contains("S003"))
                .containsExactly(output.relativize(note).toString());
        assertThat(output.resolve("report/subject-S003.html")).doesNotExist();
    }

    @Test
    void pastTheLimitOfAbsentSubjectsTheEarlierResultsStandAndNothingIsPruned() throws IOException {
        Files.delete(recording("S003"));
        byte[] report = Files.readAllBytes(output.resolve("report/index.html"));
        assertThat(Cli.run(study, output, "--set", "limits.absent=30%", "--prune")
                        .exits(5)
                        .err())
                .contains("1 of 3 subjects", "earlier group results");
        assertThat(results.tables()).isEqualTo(clean);
        assertThat(output.resolve("report/index.html")).hasBinaryContent(report);
        assertThat(results.summary().get("exit_code").asInt()).isEqualTo(5);
        assertThat(Cli.call("status", output).out()).contains("S003: included → missing", "limits.absent");
    }

    @Test
    void aReviewersDecisionHoldsOnlyForTheDecompositionItWasMadeOn() throws IOException {
        Row mu = results.rows(Table.MU_COMPONENTS).stream()
                .filter(row -> row.flag(ACCEPTED))
                .findFirst()
                .orElseThrow();
        String row =
                "subject,component,accepted,decomposition\n" + mu.text(SUBJECT) + "," + mu.integer(COMPONENT) + ",no,";
        Files.writeString(study.resolveSibling("review.csv"), row + mu.text(DECOMPOSITION));
        Cli.run(study, output, "--set", "mu.overrides=review.csv").exits(0);
        assertThat(results.computed()).containsOnlyKeys("mu", "statistics", "descriptives", "questions", "report");
        assertThat(results.rows(Table.MU_COMPONENTS))
                .filteredOn(r -> r.text(REASON).startsWith("rejected in mu.overrides"))
                .singleElement()
                .matches(r -> !r.flag(ACCEPTED));
        Files.writeString(study.resolveSibling("review.csv"), row + "ica-0000000000");
        assertThat(Cli.run(study, output, "--set", "mu.overrides=review.csv")
                        .exits(2)
                        .err())
                .contains("ICA has changed since");
        assertThat(output.resolve("tables/mu_components.csv")).exists();
    }

    @Test
    void exclusionIsNoFailureAndNobodyLeftStillGivesAReport() throws IOException {
        assertThat(Cli.run(study, output, "--set", "inclusion.min-epochs=13")
                        .exits(0)
                        .err())
                .contains("12 of 12 epochs", "No subject is included");
        assertThat(results.summary().at("/subjects/excluded")).hasSize(3);
        assertThat(results.rows(Table.MU_BAND_POWER)).isEmpty();
        assertThat(output.resolve("report/index.html")).exists();
    }

    @Test
    void aBadChannelCostsOneComponentAndStoppingEarlyLeavesNothingOutdated() throws IOException {
        Cli.run(
                        study,
                        output,
                        "--set",
                        "channels.bad-in.S001=[cz]",
                        "--set",
                        "ica.components=auto",
                        "--set",
                        "recordings.skip=[S002, S003]",
                        "--until",
                        "ica")
                .exits(0);
        assertThat(results.rows(Table.COMPONENTS, "S001")).hasSize(30);
        assertThat(results.rows(Table.CHANNELS, "S001"))
                .filteredOn(row -> row.flag(INTERPOLATED))
                .extracting(row -> row.text(CHANNEL))
                .containsExactly("Cz");
        Function<Results, float[]> cz = from -> from.rows(Table.EPOCHS, "S001").stream()
                .filter(row -> row.text(CHANNEL).equals("Cz"))
                .findFirst()
                .orElseThrow()
                .floats(SAMPLES);
        assertThat(Signals.correlation(cz.apply(results), cz.apply(new Results(original.resolve("out")))))
                .isBetween(0.8, 0.9999);
        assertThat(results.tables().keySet())
                .noneMatch(path -> path.contains("dipoles/subject=S001") || path.contains("mu_"));
        assertThat(output.resolve("report/index.html")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --set | filter.bnad=[3 Hz, 30 Hz]  | Did you mean filter.band
            --input | no-such-folder           | there is no such input folder
            --set | conditions.left-hand=[T9]  | the event code T9 occurs in no recording. Use one of: left, right
            --set | filter.band=[3 Hz, 70 Hz]  | not below the Nyquist frequency, 64 Hz
            --set | filter.resample=72 Hz      | too near the Nyquist frequency
            --set | ersp.baseline=[-9 s, -8 s] | lies outside the epoch
            --set | channels.bad=[C33]         | there is no channel C33
            --until | icaa                     | Use one of: epochs, ica
            """)
    void aUsersMistakeExitsWith2AndChangesNothing(String option, String value, String message) throws IOException {
        Map<String, String> before = Results.hashes(folder, path -> true);
        assertThat(Cli.run(study, output, option, value).exits(2).err())
                .contains(message)
                .doesNotContain("\tat ");
        Cli.run(study, folder.resolve("new"), option, value).exits(2);
        assertThat(Results.hashes(folder, path -> true)).isEqualTo(before);
        assertThat(folder.resolve("new")).doesNotExist();
    }

    @Test
    void neitherTheInputFolderNorSomebodysOwnFilesAreWrittenTo() {
        assertThat(Cli.run(study, study.resolveSibling("recordings/out"))
                        .exits(2)
                        .err())
                .contains("lies in the input folder");
        assertThat(Cli.run(study, study.getParent()).exits(2).err()).contains("would overwrite study.conf");
        assertThat(Cli.call("simulate", "mu", "--subjects", 1, "--seed", 2, "--output", study.getParent())
                        .exits(2)
                        .err())
                .contains("exists with other content");
    }
}
