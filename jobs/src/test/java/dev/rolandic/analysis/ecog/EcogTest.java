package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.SharedData;
import dev.rolandic.Text;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Kept;
import dev.rolandic.cli.Results;
import dev.rolandic.cli.Viewer;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.simulate.EcogCohort;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.Overlap;
import dev.rolandic.storage.Location;
import dev.rolandic.storage.NewFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Intracranial studies, on real recordings and on planted time courses. */
@Tag("slow")
class EcogTest {
    @TempDir
    Path folder;

    private Results run(String settings, Object... more) throws IOException {
        Cli.run(Files.writeString(folder.resolve("own.conf"), settings), folder.resolve("out"), more)
                .exits(0);
        return new Results(folder.resolve("out"));
    }

    @Test
    void aGripRaisesHighGammaAndLowersBeta() throws IOException {
        Path input = Results.copy(SharedData.path("data/grip-ecog"), folder.resolve("grip"));
        Files.writeString(input.resolve("grips.csv"), "onset,label\n3.242,grip\n10.204,grip\n14.946,grip\n");
        Results results = run("""
                input = grip
                recordings.events = grips.csv
                conditions.grip = [grip]
                inclusion.min-epochs = 3
                envelopes { contacts = surface, stimulus-window = [-1.5 s, 1 s], baseline = [-1.5 s, -1 s] }
                profiles {}
                """);
        Lake lake = Lake.readOnly(Location.of(results.folder().toString()));
        Session session = new Session("testsub", "EphysMedOff");
        Map<String, List<Double>> ratios = new HashMap<>();
        for (List<Row> trials : Row.groups(lake.read(Table.ENVELOPES, session), BAND, CHANNEL)) {
            double[] mean = Descriptive.meanOfRows(
                    trials.stream().map(row -> row.doubles(SAMPLES)).toList());
            ratios.computeIfAbsent(trials.get(0).text(BAND), band -> new ArrayList<>())
                    .add(Arrays.stream(mean, 150, 200).sum()
                            / Arrays.stream(mean, 0, 50).sum());
        }
        assertThat(ratios.get("high-gamma").stream().mapToDouble(ratio -> ratio).toArray())
                .containsExactly(new double[] {1.49, 1.48, 1.16, 1.41, 1.31, 1.09}, within(0.1));
        assertThat(ratios.get("beta"))
                .hasSize(6)
                .allSatisfy(ratio -> assertThat(ratio).isBetween(0.2, 0.66));
        assertThat(lake.read(Table.CONTACTS, session).get(0).number(X_MM)).isCloseTo(37.318, within(0.001));
        // Three trials have eight arrangements of signs.
        assertThat(results.summary().get("warnings").toString()).contains("the smallest p that 3 trials", "0.25");

        Files.writeString(
                folder.resolve("own_electrodes.tsv"),
                "name\tx\ty\tz\n"
                        + IntStream.range(0, 6)
                                .mapToObj(c -> "ECOG_RIGHT_" + c + "\t4\t" + c + "\t6\n")
                                .collect(Collectors.joining()));
        Files.writeString(
                folder.resolve("own_coordsystem.json"),
                "{\"iEEGCoordinateSystem\": \"MNI305\", \"iEEGCoordinateUnits\": \"cm\"}");
        Cli.run(
                        folder.resolve("own.conf"),
                        results.folder(),
                        "--until",
                        "envelopes",
                        "--set",
                        "channels.positions=own_electrodes.tsv",
                        "--set",
                        "channels.bad=[ECOG_RIGHT_0, ECOG_RIGHT_1, ECOG_RIGHT_2, ECOG_RIGHT_3]")
                .exits(0);
        assertThat(lake.read(Table.CONTACTS, session).get(0).number(X_MM)).isEqualTo(40);
        assertThat(lake.read(Table.CHANNELS, session))
                .filteredOn(row -> row.text(CHANNEL).matches("ECOG_RIGHT_[45]"))
                .hasSize(2)
                .allMatch(row -> row.text(REASON).contains("too few for a common average"));
    }

    @Test
    void theRealKernelsClusterMoreCompactlyUnderTheConstraint() throws IOException {
        Results results = run("""
                profiles { count = 6, resamples = 2 }
                profiles.imported {
                  file = "{input}/onset_strf.mat", variable = strf
                  electrodes = "{input}/elecmatrix.mat", positions = elecmatrix, anatomy = anatomy, anatomy-names = new7AreaNames
                }
                """, "--input", SharedData.path("data/speech-ecog-kernels"));
        List<Row> both = results.rows(Table.CLUSTERINGS);
        assertThat(both).hasSize(2).allMatch(row -> row.integer(ELECTRODES) == 457 && row.integer(CLUSTERS) == 6);
        assertThat(both.get(1).number(SPREAD_MM)).isLessThan(both.get(0).number(SPREAD_MM));
        assertThat(results.where(Table.PROFILE_COUNTS, "name", "pmHG")).isNotEmpty();
        try (Viewer viewer = new Viewer()) {
            assertThat(viewer.open(results.folder(), "time-courses").innerText("main"))
                    .contains("Anatomically constrained");
        }
    }

    @Test
    void aTableOfResponsesNeedsNoRecordingsAndSuppressionIsAResponse() throws IOException {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("Subject;Electrode;Time (s);Value\r\n");
        for (int e = 0; e < 24; e++) {
            for (int t = 0; t < 60; t++) {
                table.append((e % 3 + ";G" + e + ";" + (t - 20) / 20.0 + ";"
                                + Text.fixed(
                                        (e % 2 * 2 - 1) * Math.max(0, 10 - Math.abs(t - 35))
                                                + 0.1 * random.nextGaussian(),
                                        4)
                                + "\r\n")
                        .replace('.', ','));
            }
        }
        Files.writeString(folder.resolve("responses.csv"), table);
        Results results = run("profiles.imported.file = responses.csv");
        assertThat(results.rows(Table.PROFILES))
                .allMatch(row -> row.flag(CANONICAL)
                        && row.text(SHAPE).equals("symmetric")
                        && Math.abs(row.number(ONSET_S) - 0.25) < 0.03)
                .extracting(row -> row.flag(SUPPRESSION))
                .containsExactlyInAnyOrder(true, false);
        Cli.run(results.folder().resolve("study.conf"), results.folder()).exits(0);
        assertThat(results.computed()).isEmpty();

        Files.writeString(folder.resolve("responses.csv"), table.substring(0, table.lastIndexOf("2;G23")));
        assertThat(Cli.run(folder.resolve("own.conf"), results.folder())
                        .exits(2)
                        .err())
                .contains("electrode G23 does not have the same evenly spaced times");
    }

    @Test
    void thePlantedElectrodesClustersAndOnsetsComeBack() throws IOException {
        Cli.call("simulate", "speech-ecog", "--output", folder).exits(0);
        Files.writeString(folder.resolve("recordings/sub-S002.txt"), "4.1\t4.6\tbag\n8.5\t8.5\tdrop\n");
        Results results = new Results(folder.resolve("out"));
        Cli.run(
                        folder.resolve("study.conf"),
                        results.folder(),
                        "--set",
                        "voice.corrections=sub-{subject}.txt",
                        "--set",
                        "envelopes.bands.beta=off")
                .exits(0);
        JsonNode truth = new ObjectMapper()
                .readTree(folder.resolve("truth.json").toFile())
                .get("subjects");
        Function<Row, String> planted = row -> truth.get(row.text(SUBJECT))
                .get("contacts")
                .get(row.text(CHANNEL))
                .asText();

        List<Row> electrodes = results.rows(Table.ELECTRODES);
        Map<Boolean, Double> found = electrodes.stream()
                .collect(Collectors.partitioningBy(
                        row -> planted.apply(row).contains("-"),
                        Collectors.averagingInt(row -> row.flag(RESPONSIVE) ? 1 : 0)));
        assertThat(found.get(true)).isGreaterThanOrEqualTo(0.9);
        assertThat(found.get(false)).isLessThanOrEqualTo(0.05);
        assertThat(electrodes).hasSizeGreaterThan(970).extracting(planted).doesNotContain("flat", "spikes");
        for (String alignment : List.of("stimulus", "voice")) {
            List<Row> members = results.where(Table.PROFILE_MEMBERS, "clustering", alignment);
            List<String> names = members.stream().map(planted).toList();
            assertThat(new Overlap(
                                    names.stream().mapToInt(names::indexOf).toArray(),
                                    members.stream()
                                            .mapToInt(row -> row.integer(CLUSTER))
                                            .toArray())
                            .adjustedRand())
                    .as(alignment)
                    .isGreaterThanOrEqualTo(0.8);
        }
        assertThatLinksJoinTheSamePlantedProfile(results, planted);
        for (String subject : List.of("S001", "S003", "S004", "S005")) {
            for (Row trial : results.rows(Table.TRIALS, subject)) {
                JsonNode latency = truth.get(subject).get("voice_latency_s").get(trial.integer(EPOCH) - 1);
                assertThat(trial)
                        .matches(row -> latency.isNull()
                                ? "no response".equals(row.value(REASON))
                                : row.flag(KEPT) && Math.abs(row.number(RESPONSE_S) - latency.asDouble()) <= 0.02);
            }
        }
        Kept.study("ecog", results.folder());
        List<Row> corrected = results.rows(Table.TRIALS, "S002");
        assertThat(corrected.get(0).number(ONSET_S) + corrected.get(0).number(RESPONSE_S))
                .isCloseTo(4.1, within(1e-9));
        assertThat(corrected.get(1).text(REASON)).isEqualTo("dropped in voice.corrections");
        try (Viewer viewer = new Viewer()) {
            viewer.page.navigate(
                    results.folder().resolve("report/participants.html").toUri().toString());
            viewer.page.click("td a");
            viewer.page.waitForSelector("h2:text('Voice onsets')");
            viewer.assertDrawn();
        }

        Cli.run(
                        results.folder().resolve("study.conf"),
                        results.folder(),
                        "--set",
                        "profiles.rule=kalman",
                        "--set",
                        "profiles.resamples=0")
                .exits(0);
        for (String alignment : List.of("stimulus", "voice")) {
            List<Row> kept = results.where(Table.ELECTRODES, "responsive_" + alignment, true);
            assertThat(kept).isNotEmpty().extracting(planted).doesNotContain("none");
            assertThat(results.where(Table.PROFILE_MEMBERS, "clustering", alignment))
                    .hasSameSizeAs(kept);
        }
        // What is timed from the voice is smeared, and so smaller, when it is aligned on the stimulus.
        List<Row> motor = results.rows(Table.ELECTRODES).stream()
                .filter(row -> planted.apply(row).equals("ME-sn"))
                .toList();
        assertThat(motor.stream().filter(row -> row.flag(RESPONSIVE_VOICE)).count())
                .isGreaterThan(motor.stream()
                        .filter(row -> row.flag(RESPONSIVE_STIMULUS))
                        .count());
    }

    private static void assertThatLinksJoinTheSamePlantedProfile(Results results, Function<Row, String> planted) {
        Map<String, Map<String, Long>> counts = results.rows(Table.PROFILE_MEMBERS).stream()
                .collect(Collectors.groupingBy(
                        row -> row.text(CLUSTERING) + row.integer(CLUSTER),
                        Collectors.groupingBy(planted, Collectors.counting())));
        Function<Row, String> commonest = row -> Collections.max(
                        counts.getOrDefault(row.text(CLUSTERING) + row.integer(CLUSTER), Map.of())
                                .entrySet(),
                        Map.Entry.comparingByValue())
                .getKey();
        List<List<Row>> joint = Row.groups(
                results.rows(Table.PROFILES).stream()
                        .filter(row -> row.has(JOINT_PROFILE))
                        .toList(),
                JOINT_PROFILE);
        assertThat(joint)
                .allSatisfy(rows ->
                        assertThat(rows.stream().map(commonest).distinct()).hasSize(1));
        // The dissertation found four of its eight in both alignments.
        assertThat(joint.stream().filter(rows -> rows.size() == 2)).hasSizeGreaterThanOrEqualTo(4);
    }

    @Test
    void pureNoiseGivesNoCanonicalCluster() throws IOException {
        EcogCohort.write(
                3,
                1,
                14,
                0,
                (path, content) ->
                        NewFiles.write(Location.of(folder.resolve(path).toString()), content));
        Results results = run(Files.readString(SharedData.PROJECT.resolve("conf/speech-ecog.conf"))
                + "input = recordings\nenvelopes.bands.beta = off\nprofiles.min-change = 0%");
        assertThat(results.rows(Table.ELECTRODES)).hasSizeGreaterThan(580);
        assertThat(results.where(Table.PROFILES, "canonical", true)).isEmpty();
    }
}
