package dev.rolandic.analysis.ica;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.ExpectedEpochs;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.head.StandardSites;
import dev.rolandic.ica.Ica;
import dev.rolandic.lake.Columns;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.pipeline.Tally;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Epochs;
import dev.rolandic.storage.Fingerprint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One decomposition of the good EEG channels, and any included ones, over all conditions.
 *
 * @param reference as in {@link Cleaning}; a new one costs a dimension if all its channels enter
 */
public record IcaStep(IcaSettings settings, List<String> reference, long seed) implements SessionStep {

    /** What a dry run expects to enter ICA. */
    public record ExpectedInput(ExpectedEpochs epochs) {
        public static ExpectedEpochs in(DryRun dry) {
            return dry.expected(ExpectedInput.class).orElseThrow().epochs;
        }
    }

    /** What is counted of each session's decomposition. */
    public enum Count {
        COMPONENTS,
        UNCONVERGED,
        WITH_OTHER_TYPES
    }

    public static IcaStep of(Study study, Participant person) {
        IcaSettings settings = IcaSettings.of(study);
        return new IcaStep(settings, Cleaning.of(study).reference(), settings.seedFor(study.seed(), person));
    }

    @Override
    public Declaration declaration() {
        return Declaration.of("ica", 1)
                .reading(Table.CHANNELS, Table.EPOCHS, Table.EPOCH_CLEANING)
                .writing(Table.DECOMPOSITIONS, Table.COMPONENTS);
    }

    @Override
    public void assess(SessionData data, Assessment assessment) {
        warnings(data).forEach(assessment::warn);
        Tally tally = assessment.tally();
        Row ica = data.rows(Table.DECOMPOSITIONS).get(0);
        tally.addValue(Count.COMPONENTS, ica.integer(Columns.COMPONENTS));
        tally.addIf(Count.UNCONVERGED, !ica.flag(CONVERGED));
        tally.addIf(
                Count.WITH_OTHER_TYPES,
                !IcaInput.good(data, List.of(ChannelType.EEG)).containsAll(Decomposition.channels(data)));
    }

    @Override
    public List<Row> run(SessionData data) {
        IcaInput input = IcaInput.of(data, settings, reference);
        Epochs epochs = input.epochs();
        int rank = Math.min(settings.maxComponents().orElse(input.rank()), input.rank());
        Ica.Limits limits = new Ica.Limits(rank, settings.tolerance(), settings.maxIterations());
        Ica ica = settings.algorithm().fit(epochs, limits, seed);

        List<Row> rows = new ArrayList<>();
        rows.add(Table.DECOMPOSITIONS
                .row()
                .with(
                        DECOMPOSITION,
                        "ica-"
                                + Fingerprint.of(ica.components().stream()
                                                .map(c -> Arrays.toString(c.weights()))
                                                .toList())
                                        .substring(0, 10))
                .with(CHANNEL_NAMES, input.channels())
                .with(Columns.COMPONENTS, ica.components().size())
                .with(SAMPLE_COUNT, (long) epochs.count() * epochs.samples())
                .with(CONVERGED, ica.convergence().converged())
                .with(ITERATIONS, ica.convergence().iterations())
                .with(GRADIENT, ica.convergence().gradient()));
        for (int i = 0; i < ica.components().size(); i++) {
            Ica.Component component = ica.components().get(i);
            rows.add(Table.COMPONENTS
                    .row()
                    .with(COMPONENT, i + 1)
                    .with(EXPLAINED_VARIANCE, component.explainedVariance())
                    .with(MAP, component.map())
                    .with(WEIGHTS, input.forStored(component.weights())));
        }
        return rows;
    }

    @Override
    public Optional<String> rehearse(DryRun dry) {
        ExpectedEpochs epochs = ExpectedEpochs.in(dry);
        for (String label : settings.exclude()) {
            if (!epochs.labels().contains(StandardSites.key(label))) {
                throw InputException.inFile(
                        dry.path(), "ica.exclude names " + label + ", and it has no such channel", "Correct the name");
            }
        }
        ExpectedEpochs input = epochs.without(settings.exclude());
        IcaInput.requireTwo(input.good().size(), dry.path());
        dry.expect(new ExpectedInput(input));
        return Optional.empty();
    }

    @Override
    public String methods(Findings findings) {
        return IcaMethods.ica(findings);
    }

    /** What a user should know about a session's decomposition. */
    private static List<String> warnings(SessionData data) {
        List<String> warnings = new ArrayList<>();
        Row ica = data.rows(Table.DECOMPOSITIONS).get(0);
        if (!ica.flag(CONVERGED)) {
            warnings.add("ICA did not converge: its gradient was " + Text.number(ica.number(GRADIENT), 2) + " after "
                    + ica.integer(ITERATIONS) + " steps; raise ica.max-iterations");
        }
        if (ica.number(SAMPLE_COUNT) / Math.pow(ica.integer(Columns.COMPONENTS), 2) < Ica.SAMPLES_PER_WEIGHT) {
            warnings.add(
                    "ICA had fewer than " + Ica.SAMPLES_PER_WEIGHT
                            + " samples per squared component, so its weaker components are unreliable; record for longer, or lower ica.components");
        }
        return warnings;
    }
}
