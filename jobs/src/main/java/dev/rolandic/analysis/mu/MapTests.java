package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.statistics.Comparison;
import dev.rolandic.statistics.Comparisons;
import dev.rolandic.statistics.Question;
import dev.rolandic.statistics.StatisticsSettings;
import dev.rolandic.statistics.WholeMaps;
import dev.rolandic.stats.Adjacency;
import dev.rolandic.stats.ClusterMass;
import dev.rolandic.stats.FalseDiscovery;
import dev.rolandic.stats.MapTest;
import dev.rolandic.stats.PermutationTest;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tests every point of the time-frequency maps across people, one frequency at a time. */
record MapTests(Comparisons comparisons) implements Serializable {
    /**
     * One frequency of one effect's map, with p not yet adjusted.
     *
     * @param map names the map, and sorts in the order of the table
     * @param firstTested the index of the first tested time
     * @param excursions null unless this frequency is tested and cluster mass corrects it
     * @param baselineP of the same contrast of the baselines; null unless they are shared
     * @param tested null unless this frequency is tested and TFCE corrects it
     */
    record Line(
            String map,
            Row row,
            int firstTested,
            ClusterMass.@Nullable Excursions excursions,
            @Nullable Double baselineP,
            @Nullable Tested tested)
            implements Serializable {}

    /**
     * What TFCE needs of a frequency, since it tests the map as a whole.
     *
     * @param number of the comparison among those of these people
     * @param rows [row][response × time]
     */
    record Tested(String source, List<String> people, int number, float[][] rows) implements Serializable {}

    /** The lines of one series and frequency, for each effect that can be tested. */
    List<Line> test(Iterable<PersonMap> everyone) {
        Map<String, PersonMap> bySubject = new TreeMap<>();
        everyone.forEach(person -> bySubject.put(person.subject(), person));
        List<Comparison> all =
                comparisons.of(everyone.iterator().next().series().source(), bySubject.keySet());
        return IntStream.range(0, all.size())
                .filter(e -> all.get(e).test().isPresent())
                .mapToObj(e -> test(e, all.get(e), bySubject))
                .toList();
    }

    private Line test(int number, Comparison comparison, Map<String, PersonMap> bySubject) {
        Function<String, PersonMap> maps = subject -> requireNonNull(bySubject.get(subject));
        StatisticsSettings settings = comparisons.settings();
        PersonMap first = maps.apply(comparison.subjects().get(0));
        PermutationTest test = comparison.test().orElseThrow();
        int[] tested = first.indices(settings.testedSeconds());
        int count = settings.testedHz().contains(first.frequencyHz()) ? tested.length : 0;
        ClusterMass.Excursions excursions = settings.clusterMass() && count > 0
                ? new ClusterMass.Excursions(test, settings.clusterThreshold())
                : null;
        double[][] rows = comparison.rows(subject -> Arrays.stream(
                        maps.apply(subject).tested().of(comparison.effect()))
                .map(course -> Arrays.copyOfRange(course, tested[0], tested[0] + count))
                .toArray(double[][]::new));
        PermutationTest.Result result = test.test(rows, excursions == null ? draw -> {} : excursions);
        UnaryOperator<double[]> spread = values -> spread(values, tested[0], first.times());
        return new Line(
                first.series().key() + String.format(Locale.ROOT, " %09d", number),
                first.series()
                        .put(comparison.row(Table.MAP_TESTS, settings.alpha()))
                        .with(FREQUENCY_HZ, first.frequencyHz())
                        .with(START_S, first.startSeconds())
                        .with(STEP_S, first.stepSeconds())
                        .with(
                                CHANGE,
                                test.estimate(comparison.rows(
                                        subject -> maps.apply(subject).shown().of(comparison.effect()))))
                        .with(
                                TESTED_CHANGE,
                                test.estimate(comparison.rows(
                                        subject -> maps.apply(subject).tested().of(comparison.effect()))))
                        .with(T, spread.apply(result.t()))
                        .with(COHENS_D, spread.apply(result.cohensD()))
                        .with(F, spread.apply(result.f()))
                        .with(ETA_SQUARED, spread.apply(result.etaSquared()))
                        .with(P, spread.apply(result.p())),
                tested[0],
                excursions,
                comparison
                        .testBaselines(subject -> maps.apply(subject).tested())
                        .filter(found -> count > 0)
                        .map(found -> found.p()[0])
                        .orElse(null),
                settings.correction() == Question.Maps.TFCE && count > 0
                        ? new Tested(
                                first.series().source(),
                                List.copyOf(bySubject.keySet()),
                                number,
                                Arrays.stream(rows).map(Matrices::toFloats).toArray(float[][]::new))
                        : null);
    }

    private void judgeBaselines(List<Line> map) {
        List<Line> shared = map.stream().filter(line -> line.baselineP != null).toList();
        double[] adjusted = FalseDiscovery.adjust(shared.stream()
                .mapToDouble(line -> requireNonNull(line.baselineP))
                .toArray());
        double alpha = comparisons.settings().alpha();
        IntStream.range(0, adjusted.length)
                .forEach(i -> shared.get(i).row.with(BASELINES_DIFFER, adjusted[i] <= alpha));
        if (Arrays.stream(adjusted).anyMatch(p -> p <= alpha)) {
            map.forEach(line -> Comparison.addNote(line.row, BandTests.UNEQUAL_BASELINES));
        }
    }

    private double[] enhanced(List<Line> map) {
        List<Tested> lines =
                map.stream().map(Line::tested).filter(Objects::nonNull).toList();
        Tested first = lines.get(0);
        int times = (int) (map.stream()
                        .flatMapToDouble(line -> Arrays.stream(line.row.doubles(P)))
                        .filter(Double::isFinite)
                        .count()
                / lines.size());
        return WholeMaps.test(MapTest.tfce(
                        comparisons
                                .of(first.source, first.people)
                                .get(first.number)
                                .test()
                                .orElseThrow(),
                        WholeMaps.stack(lines.stream().map(Tested::rows).toList(), times),
                        Adjacency.of(new int[1][0], lines.size(), times)))
                .p();
    }

    private static double[] spread(double[] values, int from, int times) {
        double[] all = new double[times];
        Arrays.fill(all, Double.NaN);
        System.arraycopy(values, 0, all, from, values.length);
        return all;
    }

    /** One map's rows of map_tests, in order and with p adjusted over the map, then its rows of map_changes. */
    List<Row> adjust(Iterable<Line> unordered) {
        List<Line> lines = new ArrayList<>();
        unordered.forEach(lines::add);
        lines.sort(Comparator.comparingDouble(line -> line.row.number(FREQUENCY_HZ)));
        double[] adjusted = comparisons.settings().clusterMass()
                ? Arrays.stream(ClusterMass.adjust(lines.stream()
                                .map(Line::excursions)
                                .filter(Objects::nonNull)
                                .toList()))
                        .flatMapToDouble(Arrays::stream)
                        .toArray()
                : comparisons.settings().isFamilyWise()
                        ? enhanced(lines)
                        : FalseDiscovery.adjust(lines.stream()
                                .flatMapToDouble(line -> Arrays.stream(line.row.doubles(P)))
                                .filter(Double::isFinite)
                                .toArray());
        int next = 0;
        for (Line line : lines) {
            double[] p = line.row.doubles(P);
            for (int t = 0; t < p.length; t++) {
                p[t] = Double.isFinite(p[t]) ? adjusted[next++] : Double.NaN;
            }
            line.row.with(P_ADJUSTED, p);
        }
        judgeBaselines(lines);
        List<Row> map = lines.stream().map(Line::row).toList();
        return Stream.concat(
                        map.stream(),
                        SignificantChanges.of(map, comparisons.settings().alpha()).stream())
                .toList();
    }
}
