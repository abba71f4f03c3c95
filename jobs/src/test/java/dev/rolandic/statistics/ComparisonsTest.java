package dev.rolandic.statistics;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import dev.rolandic.analysis.mu.BandTests;
import dev.rolandic.cohort.People;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComparisonsTest {
    private static final StatisticsSettings PAIRED = new StatisticsSettings(
            List.of("listen", "speak"),
            new Design(
                    Map.of("task", List.of("speak", "listen")),
                    List.of("pws", "control"),
                    List.of(),
                    "pair",
                    List.of(),
                    Map.of()),
            Map.of(),
            Map.of(),
            new Range(0, 1),
            new Range(8, 13),
            999,
            0.05,
            Question.Maps.OFF,
            0.05);

    /** Eight pairs with the controls at one site, and so many of their partners at another, which records 5 more. */
    private static Row test(String kind, int elsewhere) {
        Map<String, Map<String, String>> attributes = new TreeMap<>();
        Map<String, double[][]> values = new TreeMap<>();
        for (int p = 0; p < 8; p++) {
            double level = (p < elsewhere ? 5 : 0) + (p % 2 - 0.5);
            attributes.put(
                    "p" + p, Map.of("group", "pws", "pair", "" + p, "site", p < elsewhere ? "clinic" : "campus"));
            attributes.put("c" + p, Map.of("group", "control", "pair", "" + p, "site", "campus"));
            values.put("p" + p, new double[][] {{level + 1}, {level + 3}});
            values.put("c" + p, new double[][] {{0}, {0}});
        }
        return Comparisons.between(PAIRED, new People(attributes), List.copyOf(attributes.keySet()), 1).stream()
                .flatMap(
                        comparison -> comparison.test(Table.ERP_TESTS, 0.05, List.of(row -> row), values::get).stream())
                .filter(row -> row.text(TEST).equals(kind))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aDifferenceOfPartnersSitesIsNoDifferenceOfGroups() {
        assertThat(test("group", 0).integer(DF_ERROR)).isEqualTo(7);
        assertThat(test("group", 4).integer(DF_ERROR)).isEqualTo(6);
        assertThat(test("group", 4).number(CHANGE)).isCloseTo(1, within(1e-9));
        assertThat(test("group", 8).has(P)).isFalse();
        assertThat(test("group", 8).text(NOTE)).contains("cannot be told from site");
    }

    @Test
    void anInteractionSubtractsAsThePairDoesAndSaysSo() {
        assertThat(test("pair", 0).text(VERSUS)).isEqualTo("speak");
        assertThat(test("interaction", 0).text(VERSUS)).isEqualTo("listen − speak");
        assertThat(test("interaction", 0).number(CHANGE)).isCloseTo(-2, within(1e-9));
    }

    @Test
    void sureFallsFromTheBaselineDoNotCarryAWeakGroupEffect() {
        List<Row> rows = IntStream.range(0, 40)
                .mapToObj(i -> Table.BAND_TESTS
                        .row()
                        .with(MEASURE, "ersp")
                        .with(SOURCE, i % 2 == 0 ? "left" : "right")
                        .with(TEST, i < 4 ? "group" : "baseline")
                        .with(P, i == 0 ? 0.03 : i < 4 ? 0.9 : 0.001))
                .toList();
        assertThat(BandTests.adjust(rows, 0.05).get(0).number(P_FDR)).isCloseTo(4 * 0.03, within(1e-12));
    }
}
