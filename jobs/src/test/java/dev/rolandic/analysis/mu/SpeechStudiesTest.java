package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.SharedData;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Both papers' study files on their simulated cohorts, with fewer trials and components so that they run in a minute. */
@Tag("slow")
class SpeechStudiesTest {
    @TempDir
    Path folder;

    private Results results;
    private JsonNode truth;

    private void run(String kind, int subjects, int trials, String... settings) throws IOException {
        Cli.call("simulate", kind, "--subjects", subjects, "--trials", trials, "--output", folder)
                .exits(0);
        truth = new ObjectMapper()
                .readTree(folder.resolve("truth.json").toFile())
                .get("subjects");
        results = new Results(folder.resolve("out"));
        Cli.run(
                        SharedData.PROJECT.resolve("conf/" + kind + ".conf"),
                        results.folder(),
                        Stream.concat(
                                        Stream.of("--input", folder.resolve("recordings")),
                                        Stream.concat(
                                                        Stream.of(
                                                                "ica.components=36",
                                                                "ica.algorithm=picard",
                                                                "ica.tolerance=1e-3",
                                                                "filter.resample=125 Hz",
                                                                "ersp.time-step=100 ms",
                                                                "statistics.permutations=499"),
                                                        Arrays.stream(settings))
                                                .flatMap(setting -> Stream.of("--set", setting)))
                                .toArray())
                .exits(0);
        assertThat(results.rows(Table.MU_CONTRIBUTIONS)).hasSize(subjects).allSatisfy(row -> {
            assertThat(List.of(row.integer(LEFT_COMPONENTS) > 0, row.integer(RIGHT_COMPONENTS) > 0))
                    .as(row.text(SUBJECT))
                    .containsOnly(truth.get(row.text(SUBJECT)).has("left mu mni_mm"));
        });
        assertThat(results.rows(Table.LIP_COMPONENTS)).hasSize(subjects);
    }

    /** The one row that has all of these words in its cells, and no group unless that is among them. */
    private Row find(Table table, String... words) {
        List<Row> found = results.rows(table).stream()
                .filter(row -> table.schema().columns().stream()
                        .map(row::value)
                        .toList()
                        .containsAll(List.of(words)))
                .filter(row -> !row.has(GROUP) || List.of(words).contains(row.text(GROUP)))
                .toList();
        assertThat(found).as("%s", List.of(words)).isNotEmpty();
        return found.get(0);
    }

    private double change(String... words) {
        return find(Table.BAND_TESTS, words).number(CHANGE);
    }

    @Test
    void jensonsDesignGivesItsPlantedEffects() throws IOException {
        run("speech-mu", 8, 16, "inclusion.min-epochs=10", "sloreta.grid=10 mm");
        for (Row person : results.rows(Table.BEHAVIOUR)) {
            JsonNode planted = truth.get(person.text(SUBJECT)).get(person.text(CONDITION));
            assertThat(person.integer(KEPT_TRIALS))
                    .isEqualTo(16
                            - planted.path("wrong").asInt()
                            - planted.path("late").asInt());
            assertThat(person.value(ACCURACY))
                    .isEqualTo(
                            person.text(CONDITION).endsWith("dis")
                                    ? 1 - planted.get("wrong").asInt() / 16.0
                                    : null);
        }
        assertThat(find(Table.BEHAVIOUR_TESTS, "response_s").number(CHANGE)).isCloseTo(-0.1, within(0.04));
        assertThat(change("left", "baseline", "qdis", "beta")).isCloseTo(-3, within(0.7));
        assertThat(change("left", "baseline", "qdis", "alpha")).isCloseTo(0, within(0.9));
        assertThat(change("right", "pair", "img", "sylp", "beta")).isCloseTo(3, within(0.9));
        assertThat(find(Table.BAND_TESTS, "left", "anova", "perception", "beta").flag(SIGNIFICANT))
                .isTrue();
        assertThat(find(Table.BAND_TESTS, "left", "pair", "sylp", "worp", "beta")
                        .flag(SIGNIFICANT))
                .isFalse();
        assertThat(find(Table.MAP_CHANGES, "left", "anova", "perception").number(PEAK_HZ))
                .isBetween(16.0, 31.0);
        assertThat(results.rows(Table.BAND_TESTS))
                .filteredOn(row -> row.text(SOURCE).equals("lip")
                        && row.text(TEST).equals("baseline")
                        && row.text(BAND).equals("beta"))
                .hasSize(6)
                .allSatisfy(row -> assertThat(row.number(CHANGE))
                        .isCloseTo(row.text(CONDITION).matches("sylp|worp") ? 12 : 0, within(1.5)));
        assertThat(find(Table.MAP_CHANGES, "lip", "baseline", "worp").number(ONSET_S))
                .isBetween(-0.1, 0.4);
        assertThat(find(Table.INDIVIDUAL_COUNTS, "left", "worp", "beta").integer(FALL))
                .isGreaterThanOrEqualTo(6);
        assertThat(find(Table.INDIVIDUAL_COUNTS, "left", "pasn", "beta").integer(NEITHER))
                .isGreaterThanOrEqualTo(5);
        assertThat(results.rows(Table.DECOMPOSITIONS, "S001").get(0).texts(CHANNEL_NAMES))
                .hasSize(66);
    }

    @Test
    void newlandsDesignGivesItsPlantedEffects() throws IOException {
        run("stuttering-mu", 7, 20, "statistics.pairs=off", "statistics.rematch=[sex, age]", "clusters.count=20");
        assertThat(results.rows(Table.TRIALS, "S001"))
                .filteredOn(row -> !row.flag(KEPT))
                .hasSize(6)
                .allMatch(row -> row.text(REASON).endsWith("stuttered"));
        assertThat(results.rows(Table.PAIRS))
                .filteredOn(row -> row.text(SOURCE).equals("left"))
                .extracting(row -> row.text(SUBJECT) + row.text(PARTNER))
                .containsExactlyInAnyOrder("S001S002", "S003S004", "S005S006");
        assertThat(find(Table.FLOW, "left or right mu").text(WHO)).isEqualTo("S007");
        assertThat(change("left", "group", "pws − control", "production", "beta"))
                .isCloseTo(-3.5, within(1.0));
        assertThat(change("left", "group", "pws − control", "imitation", "beta"))
                .isCloseTo(0, within(1.0));
        assertThat(find(Table.BAND_TESTS, "left", "interaction", "pws − control", "beta")
                        .text(NOTE))
                .contains("smallest possible p is 0.25");
        assertThat(change("right", "pair", "imitation", "pantomime", "alpha")).isCloseTo(-2.5, within(1.0));
        Row fall = find(Table.MAP_CHANGES, "left", "baseline", "production");
        assertThat(fall.text(DIRECTION)).isEqualTo("lower");
        assertThat(fall.number(ONSET_S)).isCloseTo(0, within(0.35));
        assertThat(fall.number(END_S)).isCloseTo(2, within(0.35));
        assertThat(change("wpli", "left–right", "baseline", "production", "alpha"))
                .isGreaterThan(0.25);
        assertThat(change("wpli", "left–right", "baseline", "pantomime", "alpha"))
                .isCloseTo(0, within(0.1));
    }
}
