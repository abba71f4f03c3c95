package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Regions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Where each significant stretch of a map begins, peaks and ends. */
final class SignificantChanges {
    private SignificantChanges() {}

    /** The rows of changes, largest first, for one map's rows in order of frequency. */
    static List<Row> of(List<Row> map, double alpha) {
        double[][] strengths = map.stream()
                .map(line -> {
                    float[] p = line.floats(P_ADJUSTED);
                    float[] change = line.floats(T);
                    float[] share = line.floats(ETA_SQUARED);
                    return IntStream.range(0, p.length)
                            .mapToDouble(t -> p[t] <= (float) alpha ? (change[t] < 0 ? -1 : 1) * (double) share[t] : 0)
                            .toArray();
                })
                .toArray(double[][]::new);
        return Regions.of(strengths).stream()
                .sorted(Comparator.comparingInt(region -> -region.length))
                .map(region -> describe(map, strengths, region))
                .toList();
    }

    /** The peak is the largest change, or where there is no single change, the largest F. */
    private static Row describe(List<Row> map, double[][] strengths, int[] region) {
        int times = strengths[0].length;
        Row first = map.get(0);
        boolean signed = first.integer(DF_EFFECT) == 1;
        double sign = Math.signum(strengths[region[0] / times][region[0] % times]);
        int peak = Arrays.stream(region)
                .boxed()
                .max(Comparator.comparingDouble(at -> sign
                        * (signed
                                ? map.get(at / times).floats(TESTED_CHANGE)[at % times]
                                : strengths[at / times][at % times])))
                .orElseThrow();
        IntToDoubleFunction seconds =
                at -> Math.rint(1e6 * (first.number(START_S) + at % times * first.number(STEP_S))) / 1e6;
        IntToDoubleFunction hz = at -> map.get(at / times).number(FREQUENCY_HZ);
        return Table.MAP_CHANGES
                .row()
                .from(first, MEASURE, SOURCE, TEST, GROUP, CONDITION, VERSUS, CONTRAST)
                .with(DIRECTION, signed ? sign < 0 ? "lower" : "higher" : "differs")
                .with(ONSET_S, Arrays.stream(region).mapToDouble(seconds).min().orElseThrow())
                .with(PEAK_S, seconds.applyAsDouble(peak))
                .with(END_S, Arrays.stream(region).mapToDouble(seconds).max().orElseThrow())
                .with(LOW_HZ, Arrays.stream(region).mapToDouble(hz).min().orElseThrow())
                .with(PEAK_HZ, hz.applyAsDouble(peak))
                .with(HIGH_HZ, Arrays.stream(region).mapToDouble(hz).max().orElseThrow())
                .with(PEAK_CHANGE, (double) map.get(peak / times).floats(CHANGE)[peak % times])
                .with(PEAK_TESTED_CHANGE, (double) map.get(peak / times).floats(TESTED_CHANGE)[peak % times])
                .with(POINTS, region.length)
                .with(
                        P_ADJUSTED,
                        Arrays.stream(region)
                                .mapToDouble(at -> map.get(at / times).floats(P_ADJUSTED)[at % times])
                                .min()
                                .orElseThrow());
    }
}
