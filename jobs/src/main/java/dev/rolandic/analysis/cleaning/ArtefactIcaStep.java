package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.artefact.Components;
import dev.rolandic.artefact.Label;
import dev.rolandic.artefact.Sensor;
import dev.rolandic.artefact.Verdict;
import dev.rolandic.clean.SourceRemoval;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.ica.Covariance;
import dev.rolandic.ica.Ica;
import dev.rolandic.kernel.IdleCores;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Epochs;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.signal.Referencing;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.storage.Fingerprint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Fits ICA on the wide copy and labels its components, so that the epochs can be freed of the artefacts among them
 * (Winkler et al. 2015). With too few channels for that, it regresses the EEG on the EOG.
 */
record ArtefactIcaStep(ChannelSettings channels, MuscleSettings muscle, ArtefactIcaSettings settings)
        implements SessionStep {
    static final String ICA = "ica";
    static final String EOG = "eog-regression";

    private static final double WINDOW_SECONDS = 2;

    /** More samples than this for each weight add time and little else. */
    private static final long MOST_SAMPLES_PER_WEIGHT = 100;

    private static final long FEWEST_SAMPLES_TAKEN = 150_000;

    @Override
    public Declaration declaration() {
        return Declaration.of("clean-ica", 1)
                .reading(ContinuousRepairs.TABLES)
                .writing(Table.ARTEFACT_FITS, Table.ARTEFACT_COMPONENTS);
    }

    @Override
    public List<Row> run(SessionData data) {
        try (OpenSession session = OpenSession.open(data.files(), channels)) {
            ContinuousRepairs repairs = ContinuousRepairs.read(data, session);
            int[] good = repairs.verdicts().good(session.montage);
            List<Montage.Entry> used = session.montage.used();
            int[] beside = IntStream.range(0, used.size())
                    .filter(c -> used.get(c).type() != ChannelType.EEG
                            && !repairs.verdicts().bad().containsKey(c))
                    .toArray();
            boolean decomposes = good.length >= settings.fewestChannels();
            boolean regresses = good.length > 0
                    && settings.remove().contains(Label.EYE)
                    && Arrays.stream(beside).anyMatch(c -> used.get(c).type() == ChannelType.EOG);
            Epochs sample =
                    decomposes || regresses ? sample(repairs, used.size(), good) : new Epochs(new float[0][][], 1, 0);
            // A window of zeros has no say in a regression or a correlation.
            Arrays.stream(sample.data())
                    .flatMap(window -> Arrays.stream(Tiles.pick(window, beside)))
                    .filter(signal -> !Tiles.isFinite(signal))
                    .forEach(signal -> Arrays.fill(signal, 0));
            int[] sensors =
                    Arrays.stream(beside).filter(c -> isAlive(sample, c)).toArray();
            int[] eog = Arrays.stream(sensors)
                    .filter(c -> used.get(c).type() == ChannelType.EOG)
                    .toArray();
            if (decomposes && sample.count() > 0) {
                return decompose(session, sample, good, sensors, repairs.copy().bandHz);
            }
            return regresses && sample.count() > 0 && eog.length > 0
                    ? regress(used, sample, good, eog)
                    : List.of(
                            fit(
                                    "none",
                                    List.of(),
                                    List.of(
                                            decomposes
                                                    ? "no artefact was removed by ICA, since the bad segments leave nothing to fit it on"
                                                    : "no artefact was removed by ICA or regression, since it has fewer than "
                                                            + settings.fewestChannels()
                                                            + " good EEG channels and no usable EOG; only epochs.reject guards against blinks")));
        }
    }

    /** Windows of all used channels outside the bad segments, in which the good EEG is finite and free of muscle. */
    private Epochs sample(ContinuousRepairs repairs, int used, int[] good) {
        WideCopy copy = repairs.copy();
        double seconds =
                muscle.seconds(muscle.on() ? SegmentSearch.MUSCLE_SECONDS : WINDOW_SECONDS, good.length, copy.rateHz);
        long samples = Math.max(FEWEST_SAMPLES_TAKEN, MOST_SAMPLES_PER_WEIGHT * good.length * good.length);
        List<float[][]> windows = new ArrayList<>();
        copy.sample(seconds, repairs.segments(), Math.min(ContinuousStep.SAMPLE_BYTES, Float.BYTES * samples * used))
                .forEach((run, own) -> {
                    List<float[][]> finite = own.stream()
                            .filter(window -> Tiles.isFinite(Tiles.pick(window, good)))
                            .toList();
                    IdleCores.forEach(
                            finite.size(), w -> copy.removeMuscle(run, Tiles.pick(finite.get(w), good), muscle));
                    windows.addAll(finite);
                });
        return new Epochs(windows.toArray(float[][][]::new), copy.rateHz, 0);
    }

    /** Whether a channel is more than flat. */
    private boolean isAlive(Epochs sample, int channel) {
        return Arrays.stream(sample.data())
                        .mapToDouble(window -> BadChannels.deviation(window[channel]))
                        .average()
                        .orElse(0)
                > channels.criteria().flatMicrovolts();
    }

    /**
     * ICA sees the average reference, so its weights give the same activations on any other. The maps are then those of
     * the recorded reference, on which the epochs are cleaned.
     */
    private List<Row> decompose(OpenSession session, Epochs sample, int[] good, int[] sensors, Range bandHz) {
        List<Montage.Entry> used = session.montage.used();
        Epochs eeg = sample.pick(good);
        double[][] recorded = Covariance.between(eeg, eeg);
        int[] all = IntStream.range(0, good.length).toArray();
        Arrays.stream(eeg.data()).forEach(window -> Referencing.subtractMean(window, all, all));
        long samples = (long) eeg.count() * eeg.samples();
        int supported = Math.max(2, (int) Math.sqrt((double) samples / Ica.SAMPLES_PER_WEIGHT));
        int count = Math.min(good.length - 1, settings.components().orElse(supported));
        Ica ica = Ica.fit(eeg, new Ica.Limits(count, settings.tolerance(), settings.maxIterations()), Kernel.best());
        double[][] weights = ica.components().stream()
                .map(own -> Descriptive.centred(own.weights()))
                .toArray(double[][]::new);
        List<Verdict> verdicts = settings.labeller()
                .label(
                        new Components(
                                Arrays.stream(good)
                                        .mapToObj(c -> new Components.Electrode(
                                                used.get(c).name(), used.get(c).position()))
                                        .toList(),
                                ica.components().stream()
                                        .map(Ica.Component::map)
                                        .toArray(double[][]::new),
                                Ica.activations(weights, eeg)),
                        () -> Arrays.stream(sensors)
                                .mapToObj(c -> new Sensor(
                                        used.get(c).name(), used.get(c).type(), sample.pick(new int[] {c})))
                                .toList(),
                        bandHz,
                        settings.probability(),
                        session.runs.get(0).file().path());
        List<String> warnings = new ArrayList<>();
        if (!ica.convergence().converged()) {
            warnings.add("the ICA that cleans did not converge; raise clean.ica.max-iterations");
        }
        if (count > supported) {
            warnings.add("the ICA that cleans had fewer than " + Ica.SAMPLES_PER_WEIGHT
                    + " samples per squared component; lower clean.ica.components");
        }
        if (Arrays.stream(good).filter(c -> used.get(c).position().isPresent()).count() * 2 < good.length) {
            warnings.add(
                    "most electrodes have no position, so components were labelled without their maps and artefacts may remain; set channels.positions");
        }
        List<Row> rows = components(SourceRemoval.regressing(weights, recorded), verdicts::get);
        IntStream.range(0, rows.size())
                .forEach(i -> rows.get(i)
                        .with(EXPLAINED_VARIANCE, ica.components().get(i).explainedVariance()));
        rows.add(fit(ICA, names(used, good), warnings)
                .with(DECOMPOSITION, id(rows))
                .with(SAMPLE_COUNT, samples));
        return rows;
    }

    private List<Row> regress(List<Montage.Entry> used, Epochs sample, int[] good, int[] eog) {
        int[] both = IntStream.concat(Arrays.stream(good), Arrays.stream(eog)).toArray();
        SourceRemoval regression = SourceRemoval.ofChannels(
                IntStream.range(good.length, both.length).toArray(), sample.pick(both));
        // The EOG channels themselves stay as they were recorded.
        Arrays.stream(regression.maps()).forEach(map -> Arrays.fill(map, good.length, both.length, 0));
        List<Row> rows =
                components(regression, i -> new Verdict(Label.EYE, "regression on " + Text.series(names(used, eog))));
        rows.add(fit(EOG, names(used, both), List.of())
                .with(DECOMPOSITION, id(rows))
                .with(SAMPLE_COUNT, (long) sample.count() * sample.samples()));
        return rows;
    }

    private List<Row> components(SourceRemoval sources, IntFunction<Verdict> verdicts) {
        return IntStream.range(0, sources.count())
                .mapToObj(i -> Table.ARTEFACT_COMPONENTS
                        .row()
                        .with(COMPONENT, i + 1)
                        .with(LABEL, Text.label(verdicts.apply(i).label()))
                        .with(EVIDENCE, verdicts.apply(i).evidence())
                        .with(
                                ARTEFACT,
                                settings.remove().contains(verdicts.apply(i).label()))
                        .with(MAP, sources.maps()[i])
                        .with(WEIGHTS, sources.weights()[i]))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static String id(List<Row> components) {
        return "clean-"
                + Fingerprint.of(components.stream()
                                .map(row -> Arrays.toString(row.floats(WEIGHTS)))
                                .toList())
                        .substring(0, 10);
    }

    private static List<String> names(List<Montage.Entry> used, int[] picked) {
        return Arrays.stream(picked).mapToObj(c -> used.get(c).name()).toList();
    }

    private static Row fit(String method, List<String> names, List<String> warnings) {
        return Table.ARTEFACT_FITS
                .row()
                .with(METHOD, method)
                .with(CHANNEL_NAMES, names)
                .with(WARNINGS, warnings);
    }

    @Override
    public void assess(SessionData data, Assessment assessment) {
        data.rows(Table.ARTEFACT_FITS).get(0).texts(WARNINGS).forEach(assessment::warn);
    }

    @Override
    public List<RawInput> opens(List<RawFile> recordings) {
        return recordings.stream().map(file -> new RawInput(file, List.of())).toList();
    }

    @Override
    public String methods(Findings findings) {
        return CorrectionMethods.components(findings, settings);
    }
}
