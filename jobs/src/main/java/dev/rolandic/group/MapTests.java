package dev.rolandic.group;

import dev.rolandic.Seeds;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.FalseDiscovery;
import dev.rolandic.stats.SignFlips;
import dev.rolandic.study.StatisticsSettings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Tests every point of the time-frequency maps across people, one frequency at a time. */
record MapTests(StatisticsSettings settings, long seed) implements Serializable {

    /** The rows of mu_ersp for one side and frequency, one per contrast, with p not yet adjusted. */
    List<Row> test(Iterable<PersonErsp> everyone) {
        List<PersonErsp> people = new ArrayList<>();
        everyone.forEach(people::add);
        people.sort(Comparator.comparing(PersonErsp::subject));
        PersonErsp first = people.get(0);
        int[] tested = first.indices(settings.testedSeconds());
        int times = first.decibels()[0].length;
        SignFlips flips =
                new SignFlips(people.size(), settings.permutations(), Seeds.derive(seed, "maps", first.side()));
        return Contrast.all(settings.conditions().size()).stream()
                .map(contrast -> {
                    SignFlips.Result result = flips.test(people.stream()
                            .map(person -> Arrays.copyOfRange(
                                    contrast.of(person.testDecibels()), tested[0], tested[0] + tested.length))
                            .toArray(double[][]::new));
                    return contrast.row(Table.MU_ERSP, first.side(), settings.conditions())
                            .with("subjects", people.size())
                            .with("frequency_hz", first.frequencyHz())
                            .with("start_s", first.startSeconds())
                            .with("step_s", first.stepSeconds())
                            .with(
                                    "db",
                                    Descriptive.meanOfRows(people.stream()
                                            .map(person -> contrast.of(person.decibels()))
                                            .toList()))
                            .with("t", spread(result.t(), tested[0], times))
                            .with("cohens_d", spread(result.effectSize(), tested[0], times))
                            .with("p", spread(result.p(), tested[0], times));
                })
                .toList();
    }

    private static double[] spread(double[] values, int from, int times) {
        double[] all = new double[times];
        Arrays.fill(all, Double.NaN);
        System.arraycopy(values, 0, all, from, values.length);
        return all;
    }

    /** Puts the rows in order, and adjusts p over each contrast's map. */
    List<Row> adjust(List<Row> lines) {
        List<Row> rows = new ArrayList<>();
        for (String side : MuStep.SIDES) {
            for (Contrast contrast : Contrast.all(settings.conditions().size())) {
                Row key = contrast.row(Table.MU_ERSP, side, settings.conditions());
                List<Row> map = lines.stream()
                        .filter(line -> Stream.of("side", "condition", "versus")
                                .allMatch(column -> line.text(column).equals(key.text(column))))
                        .sorted(Comparator.comparingDouble(line -> line.number("frequency_hz")))
                        .toList();
                double[] adjusted = FalseDiscovery.adjust(map.stream()
                        .flatMapToDouble(line -> Arrays.stream(line.doubles("p")))
                        .filter(Double::isFinite)
                        .toArray());
                int next = 0;
                for (Row line : map) {
                    double[] p = line.doubles("p");
                    for (int t = 0; t < p.length; t++) {
                        p[t] = Double.isFinite(p[t]) ? adjusted[next++] : Double.NaN;
                    }
                    rows.add(line.with("p_fdr", p));
                }
            }
        }
        return rows;
    }
}
