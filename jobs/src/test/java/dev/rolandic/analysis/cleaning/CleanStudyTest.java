package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.Signals;
import dev.rolandic.analysis.Analyses;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.recording.Event;
import dev.rolandic.simulate.EdfWriter;
import dev.rolandic.simulate.MuSubject;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A whole run with the continuous stage, and the user's decisions in place of its own. */
@Tag("slow")
class CleanStudyTest {
    private static final int RATE_HZ = MuSubject.RATE_HZ;

    @TempDir
    static Path folder;

    private static Results first;

    /** Two people whose Cz is loose, and who move in half of the trials of the left hand. The second has lost many more channels. */
    @BeforeAll
    static void run() throws IOException {
        for (String subject : List.of("S1", "S2")) {
            MuSubject person = MuSubject.simulate(new MuSubject.Design(10, -4, -2), new Random(3));
            float[][] signals = person.signals();
            Random random = new Random(1);
            for (int c = 0; c < signals.length; c++) {
                float[] own = signals[c];
                boolean dead = subject.equals("S2") && c % 3 == 0;
                double loose = MuSubject.CHANNELS.get(c).equals("Cz") ? 200 : 0;
                signals[c] = Signals.of(
                        own.length,
                        t -> dead
                                ? 0
                                : own[t]
                                        + loose * random.nextGaussian()
                                        + 30 * Math.sin(2 * Math.PI * 50 * t / RATE_HZ));
                for (Event event : moved(person)) {
                    for (int t = 0; t < RATE_HZ && !dead; t++) {
                        signals[c][(int) (event.onsetSeconds() * RATE_HZ) + t] +=
                                (float) (150 * Math.sin(2 * Math.PI * 3 * t / RATE_HZ));
                    }
                }
            }
            Files.write(
                    Files.createDirectories(folder.resolve("raw")).resolve(subject + ".edf"),
                    EdfWriter.write(MuSubject.CHANNELS, signals, RATE_HZ, person.events()));
        }
        Files.writeString(folder.resolve("study.conf"), """
                input = raw
                recordings.pattern = "{subject}.edf"
                conditions { left = [left], right = [right] }
                clean.ica.tolerance = 0.001
                filter.band = [0.5 Hz, 40 Hz]
                epochs { window = [-0.5 s, 1.5 s], reject = off }
                inclusion.min-epochs = 3
                ica.tolerance = 0.1
                """);
        Cli.run(folder.resolve("study.conf"), folder.resolve("first")).exits(0);
        first = new Results(folder.resolve("first"));
    }

    private static List<Event> moved(MuSubject person) {
        return person.events().stream()
                .filter(event -> event.label().equals("left"))
                .limit(5)
                .toList();
    }

    private static Cli withOverrides(String command, Path output, String table) throws IOException {
        Path file = Files.writeString(Files.createTempFile(folder, "overrides", ".csv"), table);
        return Cli.call(
                command, folder.resolve("study.conf"), "--output", output, "--set", "clean.overrides=\"" + file + "\"");
    }

    @Test
    void theQualityTableCountsWhatWasPlantedAlsoForSomeoneWhoIsExcluded() {
        assertThat(first.rows(Table.SUBJECTS))
                .extracting(row -> row.text(STATUS))
                .containsExactly("included", "excluded");
        List<Row> quality = first.rows(Table.QUALITY);
        assertThat(quality).extracting(row -> row.text(SUBJECT)).containsExactly("S1", "S2");
        assertThat(quality.get(1).integer(BAD_CHANNELS)).isGreaterThanOrEqualTo(12);
        Row own = quality.get(0);
        assertThat(first.rows(Table.CHANNELS, "S1"))
                .filteredOn(row -> row.text(CHANNEL).equals("Cz"))
                .allMatch(row -> row.flag(INTERPOLATED));
        // Each second of movement spoils the windows that reach into it.
        assertThat(own.number(BAD_S)).isBetween(5.0, 5 * 3.0);
        assertThat(own.number(LINE_BEFORE_DB)).isGreaterThan(20);
        assertThat(own.number(LINE_AFTER_DB)).isLessThan(3);
        assertThat(own.integer(REMOVED_COMPONENTS)).isBetween(1, 3);
        assertThat(own.number(VARIANCE_REMOVED)).isBetween(0.05, 0.6);
        assertThat(first.where(Table.TRIAL_COUNTS, "subject", "S1"))
                .extracting(row -> row.text(CONDITION), row -> row.integer(TRIALS), row -> row.integer(IN_BAD_SEGMENTS))
                .containsExactlyInAnyOrder(tuple("left", 10, 5), tuple("right", 10, 0));
    }

    @Test
    void theReportWarnsOfTheUnequalLossAndSaysWhatWasDone() throws IOException {
        assertThat(first.report())
                .contains(
                        "50% of the trials of left but 0% of those of right",
                        "50 Hz was removed by ZapLine", "as in PREP", "5 touched a bad segment")
                .doesNotContain("BSS-CCA (", "with their best neighbour");
    }

    @Test
    void theBidsExportStatesTheHumThatWasRemoved(@TempDir Path own) throws IOException {
        Path copy = Results.copy(first.folder(), own.resolve("copy"));
        Cli.call("export", copy, "--format", "bids").exits(0);
        try (Stream<Path> files = Files.walk(copy)) {
            JsonNode sidecar = new ObjectMapper()
                    .readTree(files.filter(file -> file.toString().endsWith("_eeg.json"))
                            .findFirst()
                            .orElseThrow()
                            .toFile());
            assertThat(sidecar.get("PowerLineFrequency").asDouble()).isEqualTo(50);
            assertThat(sidecar.get("SoftwareFilters").has("Rolandic clean")).isTrue();
        }
    }

    @Test
    void choosingTheLabelsOfTheIcaThatCleansAsksForNoOtherIca() throws IOException {
        Path file = Files.writeString(
                folder.resolve("labels.conf"),
                "input = raw\nrecordings.pattern = \"{subject}.edf\"\nconditions {}\nclean {}\nartefacts.iclabel = off");
        Plan plan = Preparation.plan(
                Analyses.readStudy(Location.of(file.toString()), new Study.Overrides(null, null, List.of())),
                Analyses.ALL,
                Optional.empty());
        assertThat(plan.running()).containsExactly("clean", "clean-ica", "epochs", "report");
        assertThat(plan.studyText()).contains("iclabel = off");
    }

    @Test
    void theAnalysisIcaLosesADimensionForEachRemovedComponent() {
        Row quality = first.rows(Table.QUALITY).get(0);
        assertThat(first.rows(Table.DECOMPOSITIONS, "S1").get(0).integer(COMPONENTS))
                .isEqualTo(32 - quality.integer(BAD_CHANNELS) - 1 - quality.integer(REMOVED_COMPONENTS));
    }

    @Test
    void aDecisionOnAComponentRepeatsNoIcaAndNobodyElse(@TempDir Path own) throws IOException {
        Results second = new Results(Results.copy(first.folder(), own.resolve("second")));
        String id = first.rows(Table.ARTEFACT_FITS, "S1").get(0).text(DECOMPOSITION);
        List<String> removed = first.rows(Table.EPOCH_CLEANING, "S1").get(0).texts(REMOVED_NUMBERS);
        withOverrides(
                        "run",
                        second.folder(),
                        "subject,component,decomposition,decision\nS1," + removed.get(0) + "," + id + ",keep\nS1,20,"
                                + id + ",remove\n")
                .exits(0);
        assertThat(second.computed()).containsEntry("epochs", 1).doesNotContainKeys("clean", "clean-ica");
        assertThat(second.rows(Table.EPOCH_CLEANING, "S1").get(0).texts(REMOVED_NUMBERS))
                .contains("20")
                .doesNotContain(removed.get(0));
        assertThat(withOverrides(
                                "run",
                                second.folder(),
                                "subject,component,decomposition,decision\nS1,1,clean-0123456789,keep\n")
                        .err())
                .contains("decomposition is now " + id);
    }

    @Test
    void decisionsOnChannelsAndSegmentsStand(@TempDir Path own) throws IOException {
        Results second = new Results(Results.copy(first.folder(), own.resolve("second")));
        double right = first.rows(Table.TRIALS, "S1").stream()
                .filter(row -> row.text(CONDITION).equals("right"))
                .reduce((a, b) -> b)
                .orElseThrow()
                .number(ONSET_S);
        withOverrides("run", second.folder(), """
                Subject;Channel;onset_s;duration_s;Decision;Reason
                S1;cz;;;Keep;
                S1;O1;;;remove;bridged
                S1;;0;%d;keep;
                S1;;%d;1;remove;a cough
                """.formatted((int) right, (int) right))
                .exits(0);
        Map<String, Row> channels = second.rows(Table.CHANNELS, "S1").stream()
                .collect(Collectors.toMap(row -> row.text(CHANNEL), row -> row));
        assertThat(channels.get("Cz").text(STATUS)).isEqualTo("good");
        assertThat(channels.get("O1").text(REASON)).isEqualTo("listed in clean.overrides: bridged");
        assertThat(second.rows(Table.TRIALS, "S1"))
                .filteredOn(row -> !row.flag(KEPT))
                .extracting(row -> row.text(REASON))
                .containsExactly("in a bad segment: listed in clean.overrides: a cough");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            channel,decision\\nS1,Cz,maybe                                   | is no decision
            channel,component,decision\\nS1,Cz,3,keep                        | exactly one channel, component or segment
            component,decision\\nS1,3,keep                                   | names no decomposition
            channel,decision\\nS1,Cz,keep\\nS1,CZ,remove                     | an earlier row
            onset_s,decision\\nS1,3,remove                                   | a duration over 0
            onset_s,duration_s,decision\\nS1,3,5,remove\\nS1,7,5,keep        | decides otherwise
            file,onset_s,duration_s,decision\\nS1,other.edf,3,5,remove       | one of: S1.edf
            onset_s,duration_s,decision\\nS1,30000,500,remove                | it ends at 162 s
            channel,decision\\nS1,Czz,remove                                 | no such channel
            """)
    void checkNamesAFaultyDecision(String table, String message, @TempDir Path own) throws IOException {
        Cli check = withOverrides("check", own, "subject," + table.replace("\\n", "\n") + "\n");
        assertThat(check.err() + check.out()).contains(message);
    }
}
