package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class TherapyTrialsTest {
    private static final String STUTTERED = "stuttered: yes − no";

    @Test
    void thePlantedEffectOfStutteredTrialsIsFoundAndAnotherModelRedoesNoCleaning(@TempDir Path folder)
            throws IOException {
        Cli.call("simulate", "therapy", "--subjects", 3, "--trials", 80, "--output", folder)
                .exits(0);
        // Wavelets in the middle of the planted band see all of the change.
        Path study = Files.writeString(folder.resolve("narrow.conf"), """
                include "study.conf"
                questions { severity = off, therapy = off }
                signals.channels = [O1]
                ersp.band = [18 Hz, 22 Hz]
                time-frequency.bands { alpha = off, beta = [18 Hz, 22 Hz] }
                """);
        Results results = new Results(folder.resolve("results"));
        Cli run = Cli.run(study, results.folder(), "--until", "measures").exits(0);

        JsonNode truth =
                new ObjectMapper().readTree(folder.resolve("truth.json").toFile());
        assertUnbiased(
                results.where(Table.MEASURES, "condition", STUTTERED, "signal", "left-motor"),
                4,
                row -> truth.at("/subjects/" + row.text(SUBJECT).replace("sub-", "") + "/stuttered_db")
                        .asDouble());
        assertUnbiased(results.where(Table.MEASURES, "condition", STUTTERED, "signal", "O1"), 4, row -> 0);
        assertUnbiased(
                results.where(Table.MEASURES, "condition", "voice_latency", "signal", "left-motor"), 6, row -> 0);
        assertThat(results.where(Table.MEASURES, "condition", STUTTERED, "signal", "O1"))
                .filteredOn(row -> !row.has(VALUE))
                .hasSize(2)
                .allMatch(row -> row.text(NOTE).contains("under 10 trials"));
        assertThat(run.out() + run.err()).contains("\"" + STUTTERED + "\" is left out");

        Cli.run(study, results.folder(), "--until", "measures", "--set", "single-trials.model = \"~ trial\"")
                .exits(0);
        assertThat(results.computed()).containsKey("single-trials").doesNotContainKeys("epochs", "time-frequency");
    }

    /** The mean error lies within three of its standard errors. */
    private static void assertUnbiased(List<Row> all, int sessions, ToDoubleFunction<Row> planted) {
        List<Row> rows = all.stream().filter(row -> row.has(VALUE)).toList();
        assertThat(rows).hasSize(sessions);
        double variance = rows.stream()
                .mapToDouble(row -> row.number(SME) * row.number(SME))
                .sum();
        assertThat(rows.stream()
                        .mapToDouble(row -> row.number(VALUE) - planted.applyAsDouble(row))
                        .sum())
                .isCloseTo(0, within(3 * Math.sqrt(variance)));
    }
}
