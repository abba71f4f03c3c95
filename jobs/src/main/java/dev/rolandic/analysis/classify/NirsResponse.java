package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.spectral.Grid;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A session's mean haemodynamic response to its positive labels. */
final class NirsResponse {
    private static final double[] SECONDS = Grid.multiples(new Range(-2, 20), 0.5);
    private static final List<String> CHROMOPHORES = List.of("HbO", "HbR");

    /** [onset][chromophore][time] */
    private final List<double[][]> responses = new ArrayList<>();

    /** An onset too near an end or a gap is passed over. */
    void add(FeatureStream nirs, int run, double onsetSeconds) {
        around(nirs, run, onsetSeconds).ifPresent(responses::add);
    }

    /** Of fnirs_response; none without an onset. */
    List<Row> rows() {
        return IntStream.range(0, responses.isEmpty() ? 0 : CHROMOPHORES.size())
                .mapToObj(c -> Table.FNIRS_RESPONSE
                        .row()
                        .with(CHROMOPHORE, CHROMOPHORES.get(c))
                        .with(ONSETS, responses.size())
                        .with(TIMES_S, SECONDS)
                        .with(
                                CHANGE,
                                Descriptive.meanOfRows(
                                        responses.stream().map(both -> both[c]).toList())))
                .toList();
    }

    /** HbO and HbR around one onset, averaged over pairs and measured from before it. */
    private static Optional<double[][]> around(FeatureStream nirs, int run, double onsetSeconds) {
        List<double[]> values = Arrays.stream(SECONDS)
                .boxed()
                .flatMap(t -> nirs.at(run, new Range(onsetSeconds + t, onsetSeconds + t)).stream())
                .toList();
        // A pair that entered or left the mean at a gap would put a step into it.
        int[] whole = IntStream.range(0, nirs.names().size())
                .filter(f -> values.stream().allMatch(at -> Double.isFinite(at[f])))
                .toArray();
        return values.size() < SECONDS.length || whole.length == 0
                ? Optional.empty()
                : Optional.of(CHROMOPHORES.stream()
                        .map(chromophore -> {
                            int[] own = Arrays.stream(whole)
                                    .filter(f ->
                                            nirs.names().get(f).text(MEASURE).equals(chromophore))
                                    .toArray();
                            double[] course = values.stream()
                                    .mapToDouble(at -> Arrays.stream(own)
                                            .mapToDouble(f -> at[f])
                                            .average()
                                            .orElseThrow())
                                    .toArray();
                            double before =
                                    Descriptive.mean(Arrays.copyOf(course, new Range(-2, 0).indices(SECONDS).length));
                            return Arrays.stream(course)
                                    .map(value -> value - before)
                                    .toArray();
                        })
                        .toArray(double[][]::new));
    }
}
