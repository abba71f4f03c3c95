package dev.rolandic.subject;

import dev.rolandic.ica.Ica;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Epochs;
import dev.rolandic.storage.Fingerprint;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.IcaSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One decomposition of the good EEG channels, and any included ones, over all conditions.
 *
 * @param reference as in {@link Cleaning}; a new one costs a dimension if all its channels enter
 */
public record IcaStep(IcaSettings settings, List<String> reference, long seed) implements SubjectStep {
    @Override
    public String name() {
        return "ica";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Table> reads() {
        return List.of(Table.CHANNELS, Table.EPOCHS);
    }

    @Override
    public List<Table> writes() {
        return List.of(Table.DECOMPOSITIONS, Table.COMPONENTS);
    }

    /** What is counted of each session's decomposition. */
    public enum Count {
        COMPONENTS,
        UNCONVERGED,
        WITH_OTHER_TYPES
    }

    @Override
    public void tally(SubjectData data, Tally tally) {
        Row ica = data.rows(Table.DECOMPOSITIONS).get(0);
        tally.addValue(Count.COMPONENTS, ica.integer("components"));
        tally.addIf(Count.UNCONVERGED, !ica.flag("converged"));
        tally.addIf(
                Count.WITH_OTHER_TYPES,
                !IcaInput.good(data, List.of(ChannelType.EEG)).containsAll(data.icaChannels()));
    }

    @Override
    public List<Row> run(SubjectData data) {
        IcaInput input = IcaInput.of(data, settings, reference);
        Epochs epochs = input.epochs();
        int rank = Math.min(settings.maxComponents(), input.rank());
        Ica.Limits limits = new Ica.Limits(rank, settings.tolerance(), settings.maxIterations());
        Ica ica = settings.algorithm().fit(epochs, limits, seed);

        List<Row> rows = new ArrayList<>();
        rows.add(Table.DECOMPOSITIONS
                .row()
                .with(
                        "decomposition",
                        "ica-"
                                + Fingerprint.of(ica.components().stream()
                                                .map(c -> Arrays.toString(c.weights()))
                                                .toList())
                                        .substring(0, 10))
                .with("channel_names", input.channels())
                .with("components", ica.components().size())
                .with("sample_count", (long) epochs.count() * epochs.samples())
                .with("converged", ica.convergence().converged())
                .with("iterations", ica.convergence().iterations())
                .with("gradient", ica.convergence().gradient()));
        for (int i = 0; i < ica.components().size(); i++) {
            Ica.Component component = ica.components().get(i);
            rows.add(Table.COMPONENTS
                    .row()
                    .with("component", i + 1)
                    .with("explained_variance", component.explainedVariance())
                    .with("map", component.map())
                    .with("weights", input.forStored(component.weights())));
        }
        return rows;
    }

    /** What a user should know about a decomposition that was made outside a run. */
    public static List<String> warnings(SubjectData data) {
        return Screening.warnings(Table.DECOMPOSITIONS, data);
    }
}
