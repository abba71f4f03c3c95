package dev.rolandic.group;

import dev.rolandic.Range;
import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.FalseDiscovery;
import dev.rolandic.stats.SignFlips;
import dev.rolandic.study.StatisticsSettings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Mean power in each named band and window: per person, and tested across people. */
record BandTests(StatisticsSettings settings, long seed) implements Serializable {

    /** The rows of mu_band_power for one person. */
    List<Row> power(List<PersonErsp> person) {
        List<Row> rows = new ArrayList<>();
        for (String side : MuStep.SIDES) {
            IntStream.range(0, settings.conditions().size())
                    .forEach(c -> settings.bandsHz()
                            .forEach((band, hz) -> settings.windowsSeconds().forEach((window, seconds) -> {
                                List<PersonErsp> lines = person.stream()
                                        .filter(line -> line.side().equals(side) && hz.contains(line.frequencyHz()))
                                        .toList();
                                if (!lines.isEmpty()) {
                                    rows.add(Table.MU_BAND_POWER
                                            .row()
                                            .with("subject", lines.get(0).subject())
                                            .with("side", side)
                                            .with(
                                                    "condition",
                                                    settings.conditions().get(c))
                                            .with("band", band)
                                            .with("window", window)
                                            .with("db", mean(lines, seconds, line -> line.decibels()[c]))
                                            .with("test_db", mean(lines, seconds, line -> line.testDecibels()[c])));
                                }
                            })));
        }
        return rows;
    }

    private static double mean(List<PersonErsp> lines, Range seconds, Function<PersonErsp, double[]> values) {
        return Descriptive.mean(lines.stream()
                .flatMapToDouble(line -> Arrays.stream(line.indices(seconds)).mapToDouble(t -> values.apply(line)[t]))
                .toArray());
    }

    /** The rows of mu_band_tests, from everyone's rows of mu_band_power. */
    List<Row> test(List<Row> power) {
        List<Row> rows = new ArrayList<>();
        for (String side : MuStep.SIDES) {
            for (Contrast contrast : Contrast.all(settings.conditions().size())) {
                power.stream()
                        .filter(row -> row.text("side").equals(side))
                        .collect(Collectors.groupingBy(
                                row -> List.of(row.text("band"), row.text("window")),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .values()
                        .forEach(cell -> rows.add(test(side, contrast, cell)));
            }
        }
        double[] adjusted = FalseDiscovery.adjust(
                rows.stream().mapToDouble(row -> row.number("p")).toArray());
        IntStream.range(0, rows.size())
                .forEach(i ->
                        rows.get(i).with("p_fdr", adjusted[i]).with("significant", adjusted[i] <= settings.alpha()));
        return rows;
    }

    /** Each person's rows of one band and window stand in the order of the conditions. */
    private Row test(String side, Contrast contrast, List<Row> cell) {
        double[][] differences = cell.stream()
                .collect(Collectors.groupingBy(row -> row.text("subject"), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> contrast.of(own.stream()
                        .map(row -> new double[] {row.number("test_db"), row.number("db")})
                        .toArray(double[][]::new)))
                .toArray(double[][]::new);
        SignFlips flips = new SignFlips(differences.length, settings.permutations(), Seeds.derive(seed, "bands", side));
        SignFlips.Result result = flips.test(differences);
        String note = flips.smallestP() <= settings.alpha()
                ? null
                : "With " + Text.count(differences.length, "subject") + " the smallest possible p is "
                        + Text.number(flips.smallestP(), 3) + ", so no result can be significant";
        return contrast.row(Table.MU_BAND_TESTS, side, settings.conditions())
                .from(cell.get(0), "band", "window")
                .with("subjects", differences.length)
                .with("db", result.mean()[1])
                .with("test_db", result.mean()[0])
                .with("t", result.t()[0])
                .with("cohens_d", result.effectSize()[0])
                .with("p", result.p()[0])
                .with("note", note);
    }
}
