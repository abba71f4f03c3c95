package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.analysis.ica.Decomposition;
import dev.rolandic.ica.Projection;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Takes the components that component_labels marks as removed out of a session's EEG streams.
 *
 * @param removed their positions among the components
 * @param kept those of the others
 */
record Removal(SessionData data, int[] removed, int[] kept) {
    static Removal of(SessionData data) {
        List<Row> labels = data.rows(Table.COMPONENT_LABELS);
        Function<Boolean, int[]> marked = removed -> labels.stream()
                .filter(row -> row.flag(REMOVED) == removed)
                .mapToInt(row -> row.integer(COMPONENT) - 1)
                .toArray();
        Removal removal = new Removal(data, marked.apply(true), marked.apply(false));
        if (removal.kept.length == 0) {
            throw InputException.inFile(
                    data.files().get(0).path(),
                    "all " + labels.size() + " of its components have a label that artefacts.remove lists",
                    "List fewer labels, or leave the subject out with recordings.skip");
        }
        return removal;
    }

    /** The others keep their numbers. */
    FeatureSignals fromComponents(FeatureSignals components) {
        return new FeatureSignals(
                Arrays.stream(kept).mapToObj(components.signals()::get).toList(),
                components.epochs().pick(kept));
    }

    FeatureSignals fromChannels(FeatureSignals channels) {
        return removed.length == 0
                ? channels
                : new FeatureSignals(
                        channels.signals(),
                        Projection.without(channels.epochs(), Decomposition.activations(data), removed));
    }
}
