package dev.rolandic.analysis.spectral;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.analysis.ica.Decomposition;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.recording.Epochs;
import dev.rolandic.spectral.Ersp;
import dev.rolandic.spectral.TrialMeans;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Each component's change of power and its inter-trial coherence, by condition.
 *
 * @param baselines for each condition, those whose trials make its baseline
 */
public record ErspStep(ErspSettings settings, Map<String, List<String>> baselines) implements SessionStep {

    @Override
    public Declaration declaration() {
        return Declaration.of("ersp", 2)
                .reading(Table.TRIALS, Table.EPOCHS, Table.DECOMPOSITIONS, Table.COMPONENTS)
                .writing(Table.ERSP);
    }

    @Override
    public List<Row> run(SessionData data) {
        Epochs activations = Decomposition.activations(data);

        double[] times = settings.timesSeconds();
        double[] frequencies = settings.wavelets().frequenciesHz();
        int[] baseline = settings.baselineSeconds().indices(times);
        Map<String, TrialMeans> means = new TreeMap<>();
        Decomposition.activationsByCondition(data)
                .forEach(
                        (condition, trials) -> means.put(condition, TrialMeans.of(trials, settings.wavelets(), times)));
        List<Row> rows = new ArrayList<>();
        for (int c = 0; c < activations.channels(); c++) {
            for (Map.Entry<String, TrialMeans> condition : means.entrySet()) {
                TrialMeans own = condition.getValue();
                List<TrialMeans> pooled = requireNonNull(baselines.get(condition.getKey())).stream()
                        .flatMap(name -> Stream.ofNullable(means.get(name)))
                        .toList();
                for (int f = 0; f < frequencies.length; f++) {
                    Ersp ersp = Ersp.of(own, pooled, baseline, c, f);
                    Ersp alone = Ersp.of(own, List.of(own), baseline, c, f);
                    rows.add(Table.ERSP
                            .row()
                            .with(COMPONENT, c + 1)
                            .with(CONDITION, condition.getKey())
                            .with(TRIALS, own.trials())
                            .with(FREQUENCY_HZ, frequencies[f])
                            .with(START_S, times[0])
                            .with(STEP_S, settings.wavelets().stepSeconds())
                            .with(DB, ersp.decibels())
                            .with(TESTED_DB, ersp.testDecibels())
                            .with(
                                    OWN_BASELINE_DB,
                                    (double) ersp.decibels()[baseline[0]] - alone.decibels()[baseline[0]])
                            .with(
                                    TESTED_OWN_BASELINE_DB,
                                    (double) ersp.testDecibels()[baseline[0]] - alone.testDecibels()[baseline[0]])
                            .with(ITC, own.coherence()[c][f]));
                }
            }
        }
        return rows;
    }

    @Override
    public Optional<Bandwidth> bandwidth(Study study) {
        return Optional.of(new Bandwidth(
                "ersp.band", settings.wavelets().bandHz().to(), study.settings().isAuto("ersp.band")));
    }

    @Override
    public String methods(Findings findings) {
        return "Event-related spectral perturbation (ERSP; Makeig 1993) was computed with "
                + settings.describeWavelets()
                + ", as the trials' mean power in dB relative to "
                + settings.usedBaselineSeconds().describe("s")
                + (settings.sharedBaseline()
                        ? ", pooled over the conditions that are compared."
                        : " of the same condition.");
    }
}
