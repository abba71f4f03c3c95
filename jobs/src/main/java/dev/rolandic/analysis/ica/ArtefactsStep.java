package dev.rolandic.analysis.ica;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.analysis.cleaning.ExpectedEpochs;
import dev.rolandic.analysis.cleaning.Labeller;
import dev.rolandic.artefact.Components;
import dev.rolandic.artefact.IcLabel;
import dev.rolandic.artefact.Sensor;
import dev.rolandic.artefact.Verdict;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.recording.ChannelType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Labels each component as brain or as a kind of artefact. */
public record ArtefactsStep(ArtefactSettings settings) implements SessionStep {

    @Override
    public Declaration declaration() {
        return Declaration.of("artefacts", 2)
                .reading(Table.CHANNELS, Table.EPOCHS, Table.DECOMPOSITIONS, Table.COMPONENTS)
                .writing(Table.COMPONENT_LABELS);
    }

    @Override
    public List<Row> run(SessionData data) {
        List<Verdict> verdicts = new Labeller(settings.iclabel())
                .label(
                        components(data),
                        () -> sensors(data),
                        settings.passbandHz(),
                        0,
                        data.files().get(0).path());
        return IntStream.range(0, verdicts.size())
                .mapToObj(c -> Table.COMPONENT_LABELS
                        .row()
                        .with(COMPONENT, c + 1)
                        .with(LABEL, Text.label(verdicts.get(c).label()))
                        .with(EVIDENCE, verdicts.get(c).evidence())
                        .with(
                                REMOVED,
                                settings.remove().contains(verdicts.get(c).label())))
                .toList();
    }

    /** With the maps at the EEG channels alone. */
    private static Components components(SessionData data) {
        List<String> channels = Decomposition.channels(data);
        List<Optional<Vector3D>> sites = Decomposition.positions(data);
        List<String> eeg = IcaInput.good(data, List.of(ChannelType.EEG));
        int[] scalp = IntStream.range(0, channels.size())
                .filter(c -> eeg.contains(channels.get(c)))
                .toArray();
        return new Components(
                Arrays.stream(scalp)
                        .mapToObj(c -> new Components.Electrode(channels.get(c), sites.get(c)))
                        .toList(),
                data.rows(Table.COMPONENTS).stream()
                        .map(row -> row.floats(MAP))
                        .map(map ->
                                Arrays.stream(scalp).mapToDouble(c -> map[c]).toArray())
                        .toArray(double[][]::new),
                Decomposition.activations(data));
    }

    private static List<Sensor> sensors(SessionData data) {
        return Stream.of(ChannelType.EOG, ChannelType.EMG, ChannelType.ECG)
                .flatMap(type -> IcaInput.usable(data, List.of(type)).stream()
                        .map(name -> new Sensor(name, type, CleanEpochs.of(data, List.of(name)))))
                .toList();
    }

    @Override
    public Optional<String> rehearse(DryRun dry) {
        ExpectedEpochs input = IcaStep.ExpectedInput.in(dry);
        if (settings.iclabel() != null) {
            input.requirePositions(dry, IcLabel.FEWEST_SITES, "ICLabel", "write artefacts.iclabel = off");
            if (input.timesSeconds().length < (int) input.rateHz()) {
                throw InputException.inFile(
                        dry.path(),
                        "ICLabel needs epochs of a second or more",
                        "Widen epochs.window, or write artefacts.iclabel = off");
            }
        }
        return Optional.empty();
    }

    @Override
    public String methods(Findings findings) {
        return settings.iclabel() == null
                ? "Components were labelled automatically by Rolandic's fixed rules on their maps, spectra and time courses, and on their correlation with any EOG, EMG or ECG channels."
                : "Each component was given the most probable class of ICLabel (Pion-Tonachini et al. 2019), which was trained on average-referenced data of 1 to 100 Hz.";
    }
}
