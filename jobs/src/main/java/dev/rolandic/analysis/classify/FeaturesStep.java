package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.DroppedTrial;
import dev.rolandic.analysis.cleaning.ExpectedEpochs;
import dev.rolandic.analysis.cleaning.Trials;
import dev.rolandic.analysis.ica.ArtefactSettings;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.recording.Event;
import dev.rolandic.spectral.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts the streams on the labels' clock and makes the rows that classifiers see. A row needs every stream, so that all
 * feature sets are compared on the same rows.
 *
 * @param notes of each run
 */
public record FeaturesStep(
        FeatureSettings settings,
        ArtefactSettings artefacts,
        Cleaning cleaning,
        List<DroppedTrial> dropped,
        List<RunNotes> notes)
        implements SessionStep {

    /** A row to be made: its time, and the window that is measured. */
    private record Wanted(double seconds, Range window, boolean positive) {}

    public FeaturesStep {
        if (!settings.usesEeg() || artefacts.remove().isEmpty()) {
            artefacts = ArtefactSettings.UNUSED;
        }
    }

    /** Whether it needs ICA and the labels to take artefacts out. */
    public boolean removesArtefacts() {
        return !artefacts.remove().isEmpty();
    }

    @Override
    public Declaration declaration() {
        Stream<Table> ofStreams = settings.streams().stream().flatMap(stream -> switch (stream) {
            case FeatureSettings.FNIRS -> Stream.of(Table.FNIRS_CHANNELS, Table.FNIRS);
            case FeatureSettings.CHANNELS -> Stream.of(Table.CHANNELS, Table.TRIALS, Table.EPOCHS);
            default -> Stream.of(Table.CHANNELS, Table.TRIALS, Table.EPOCHS, Table.DECOMPOSITIONS, Table.COMPONENTS);
        });
        Stream<Table> ofRemoval = removesArtefacts()
                ? Stream.of(Table.DECOMPOSITIONS, Table.COMPONENTS, Table.COMPONENT_LABELS)
                : Stream.empty();
        return Declaration.of("features", 2)
                .reading(Stream.concat(ofStreams, ofRemoval).distinct().toList())
                .alsoSetIn("labels")
                .writing(Table.FEATURE_NAMES, Table.FEATURES, Table.FEATURE_RUNS, Table.FNIRS_RESPONSE);
    }

    @Override
    public List<Row> run(SessionData data) {
        List<FeatureStream> streams = settings.streams().stream()
                .map(name -> name.equals(FeatureSettings.FNIRS)
                        ? FeatureStream.ofNirs(data)
                        : FeatureStream.ofEeg(data, name, settings, removesArtefacts()))
                .toList();
        List<Row> rows = new ArrayList<>();
        streams.forEach(stream -> rows.addAll(stream.names()));
        NirsResponse response = new NirsResponse();
        List<List<Event>> allLabels = labels(data);
        boolean blocked = isBlocked(allLabels);
        List<List<Row>> byRun = new ArrayList<>();
        for (int i = 0; i < notes.size(); i++) {
            int run = i + 1;
            double lead = offset(0, run);
            List<Event> labels = allLabels.get(i);
            Range extent = streams.get(0).extent(run);
            List<Wanted> wanted = settings.rows() == FeatureSettings.Rows.TIME
                    ? timePoints(labels, new Range(Math.max(0, extent.from() - lead), extent.to() - lead))
                    : trials(labels);
            List<Row> own = wanted.stream()
                    .flatMap(row -> measure(streams, run, row).stream())
                    .toList();
            byRun.add(own);
            rows.addAll(own);
            rows.add(describe(data.files().get(i).path(), own, labels, extent.to() - lead, blocked)
                    .with(RUN, run));
            if (settings.streams().get(0).equals(FeatureSettings.FNIRS)) {
                labels.stream()
                        .filter(this::isPositive)
                        .forEach(label -> response.add(streams.get(0), run, label.onsetSeconds() + lead));
            }
        }
        // Centring a run of one class would remove the very difference that is to be learnt.
        (blocked ? List.of(byRun.stream().flatMap(List::stream).toList()) : byRun)
                .stream().filter(own -> settings.scaleRuns() && own.size() > 1).forEach(FeatureStream::standardise);
        rows.addAll(response.rows());
        return rows;
    }

    private double offset(int stream, int run) {
        return settings.streams().get(stream).equals(FeatureSettings.FNIRS)
                ? notes.get(run - 1).nirsSeconds()
                : notes.get(run - 1).eegSeconds();
    }

    /** Of each run: for time rows the labels; otherwise the trials, each labelled by its condition. */
    private List<List<Event>> labels(SessionData data) {
        if (notes.stream().allMatch(own -> own.labels() != null)) {
            return notes.stream()
                    .map(own -> requireNonNull(own.labels()).stream()
                            .map(RunNotes.Label::event)
                            .toList())
                    .toList();
        }
        boolean time = settings.rows() == FeatureSettings.Rows.TIME;
        if (!time && settings.usesEeg()) {
            return byFile(data, CleanEpochs.trials(data));
        }
        return Run.whileOpen(
                data.files(),
                runs -> time
                        ? runs.stream()
                                .map(run -> run.recording().events().stream()
                                        .filter(event -> !run.file()
                                                .sidecars()
                                                .eventRules()
                                                .marksBad(event))
                                        .toList())
                                .toList()
                        : byFile(
                                data,
                                Trials.of(runs, cleaning, dropped).stream()
                                        .filter(trial -> trial.ruledOut().isEmpty())
                                        .map(Trials.Trial::row)
                                        .toList()));
    }

    private static List<List<Event>> byFile(SessionData data, List<Row> trials) {
        return data.files().stream()
                .map(file -> trials.stream()
                        .filter(row -> row.text(FILE).equals(file.path()))
                        .map(row -> new Event(row.number(ONSET_S), 0, row.text(CONDITION)))
                        .toList())
                .toList();
    }

    /** Whether a run's trials are all of one class. */
    private boolean isBlocked(List<List<Event>> trials) {
        return settings.rows() == FeatureSettings.Rows.EPOCHS
                && trials.stream()
                        .anyMatch(own ->
                                own.stream().map(this::isPositive).distinct().count() == 1);
    }

    private boolean isPositive(Event label) {
        return switch (settings.rows()) {
            case TIME -> settings.labelling().counts(label.label());
            case EPOCHS -> label.label().equals(settings.positive());
            case PEOPLE -> false;
        };
    }

    private List<Wanted> timePoints(List<Event> labels, Range extent) {
        TreeMap<Double, Range> spans = new TreeMap<>();
        settings.labelling().spans(labels, 1 / settings.rateHz()).forEach(span -> spans.put(span.from(), span));
        return Arrays.stream(Grid.multiples(extent, 1 / settings.rateHz()))
                .mapToObj(t -> new Wanted(
                        t,
                        new Range(t, t),
                        spans.floorEntry(t) != null
                                && t < spans.floorEntry(t).getValue().to()))
                .toList();
    }

    private List<Wanted> trials(List<Event> trials) {
        Range window = settings.windowSeconds();
        return trials.stream()
                .map(trial -> new Wanted(
                        trial.onsetSeconds(),
                        new Range(trial.onsetSeconds() + window.from(), trial.onsetSeconds() + window.to()),
                        isPositive(trial)))
                .toList();
    }

    private Optional<Row> measure(List<FeatureStream> streams, int run, Wanted row) {
        List<double[]> parts = IntStream.range(0, streams.size())
                .boxed()
                .flatMap(s -> streams
                        .get(s)
                        .at(run, new Range(row.window.from() + offset(s, run), row.window.to() + offset(s, run)))
                        .stream())
                .toList();
        return parts.size() < streams.size()
                ? Optional.empty()
                : Optional.of(Table.FEATURES
                        .row()
                        .with(RUN, run)
                        .with(TIME_S, row.seconds)
                        .with(POSITIVE, row.positive)
                        .with(
                                VALUES,
                                parts.stream().flatMapToDouble(Arrays::stream).toArray()));
    }

    private Row describe(String file, List<Row> rows, List<Event> labels, double endSeconds, boolean blocked) {
        List<String> warnings = new ArrayList<>();
        int positives = (int) rows.stream().filter(row -> row.flag(POSITIVE)).count();
        long late = labels.stream()
                .filter(label -> isPositive(label) && label.onsetSeconds() > endSeconds)
                .count();
        if (late > 0) {
            warnings.add(file + ": the signal ends before " + Text.count(late, "label")
                    + ", which marked nothing; check labels.offsets");
        }
        if (settings.rows() != FeatureSettings.Rows.TIME && rows.size() < labels.size() && !cleaning.continuous()) {
            warnings.add(file + ": " + (labels.size() - rows.size()) + " of " + Text.count(labels.size(), "trial")
                    + " gave no row, for want of signal in features.window");
        }
        if (blocked) {
            warnings.add(
                    "some runs hold trials of one class alone, so a classifier can also learn whatever else tells the runs apart");
        } else if (positives == 0 && settings.rows() != FeatureSettings.Rows.PEOPLE) {
            warnings.add(file + ": none of its " + Text.count(rows.size(), "row") + " is positive");
        }
        return Table.FEATURE_RUNS
                .row()
                .with(ROWS, rows.size())
                .with(POSITIVES, positives)
                .with(WARNINGS, warnings);
    }

    @Override
    public List<RawInput> opens(List<RawFile> recordings) {
        return cleaning.inputs(recordings);
    }

    @Override
    public void assess(SessionData data, Assessment assessment) {
        data.rows(Table.FEATURE_RUNS).forEach(row -> row.texts(WARNINGS).forEach(assessment::warn));
    }

    @Override
    public Optional<Bandwidth> bandwidth(Study study) {
        return Arrays.stream(settings.frequenciesHz())
                .boxed()
                .max(Double::compare)
                .filter(hz -> settings.usesEeg() && settings.measure() != FeatureSettings.Measure.SAMPLES)
                .map(hz -> new Bandwidth("features.bands", hz, false));
    }

    @Override
    public Optional<String> rehearse(DryRun dry) {
        if (settings.interpolates()) {
            ExpectedEpochs.in(dry).requirePositions(dry, 1, "features.montage", "write features.montage = recorded");
        }
        return Optional.empty();
    }

    @Override
    public String methods(Findings findings) {
        return ClassifyMethods.features(settings)
                + (removesArtefacts()
                        ? " Components labelled "
                                + Text.series(artefacts.remove().stream()
                                        .map(Text::label)
                                        .toList())
                                + " were taken out of the EEG features for classifiers, and stayed in every other analysis."
                        : "");
    }
}
