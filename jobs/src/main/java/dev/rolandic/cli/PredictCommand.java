package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.Analyses;
import dev.rolandic.analysis.classify.ClassifySettings;
import dev.rolandic.analysis.classify.FeatureMatrix;
import dev.rolandic.analysis.classify.FeatureSettings;
import dev.rolandic.analysis.classify.Fitted;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Labelling;
import dev.rolandic.cohort.Study;
import dev.rolandic.format.Formats;
import dev.rolandic.format.labels.LabelFile;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import dev.rolandic.storage.Location;
import dev.rolandic.storage.NewFiles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "predict",
        description = "Applies a study's final classifier to a new recording, and writes an Audacity label track.",
        footer = {"", "Example:", "  rolandic predict results new.snirf --model forest --output new-labels.txt"})
final class PredictCommand implements Callable<Integer> {
    /** Every recording loses less than this at its ends, to the window that power is measured in. */
    private static final double SHORTEST_GAP_SECONDS = 1;

    @Parameters(index = "0", paramLabel = "OUT", description = "The study's output folder.")
    String results = "";

    @Parameters(index = "1", paramLabel = "FILE", description = "The recording. The labels are on its clock.")
    String recording = "";

    @Mixin
    NewRecording options = new NewRecording();

    @Option(names = "--features", paramLabel = "SET", description = "The feature set. Default: the study's first.")
    @Nullable
    String set;

    @Option(names = "--model", paramLabel = "NAME", description = "The model. Default: the study's first.")
    @Nullable
    String model;

    @Option(names = "--output", paramLabel = "FILE", description = "The label track. Default: ${DEFAULT-VALUE}.")
    String output = "predicted-labels.txt";

    @Mixin
    Console console = new Console();

    @Override
    public Integer call() {
        RunLog.silence();
        Location folder = Location.of(results);
        List<Row> saved = savedModel(Lake.readOnly(folder));
        String chosen = saved.get(0).text(FEATURES);
        Study study = Analyses.readStudy(
                folder.resolve("study.conf"), new Study.Overrides(null, null, List.of("features.sets=" + chosen)));
        FeatureSettings features = FeatureSettings.of(study);
        if (features.rows() != FeatureSettings.Rows.TIME || features.streams().contains(FeatureSettings.COMPONENTS)) {
            throw InputException.inFile(
                    folder.path(),
                    "only models of time rows from fnirs or channels can label a new recording",
                    "Choose such a set with --features");
        }
        if (ClassifySettings.of(study).combat()) {
            throw InputException.inFile(
                    folder.path(),
                    "its models were fitted on features that ComBat had aligned by site, and a new recording has no such alignment",
                    "Run the study with classify.combat = false to get a model for new recordings");
        }
        FeatureMatrix matrix = options.measure(study, recording, console);
        List<String> keys = matrix.keys();
        int[] columns =
                saved.get(0).texts(NAMES).stream().mapToInt(keys::indexOf).toArray();
        long missing = Arrays.stream(columns).filter(column -> column < 0).count();
        if (2 * missing > columns.length || matrix.examples().isEmpty()) {
            throw InputException.inFile(
                    recording,
                    "it lacks " + missing + " of the model's " + columns.length + " features",
                    "Use a recording with the study's montage");
        }
        if (missing > 0) {
            console.err()
                    .println("Warning: " + missing + " of the model's " + columns.length
                            + " features are missing, and took the training mean.");
        }
        warnOfDifferences(study, Lake.readOnly(folder), matrix);
        Fitted fitted = Fitted.of(saved);
        if (fitted.capped()) {
            console.err()
                    .println("Warning: this model's solver stopped at its limit of iterations before it converged.");
        }
        double[] scores = fitted.score(matrix.examples().stream()
                .map(row -> Matrices.toFloats(Arrays.stream(columns)
                        .mapToDouble(column -> column < 0 ? Double.NaN : row.values()[column])
                        .toArray()))
                .toArray(float[][]::new));
        double step = 1 / features.rateHz();
        List<Event> points = IntStream.range(0, scores.length)
                .filter(i -> scores[i] > 0.5)
                .mapToObj(i -> new Event(matrix.examples().get(i).seconds(), 0, ""))
                .toList();
        List<Range> spans = new Labelling(
                        List.of(), null, Math.max(step / 2, features.labelling().mergeSeconds()), 0)
                .spans(points, step);
        List<Range> gaps = gaps(study, matrix, step);
        NewFiles.write(
                Location.of(output),
                LabelFile.write(Stream.concat(labelled(spans, "predicted"), labelled(gaps, "not scored"))
                        .sorted(Comparator.comparingDouble(Event::onsetSeconds))
                        .toList()));
        console.out()
                .println("Wrote " + Text.count(spans.size(), "label") + " from "
                        + saved.get(0).text(MODEL) + " on " + chosen + " to " + Location.of(output));
        if (!gaps.isEmpty()) {
            console.err()
                    .println("Warning: "
                            + Text.fixed(
                                    gaps.stream().mapToDouble(Range::length).sum(), 0)
                            + " s had no usable signal, and are labelled \"not scored\".");
        }
        return ExitCodes.DONE;
    }

    private static Stream<Event> labelled(List<Range> spans, String label) {
        return spans.stream()
                .map(span -> new Event(Math.max(0, span.from()), span.to() - Math.max(0, span.from()), label));
    }

    /** The stretches of the recording that have no rows. */
    private List<Range> gaps(Study study, FeatureMatrix matrix, double stepSeconds) {
        double end;
        try (Recording open =
                Formats.open(Location.of(recording), study.recordings().readerOptions())) {
            end = open.header().segments().stream()
                    .mapToDouble(last ->
                            last.onsetSeconds() + last.samples() / open.header().samplingRateHz())
                    .max()
                    .orElse(0);
        }
        double[] times = DoubleStream.concat(
                        DoubleStream.of(0, end), matrix.examples().stream().mapToDouble(Example::seconds))
                .sorted()
                .toArray();
        return IntStream.range(1, times.length)
                .mapToObj(i -> new Range(times[i - 1], times[i]))
                .filter(gap -> gap.length() > stepSeconds + SHORTEST_GAP_SECONDS)
                .toList();
    }

    private void warnOfDifferences(Study study, Lake lake, FeatureMatrix matrix) {
        FeatureSettings features = FeatureSettings.of(study);
        if (lake.read(Table.SUBJECTS).stream()
                .filter(row -> row.text(STATUS).equals("included"))
                .limit(1)
                .anyMatch(row -> FeatureMatrix.liesElsewhere(
                        features.streams(), matrix.names(), lake.read(Table.FEATURE_NAMES, Session.of(row))))) {
            console.err()
                    .println("Warning: this recording's channels have the study's names, but lie in other places.");
        }
        if (!features.usesEeg()
                && features.scaleRuns()
                && !Cleaning.of(study).continuous()
                && FeatureSettings.of(Analyses.readStudy(
                                lake.root().resolve("study.conf"), new Study.Overrides(null, null, List.of())))
                        .usesEeg()) {
            console.err()
                    .println(
                            "Warning: the study's runs were standardised over their EEG trials, and this one is over its whole length. Train on fNIRS alone for a model that suits it.");
        }
    }

    private List<Row> savedModel(Lake lake) {
        // Without the summary, the saved settings may be those of a run that never replaced the models.
        List<Row> all = Summary.file(lake).exists()
                        && lake.fingerprint(Table.CLASSIFIER_MODELS).isPresent()
                ? lake.read(Table.CLASSIFIER_MODELS)
                : List.of();
        Function<Row, String> name = row -> "--features " + row.text(FEATURES) + " --model " + row.text(MODEL);
        Row first = all.stream()
                .filter(row -> (set == null || row.text(FEATURES).equalsIgnoreCase(set))
                        && (model == null || row.text(MODEL).equalsIgnoreCase(model)))
                .findFirst()
                .orElseThrow(() -> InputException.inFile(
                        lake.root().path(),
                        "it holds no such model",
                        all.isEmpty()
                                ? "Finish a run of a study with a classify section first"
                                : "Use one of: "
                                        + Text.list(all.stream()
                                                .map(name)
                                                .distinct()
                                                .toList())));
        return all.stream()
                .filter(row -> name.apply(row).equals(name.apply(first)))
                .toList();
    }
}
