package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.analysis.components.Selection;
import dev.rolandic.analysis.ica.Decomposition;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.spectral.SingleTrials;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Coherence and the weighted phase-lag index between a session's sources, averaged over all pairs of their components. */
public record ConnectivityStep(Session session, Selection selection, ErspSettings ersp) implements SessionStep {

    @Override
    public Declaration declaration() {
        return Declaration.of("connectivity", 2).reading(Selection.READS).writing(Table.CONNECTIVITY);
    }

    @Override
    public List<Row> run(SessionData data) {
        List<Map.Entry<String, int[]>> sources =
                List.copyOf(selection.members(session, data).entrySet());
        List<Row> rows = new ArrayList<>();
        for (int a = 0; a < sources.size(); a++) {
            for (int b = a + 1; b < sources.size(); b++) {
                Map.Entry<String, int[]> first = sources.get(a);
                Map.Entry<String, int[]> second = sources.get(b);
                Decomposition.activationsByCondition(data).forEach((condition, trials) -> {
                    List<SingleTrials.Coupling> pairs = Arrays.stream(first.getValue())
                            .boxed()
                            .flatMap(one -> Arrays.stream(second.getValue())
                                    .mapToObj(other -> new SingleTrials(
                                                    trials.pick(new int[] {one, other}),
                                                    ersp.wavelets(),
                                                    ersp.timesSeconds())
                                            .coupling()))
                            .toList();
                    Row common = Table.CONNECTIVITY
                            .row()
                            .with(SOURCE, first.getKey() + "–" + second.getKey())
                            .with(CONDITION, condition)
                            .with(TRIALS, trials.count());
                    rows.addAll(lines(
                            common.copy().with(MEASURE, "coherence"),
                            pairs.stream().map(SingleTrials.Coupling::coherence).toList()));
                    rows.addAll(lines(
                            common.copy().with(MEASURE, "wpli"),
                            pairs.stream()
                                    .map(SingleTrials.Coupling::phaseLagIndex)
                                    .toList()));
                });
            }
        }
        return rows;
    }

    /** Both measures are biased upwards by few trials, so each condition is measured from a baseline of its own trials. */
    private List<Row> lines(Row common, List<double[][]> pairs) {
        double[] frequencies = ersp.wavelets().frequenciesHz();
        return IntStream.range(0, frequencies.length)
                .mapToObj(f -> {
                    double[] values = Descriptive.meanOfRows(
                            pairs.stream().map(pair -> pair[f]).toList());
                    double baseline = ersp.mean(values, ersp.baselineSeconds());
                    return common.copy()
                            .with(FREQUENCY_HZ, frequencies[f])
                            .with(START_S, ersp.timesSeconds()[0])
                            .with(STEP_S, ersp.wavelets().stepSeconds())
                            .with(BASELINE, baseline)
                            .with(
                                    CHANGE,
                                    Arrays.stream(values)
                                            .map(value -> value - baseline)
                                            .toArray());
                })
                .toList();
    }

    @Override
    public String methods(Findings findings) {
        return findings.rows(Table.MAP_TESTS).stream()
                        .allMatch(row -> row.text(MEASURE).equals(PersonMap.ERSP))
                ? ""
                : "Coherence and the weighted phase-lag index (Vinck et al. 2011) between the clusters' members were computed across trials from the ERSP's wavelets, and measured from each condition's own baseline.";
    }
}
