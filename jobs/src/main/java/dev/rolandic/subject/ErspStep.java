package dev.rolandic.subject;

import static java.util.Objects.requireNonNull;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Epochs;
import dev.rolandic.spectral.Ersp;
import dev.rolandic.spectral.TrialMeans;
import dev.rolandic.study.ErspSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Each component's change of power and its inter-trial coherence, by condition.
 *
 * @param baselines for each condition, those whose trials make its baseline
 */
public record ErspStep(ErspSettings settings, Map<String, List<String>> baselines) implements SubjectStep {
    @Override
    public String name() {
        return "ersp";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public List<Table> reads() {
        return List.of(Table.TRIALS, Table.EPOCHS, Table.DECOMPOSITIONS, Table.COMPONENTS);
    }

    @Override
    public List<Table> writes() {
        return List.of(Table.ERSP);
    }

    @Override
    public List<Row> run(SubjectData data) {
        Epochs activations = data.activations();

        double[] times = settings.timesSeconds();
        double[] frequencies = settings.wavelets().frequenciesHz();
        int[] baseline = settings.baselineSeconds().indices(times);
        Map<String, TrialMeans> means = new TreeMap<>();
        data.activationsByCondition()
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
                            .with("component", c + 1)
                            .with("condition", condition.getKey())
                            .with("trials", own.trials())
                            .with("frequency_hz", frequencies[f])
                            .with("start_s", times[0])
                            .with("step_s", settings.wavelets().stepSeconds())
                            .with("db", ersp.decibels())
                            .with("tested_db", ersp.testDecibels())
                            .with(
                                    "own_baseline_db",
                                    (double) ersp.decibels()[baseline[0]] - alone.decibels()[baseline[0]])
                            .with(
                                    "tested_own_baseline_db",
                                    (double) ersp.testDecibels()[baseline[0]] - alone.testDecibels()[baseline[0]])
                            .with("itc", own.coherence()[c][f]));
                }
            }
        }
        return rows;
    }
}
