package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rolandic.SharedData;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.stats.Descriptive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The GLM on real recordings. */
@Tag("slow")
class GlmStudyTest {
    private static final Path TAPPING = SharedData.PROJECT.resolve("conf/tapping-glm.conf");

    @TempDir
    Path folder;

    @Test
    void tappingRaisesHboAtS7D9InEveryone() throws IOException {
        Results results = new Results(folder);
        Cli.run(TAPPING, folder, "--input", SharedData.path("data/tapping-fnirs"))
                .exits(0);

        assertThat(results.where(Table.GLM_TESTS, "signal", "S7_D9", "band", "hbo"))
                .hasSize(3)
                .allSatisfy(row -> {
                    assertThat(row.number(VALUE)).isPositive();
                    assertThat(row.number(P_FDR)).isLessThan(0.05);
                });
        // 36 long pairs and two regions.
        assertThat(results.where(Table.MEASURE_TESTS, "test", "baseline", "measure", "beta", "band", "hbo"))
                .hasSize(38);
        Row average = results.where(Table.BLOCK_GRAND_AVERAGES, "signal", "S7_D9", "band", "hbo")
                .get(0);
        assertThat(Waves.times(average)[Descriptive.largest(average.doubles(SAMPLES))])
                .isBetween(4.0, 12.0);
        assertThat(new Results(folder).report())
                .contains("Activation: tapping", "Block averages: tapping", "too few participants");
    }

    /** Each file is a session, since the reference takes the plain mean of a person's runs. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tapping-fnirs | {subject}/{session}.nirs         | c1 = [1]                     | 5 s | 0.01 Hz  | subj1
            blocks-fnirs  | {site}/{subject}/{session}.nirs  | c1 = [1], c2 = [2], c3 = [3] | 6 s | 0.005 Hz | Subject1
            """)
    void withoutPrewhiteningTheWeightsAreThoseOfMneNirs(
            String name, String pattern, String conditions, String duration, String drift, String first)
            throws IOException {
        JsonNode reference = SharedData.json("reference/" + name + ".json");
        Path study =
                Files.writeString(folder.resolve("study.conf"), """
                recordings.pattern = "%s"
                conditions { %s }
                fnirs { snr = off, separation = off, motion = off }
                glm { duration = %s, drift = %s, prewhitening = off }
                """.formatted(pattern, conditions, duration, drift));
        String session = reference.at("/first_file/file").asText().replace(".nirs", "");
        Results results = new Results(folder.resolve("out"));
        for (Map.Entry<String, String> variant : List.of(Map.entry("plain", "off"), Map.entry("short", "12 mm"))) {
            Cli.run(
                            study,
                            results.folder(),
                            "--input",
                            SharedData.path("data/" + name),
                            "--until",
                            "measures",
                            "--set",
                            "glm.short-channels=" + variant.getValue())
                    .exits(0);
            Map<String, List<Row>> own = bySignal(results.where(Table.MEASURES, "subject", first, "session", session));
            JsonNode weights = reference.at("/first_file/betas/" + variant.getKey());
            assertThat(own).hasSize(weights.size());
            double largest = weights.valueStream()
                    .flatMapToDouble(values -> Arrays.stream(SharedData.numbers(values)))
                    .map(Math::abs)
                    .max()
                    .orElseThrow();
            own.forEach((key, rows) -> assertThat(
                            rows.stream().mapToDouble(row -> row.number(VALUE)).toArray())
                    .as(key)
                    .containsExactly(SharedData.numbers(weights.get(key)), within(0.02 * largest)));

            JsonNode means = reference.at("/group/" + variant.getKey());
            double largestMean = means.valueStream()
                    .mapToDouble(values -> Math.abs(values.get(0).asDouble()))
                    .max()
                    .orElseThrow();
            assertThat(bySignal(results.rows(Table.MEASURE_MEANS)))
                    .hasSize(means.size())
                    .allSatisfy((key, rows) -> assertThat(Descriptive.mean(rows.stream()
                                    .mapToDouble(row -> row.number(MEAN))
                                    .toArray()))
                            .isCloseTo(means.get(key).get(0).asDouble(), within(0.02 * largestMean)));
        }
    }

    private static Map<String, List<Row>> bySignal(List<Row> rows) {
        return rows.stream().collect(Collectors.groupingBy(row -> row.text(SIGNAL) + " " + row.text(BAND)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            signals.side.channels = [S7_D9, S7_D99]    | there is no pair S7_D99
            signals.S7_D9.channels = [S7_D7, S8_D7]    | a pair has this name
            signals.hand.source = [0 mm, 0 mm, 50 mm]  | a pair or a mean of pairs
            glm.durations.taping = 5 s                 | there is no condition taping
            glm.short-channels = 20 mm                 | its own regressor
            glm.window = [0 s, 20 s]                   | it needs a baseline
            conditions.tapping = off                   | Name each with its event codes
            """)
    void aFaultySettingIsNamed(String setting, String message) {
        assertThat(Cli.call(
                                "check",
                                TAPPING,
                                "--input",
                                SharedData.path("data/tapping-fnirs"),
                                "--output",
                                folder,
                                "--set",
                                setting)
                        .exits(2)
                        .err())
                .contains(message);
    }

    @Test
    void initSwitchesItOnAndCheckAsksForTheDuration() throws IOException {
        Path study = folder.resolve("study.conf");
        Cli.call("init", SharedData.path("data/tapping-fnirs"), "--output", study)
                .exits(0);
        assertThat(Files.readString(study)).contains("\n  code-1 = [\"1\"]", "\nglm {");
        Cli check = Cli.call("check", study).exits(0);
        assertThat(check.out() + check.err()).contains("Set glm.duration");
    }
}
