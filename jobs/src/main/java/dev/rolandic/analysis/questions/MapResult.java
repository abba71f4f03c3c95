package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Adjacency;
import dev.rolandic.stats.MapTest;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A tested map as rows of effect_clusters and effect_maps.
 *
 * @param start what all its clusters share
 */
record MapResult(Row start, List<String> signals, MapSource.Axes axes, MapTest.Outcome outcome, double alpha) {
    /**
     * The significant clusters, or else the one that came nearest, and then each signal's map.
     *
     * @param joining for TFCE, which has no clusters of its own, what joins significant points into regions
     */
    List<Row> rows(Optional<Adjacency> joining) {
        double[] p = outcome.p();
        double listed = Math.max(alpha, Arrays.stream(p).min().orElseThrow());
        int[] labels = joining.map(adjacency -> adjacency.label(IntStream.range(0, p.length)
                        .map(i -> p[i] <= listed ? (int) Math.signum(outcome.score()[i]) : 0)
                        .toArray()))
                .orElse(outcome.cluster());
        List<Row> clusters = IntStream.range(0, p.length)
                .filter(i -> labels[i] > 0 && p[i] <= listed)
                .boxed()
                .collect(Collectors.groupingBy(i -> labels[i], TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(this::cluster)
                .sorted(Comparator.comparingDouble((Row row) -> row.number(P_CORRECTED))
                        .thenComparingDouble(row -> -Math.abs(row.number(MASS))))
                .limit(listed > alpha ? 1 : Long.MAX_VALUE)
                .toList();
        return Stream.concat(
                        clusters.isEmpty()
                                ? Stream.of(start.with(P_CORRECTED, 1.0).with(POINTS, 0))
                                : clusters.stream(),
                        IntStream.range(0, signals.size()).mapToObj(this::map))
                .toList();
    }

    private Row cluster(List<Integer> points) {
        int size = axes.places().length;
        double[] statistic = outcome.statistic();
        int peak = Collections.max(points, Comparator.comparingDouble(i -> Math.abs(statistic[i])));
        double p = points.stream().mapToDouble(i -> outcome.p()[i]).min().orElseThrow();
        Row row = start.copy()
                .with(SIGNAL, signals.get(peak / size))
                .with(
                        MEMBERS,
                        points.stream()
                                .map(i -> signals.get(i / size))
                                .distinct()
                                .collect(Collectors.joining(", ")))
                .with(POINTS, points.size())
                .with(
                        DIRECTION,
                        Double.isNaN(outcome.estimate()[peak]) ? null : statistic[peak] > 0 ? "positive" : "negative")
                .with(MASS, points.stream().mapToDouble(i -> statistic[i]).sum())
                .with(STATISTIC, statistic[peak])
                .with(P_CORRECTED, p)
                .with(SIGNIFICANT, p <= alpha);
        if (axes.timesSeconds().length > 0) {
            ToDoubleFunction<Integer> seconds = i -> axes.timesSeconds()[i % axes.times()];
            DoubleSummaryStatistics span = points.stream().mapToDouble(seconds).summaryStatistics();
            row.with(ONSET_S, span.getMin()).with(END_S, span.getMax()).with(PEAK_S, seconds.applyAsDouble(peak));
        }
        if (axes.frequenciesHz().length > 0) {
            ToDoubleFunction<Integer> hz = i -> axes.frequenciesHz()[i % size / axes.times()];
            DoubleSummaryStatistics span = points.stream().mapToDouble(hz).summaryStatistics();
            row.with(LOW_HZ, span.getMin()).with(HIGH_HZ, span.getMax()).with(PEAK_HZ, hz.applyAsDouble(peak));
        }
        return row;
    }

    private Row map(int signal) {
        int size = axes.places().length;
        UnaryOperator<double[]> own = values -> Arrays.copyOfRange(values, signal * size, (signal + 1) * size);
        return Table.EFFECT_MAPS
                .row()
                .with(SIGNAL, signals.get(signal))
                .with(FREQUENCIES_HZ, axes.frequenciesHz().length == 0 ? null : axes.frequenciesHz())
                .with(TIMES_S, axes.timesSeconds().length == 0 ? null : axes.timesSeconds())
                .with(ESTIMATES, own.apply(outcome.estimate()))
                .with(STATISTICS, own.apply(outcome.statistic()))
                .with(P_ADJUSTED, own.apply(outcome.p()));
    }
}
