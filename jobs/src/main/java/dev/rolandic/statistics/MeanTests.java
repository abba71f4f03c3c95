package dev.rolandic.statistics;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.PermutationTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Tests hypotheses of any measures, and corrects each family of tests.
 *
 * @param included everyone in the study's results, in order
 * @param layout the table whose rows hold the results
 * @param aboutZero whether zero means no response in a cell
 */
public record MeanTests(
        Observations observations, List<String> included, Table layout, Predicate<Row> aboutZero, double alpha) {
    /**
     * One test of one cell.
     *
     * @param height its statistic on the scale of the maxima
     */
    public record Estimate(
            Hypothesis hypothesis, Observations.Cell cell, Sample sample, Row row, double height, Maxima maxima) {}

    /** The greatest statistic in each arrangement of some people, over the cells of one measure. The observed one is first. */
    public record Maxima(List<String> subjects, double[] heights) {}

    /** In the order of the cells within each set of people. Cells that the same people have share their permutations. */
    public List<Estimate> of(Hypothesis hypothesis) {
        Function<Observations.Cell, Observations.Complete> values = observations.on(hypothesis.occasions());
        Map<List<String>, Map<Observations.Cell, Observations.Complete>> byPeople = new LinkedHashMap<>();
        for (Observations.Cell cell : observations.cells()) {
            if (hypothesis.scope().covers(cell.name())
                    && (!hypothesis.isAgainstZero() || aboutZero.test(cell.name()))) {
                Observations.Complete own = values.apply(cell);
                byPeople.computeIfAbsent(own.subjects(), key -> new LinkedHashMap<>())
                        .put(cell, own);
            }
        }
        byPeople.keySet().removeIf(subjects -> subjects.size() < 2);
        List<Estimate> estimates = new ArrayList<>();
        byPeople.forEach(
                (subjects, cells) -> estimates.addAll(test(hypothesis, hypothesis.among(subjects, included), cells)));
        return estimates;
    }

    /** A sample's rows, from cells that the same people have. */
    private static double[][] rows(Sample sample, List<Observations.Complete> cells) {
        List<String> subjects = cells.get(0).subjects();
        int occasions = cells.get(0).values().length / subjects.size();
        return sample.rows(subject -> {
            int first = occasions * Collections.binarySearch(subjects, subject);
            return IntStream.range(first, first + occasions)
                    .mapToObj(at -> cells.stream()
                            .mapToDouble(cell -> cell.values()[at])
                            .toArray())
                    .toArray(double[][]::new);
        });
    }

    private List<Estimate> test(
            Hypothesis hypothesis, Sample sample, Map<Observations.Cell, Observations.Complete> values) {
        List<Observations.Cell> cells = List.copyOf(values.keySet());
        List<String> measures =
                cells.stream().map(cell -> cell.name().text(MEASURE)).distinct().toList();
        int[] measureOf = cells.stream()
                .mapToInt(cell -> measures.indexOf(cell.name().text(MEASURE)))
                .toArray();
        Row common = sample.describe(layout.row(), alpha).with(SIGNIFICANT, false);
        List<Row> rows = cells.stream()
                .map(cell -> common.copy().from(cell.name(), Observations.NAME.toArray(Field[]::new)))
                .toList();
        double[] observed = new double[cells.size()];
        List<double[]> largest = new ArrayList<>();
        sample.test().ifPresent(test -> {
            PermutationTest.Result result = test.test(rows(sample, List.copyOf(values.values())), roots -> {
                if (largest.isEmpty()) {
                    Arrays.setAll(observed, c -> height(test, roots[c]));
                }
                double[] draw = new double[measures.size()];
                for (int c = 0; c < roots.length; c++) {
                    draw[measureOf[c]] = Math.max(draw[measureOf[c]], Math.abs(roots[c]));
                }
                Arrays.setAll(draw, m -> height(test, draw[m]));
                largest.add(draw);
            });
            IntStream.range(0, rows.size()).forEach(c -> sample.put(rows.get(c), result, c, alpha));
        });
        List<Maxima> maxima = IntStream.range(0, measures.size())
                .mapToObj(m -> new Maxima(
                        sample.subjects(),
                        largest.stream().mapToDouble(draw -> draw[m]).toArray()))
                .toList();
        return IntStream.range(0, cells.size())
                .mapToObj(c -> new Estimate(
                        hypothesis, cells.get(c), sample, rows.get(c), observed[c], maxima.get(measureOf[c])))
                .toList();
    }

    /** Bartlett's chi squared for the root of a partial eta squared, on which samples of different sizes are comparable. */
    private static double height(PermutationTest test, double root) {
        return -Math.max(0.5, test.errorDegrees() + test.effectDegrees() / 2.0 - 1)
                * Math.log1p(-Math.min(1 - 1e-9, root * root));
    }

    /**
     * Fills p_fdr, and p_max_t from the family's greatest statistic in each permutation (Westfall and Young 1993). Different
     * sets of people have no permutations in common, so they count as independent, which errs towards a larger p.
     */
    public static void correct(List<Estimate> family, double alpha) {
        List<Estimate> tested =
                family.stream().filter(estimate -> estimate.row.has(P)).toList();
        Comparison.adjust(tested.stream().map(Estimate::row).toList(), alpha);
        Map<List<String>, double[]> byPeople = new LinkedHashMap<>();
        Set<Maxima> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        tested.stream()
                .map(Estimate::maxima)
                .filter(seen::add)
                .forEach(maxima -> byPeople.merge(
                        maxima.subjects,
                        maxima.heights.clone(),
                        (a, b) -> IntStream.range(0, a.length)
                                .mapToDouble(draw -> Math.max(a[draw], b[draw]))
                                .toArray()));
        byPeople.values().forEach(Arrays::sort);
        for (Estimate estimate : tested) {
            double unreached = 1;
            for (double[] sorted : byPeople.values()) {
                int at = Arrays.binarySearch(sorted, estimate.height * (1 - 1e-7) - 1e-12);
                unreached *= (at < 0 ? -at - 1.0 : at) / sorted.length;
            }
            estimate.row.with(P_MAX_T, Math.max(estimate.row.number(P), 1 - unreached));
        }
    }

    /** Each person's point in the figure of a cell; none unless one degree of freedom is tested. */
    public List<Hypothesis.Point> points(Hypothesis hypothesis, Observations.Cell cell) {
        Observations.Complete values = observations.on(hypothesis.occasions()).apply(cell);
        Sample sample = hypothesis.among(values.subjects(), included);
        return sample.test().filter(test -> test.effectDegrees() == 1).isEmpty()
                ? List.of()
                : hypothesis.points(sample, Matrices.transpose(rows(sample, List.of(values)))[0]);
    }
}
