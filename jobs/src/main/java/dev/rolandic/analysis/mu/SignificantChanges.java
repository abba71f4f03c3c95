package dev.rolandic.analysis.mu;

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
                    float[] p = line.floats("p_adjusted");
                    float[] change = line.floats("t");
                    float[] share = line.floats("eta_squared");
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
        boolean signed = first.integer("df_effect") == 1;
        double sign = Math.signum(strengths[region[0] / times][region[0] % times]);
        int peak = Arrays.stream(region)
                .boxed()
                .max(Comparator.comparingDouble(at -> sign
                        * (signed
                                ? map.get(at / times).floats("tested_change")[at % times]
                                : strengths[at / times][at % times])))
                .orElseThrow();
        IntToDoubleFunction seconds =
                at -> Math.rint(1e6 * (first.number("start_s") + at % times * first.number("step_s"))) / 1e6;
        IntToDoubleFunction hz = at -> map.get(at / times).number("frequency_hz");
        return Table.MAP_CHANGES
                .row()
                .from(first, "measure", "source", "test", "group", "condition", "versus", "contrast")
                .with("direction", signed ? sign < 0 ? "lower" : "higher" : "differs")
                .with(
                        "onset_s",
                        Arrays.stream(region).mapToDouble(seconds).min().orElseThrow())
                .with("peak_s", seconds.applyAsDouble(peak))
                .with("end_s", Arrays.stream(region).mapToDouble(seconds).max().orElseThrow())
                .with("low_hz", Arrays.stream(region).mapToDouble(hz).min().orElseThrow())
                .with("peak_hz", hz.applyAsDouble(peak))
                .with("high_hz", Arrays.stream(region).mapToDouble(hz).max().orElseThrow())
                .with("peak_change", (double) map.get(peak / times).floats("change")[peak % times])
                .with("peak_tested_change", (double) map.get(peak / times).floats("tested_change")[peak % times])
                .with("points", region.length)
                .with(
                        "p_adjusted",
                        Arrays.stream(region)
                                .mapToDouble(at -> map.get(at / times).floats("p_adjusted")[at % times])
                                .min()
                                .orElseThrow());
    }
}
