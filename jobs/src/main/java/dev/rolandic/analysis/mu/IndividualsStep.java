package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Seeds;
import dev.rolandic.Text;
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
import dev.rolandic.stats.PermutationTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Tests each session by itself: does power in a band and window differ from the baseline across its trials? The surrogates
 * flip the signs of the trials' differences, which is a wild bootstrap.
 */
public record IndividualsStep(
        Session session,
        Selection selection,
        ErspSettings ersp,
        Range baselineSeconds,
        Map<String, Range> bandsHz,
        Map<String, Range> windowsSeconds,
        int surrogates,
        double alpha,
        long seed)
        implements SessionStep {

    @Override
    public Declaration declaration() {
        return Declaration.of("individuals", 2).reading(Selection.READS).writing(Table.INDIVIDUAL_TESTS);
    }

    @Override
    public List<Row> run(SessionData data) {
        List<Row> rows = new ArrayList<>();
        selection
                .members(session, data)
                .forEach((source, components) -> Decomposition.activationsByCondition(data)
                        .forEach((condition, trials) -> {
                            List<Row> cells = new ArrayList<>();
                            bandsHz.keySet()
                                    .forEach(band -> windowsSeconds
                                            .keySet()
                                            .forEach(window -> cells.add(Table.INDIVIDUAL_TESTS
                                                    .row()
                                                    .with(SOURCE, source)
                                                    .with(CONDITION, condition)
                                                    .with(BAND, band)
                                                    .with(WINDOW, window)
                                                    .with(TRIALS, trials.count()))));
                            SingleTrials power =
                                    new SingleTrials(trials.pick(components), ersp.wavelets(), ersp.timesSeconds());
                            PermutationTest.Result result = PermutationTest.ofMean(
                                            trials.count(),
                                            surrogates,
                                            Seeds.derive(seed, "individuals", session.slug(), source, condition))
                                    .test(IntStream.range(0, trials.count())
                                            .mapToObj(trial -> changes(power.decibels(trial)))
                                            .toArray(double[][]::new));
                            for (int i = 0; i < cells.size(); i++) {
                                rows.add(cells.get(i)
                                        .with(TESTED_DB, result.estimate()[i])
                                        .with(P, result.p()[i])
                                        .with(
                                                DIRECTION,
                                                result.p()[i] >= alpha
                                                        ? "neither"
                                                        : result.estimate()[i] < 0 ? "fall" : "rise"));
                            }
                        }));
        return rows;
    }

    /** One trial's change in each band and window. */
    private double[] changes(double[][] decibels) {
        return bandsHz.values().stream()
                .flatMapToDouble(band -> {
                    double[] course = Descriptive.meanOfRows(
                            Arrays.stream(band.indices(ersp.wavelets().frequenciesHz()))
                                    .mapToObj(f -> decibels[f])
                                    .toList());
                    return windowsSeconds.values().stream()
                            .mapToDouble(window -> ersp.mean(course, window) - ersp.mean(course, baselineSeconds));
                })
                .toArray();
    }

    @Override
    public String methods(Findings findings) {
        return findings.rows(Table.INDIVIDUAL_COUNTS).isEmpty()
                ? ""
                : "Within each subject, the trials' changes of log power from "
                        + ersp.used(baselineSeconds).describe("s") + " were tested by a wild bootstrap (Wu 1986) with "
                        + surrogates + " surrogates at p < " + Text.number(alpha) + ", uncorrected.";
    }
}
