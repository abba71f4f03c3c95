package dev.rolandic.analysis.combat;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Descriptive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A study of three sites against its planted truth. */
@Tag("slow")
class SitesTest {
    @TempDir
    static Path folder;

    private static Path study;
    private static Results results;

    @BeforeAll
    static void run() {
        Cli.call("simulate", "mu", "--sites", 3, "--subjects", 36, "--trials", 14, "--output", folder)
                .exits(0);
        study = folder.resolve("study.conf");
        results = new Results(folder.resolve("out"));
        Cli.run(study, results.folder(), "--set", "clusters.restarts=1", "--set", "statistics.covariates=[Age]")
                .exits(0);
    }

    private static double spread(List<Row> sites, ToDoubleFunction<Row> value) {
        return Descriptive.standardDeviation(sites.stream().mapToDouble(value).toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"left", "right"})
    void theSitesDifferencesShrinkByNineTenthsAndTheGroupsStay(String side) {
        Predicate<Row> own =
                row -> row.text(SIDE).equals(side) && row.text(MEASURE).equals("spectrum");
        List<Row> sites = results.rows(Table.SITE_EFFECTS).stream().filter(own).toList();
        assertThat(sites).hasSize(3).allMatch(row -> row.integer(SUBJECTS) >= 10);
        assertThat(spread(sites, row -> row.number(MEAN_DB))).isGreaterThan(3);
        assertThat(spread(sites, row -> row.number(HARMONISED_MEAN_DB)))
                .isLessThan(0.1 * spread(sites, row -> row.number(MEAN_DB)));
        assertThat(spread(sites, row -> Math.pow(row.number(HARMONISED_DEVIATION_DB), 2)))
                .isLessThan(0.1 * spread(sites, row -> Math.pow(row.number(DEVIATION_DB), 2)));
        Map<String, String> groups = results.rows(Table.SUBJECTS).stream()
                .collect(Collectors.toMap(row -> row.text(SUBJECT), row -> row.text(GROUP)));
        Map<String, Double> means = results.rows(Table.HARMONISED).stream()
                .filter(own)
                .collect(Collectors.groupingBy(
                        row -> groups.get(row.text(SUBJECT)),
                        Collectors.averagingDouble(row -> row.number(HARMONISED_DB))));
        assertThat(means.get("patient") - means.get("control")).isCloseTo(3, within(1.5));
    }

    @Test
    void patientsFallHalfAsFar() throws IOException {
        assertThat(results.rows(Table.BAND_TESTS))
                .filteredOn(row -> row.text(TEST).equals("group")
                        && !row.text(CONDITION).startsWith(row.text(SOURCE))
                        && !row.text(CONDITION).startsWith("all"))
                .hasSize(4)
                .allSatisfy(row -> {
                    assertThat(row.text(GROUP)).isEqualTo("control − patient");
                    assertThat(row.number(CHANGE)).isCloseTo(-2, within(0.6));
                    assertThat(row.integer(DF_ERROR))
                            .as("less three sites, group and age")
                            .isEqualTo(row.integer(SUBJECTS) - 5);
                    assertThat(row.flag(SIGNIFICANT)).isTrue();
                });
        assertThat(results.report()).contains("Quality by site", "within sites");
    }

    @Test
    void aGroupThatCoincidesWithTheSiteIsRefused() throws IOException {
        Files.write(
                folder.resolve("confounded.tsv"),
                Stream.concat(
                                Stream.of("subject\tgroup"),
                                results.rows(Table.SUBJECTS).stream()
                                        .map(row -> row.text(SUBJECT) + "\t"
                                                + row.text(SITE).endsWith("a")))
                        .toList());
        assertThat(Cli.run(study, folder.resolve("other"), "--set", "recordings.participants=confounded.tsv")
                        .exits(2)
                        .err())
                .contains("site and group coincide");
        assertThat(Cli.call(
                                "check",
                                study,
                                "--set",
                                "recordings.participants=confounded.tsv",
                                "--set",
                                "combat.keep=[]")
                        .exits(2)
                        .err())
                .contains("site and group coincide");
        Path unstated = Files.writeString(
                folder.resolve("unstated.conf"), Files.readString(study).replace("combat.keep = [group]", "combat {}"));
        assertThat(Cli.call("check", unstated).exits(2).err()).contains("Write [group]");
    }
}
