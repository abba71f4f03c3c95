package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.classify.Scaling;
import dev.rolandic.classify.Stretch;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.Epochs;
import dev.rolandic.spectral.Welch;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One kind of signal, measured at any time of any run.
 *
 * @param names rows of feature_names
 * @param stretches by run, and by their start
 * @param reachSeconds the length of the window that measures a time point
 * @param measure turns [channel][sample] into the features
 */
record FeatureStream(
        List<Row> names,
        Map<Integer, TreeMap<Double, Stretch>> stretches,
        double reachSeconds,
        Function<float[][], double[]> measure) {

    /** The features of a window, if it lies in one stretch and some of them are known. */
    Optional<double[]> at(int run, Range seconds) {
        Range window = seconds.length() > 0
                ? seconds
                : new Range(seconds.from() - reachSeconds / 2, seconds.from() + reachSeconds / 2);
        TreeMap<Double, Stretch> own = stretches.getOrDefault(run, new TreeMap<>());
        return Stream.of(own.floorEntry(window.from()), own.higherEntry(window.from()))
                .filter(Objects::nonNull)
                .map(Map.Entry::getValue)
                .filter(stretch -> stretch.covers(window))
                .findFirst()
                .map(stretch -> measure.apply(stretch.cut(window)))
                .filter(values -> Arrays.stream(values).anyMatch(Double::isFinite));
    }

    /** From the start of a run's first stretch to the end of its last. */
    Range extent(int run) {
        TreeMap<Double, Stretch> own = stretches.get(run);
        return own == null
                ? new Range(0, 0)
                : new Range(own.firstKey(), own.lastEntry().getValue().endSeconds());
    }

    private static double[] means(float[][] signals) {
        return Arrays.stream(signals).mapToDouble(Descriptive::mean).toArray();
    }

    private static Row name(String stream, String channel, String measure, float @Nullable [] position) {
        return Table.FEATURE_NAMES
                .row()
                .with(STREAM, stream)
                .with(CHANNEL, channel)
                .with(MEASURE, measure)
                .with(POSITION, position);
    }

    /** Every pair that any run keeps; it is NaN in the others. */
    static FeatureStream ofNirs(SessionData data) {
        Map<String, float[]> positions = data.rows(Table.FNIRS_CHANNELS).stream()
                .collect(Collectors.toMap(row -> row.text(PAIR), row -> row.floats(POSITION), (first, later) -> first));
        Function<Row, List<String>> key = row -> List.of(row.text(PAIR), row.text(CHROMOPHORE));
        List<List<String>> keys =
                data.rows(Table.FNIRS).stream().map(key).distinct().toList();
        Map<Integer, TreeMap<Double, Stretch>> stretches = new TreeMap<>();
        for (List<Row> rows : data.rows(Table.FNIRS).stream()
                .collect(Collectors.groupingBy(row -> List.of(row.number(RUN), row.number(START_S))))
                .values()) {
            Row first = rows.get(0);
            float[] absent = new float[first.floats(SAMPLES).length];
            Arrays.fill(absent, Float.NaN);
            Map<List<String>, float[]> signals =
                    rows.stream().collect(Collectors.toMap(key, row -> row.floats(SAMPLES)));
            stretches
                    .computeIfAbsent(first.integer(RUN), run -> new TreeMap<>())
                    .put(
                            first.number(START_S),
                            new Stretch(
                                    first.number(START_S),
                                    first.number(SAMPLING_RATE_HZ),
                                    keys.stream()
                                            .map(own -> signals.getOrDefault(own, absent))
                                            .toArray(float[][]::new)));
        }
        return new FeatureStream(
                keys.stream()
                        .map(own -> name(FeatureSettings.FNIRS, own.get(0), own.get(1), positions.get(own.get(0))))
                        .toList(),
                stretches,
                0,
                FeatureStream::means);
    }

    private static FeatureSignals signals(SessionData data, String stream, List<String> montage, boolean cleaned) {
        if (stream.equals(FeatureSettings.COMPONENTS)) {
            FeatureSignals components = FeatureSignals.components(data);
            return cleaned ? Removal.of(data).fromComponents(components) : components;
        }
        FeatureSignals channels = FeatureSignals.channels(data, montage);
        return cleaned ? Removal.of(data).fromChannels(channels) : channels;
    }

    /**
     * The EEG channels, or the components. Epochs that follow each other without a gap are joined.
     *
     * @param cleaned whether the components that are marked as removed are taken out
     */
    static FeatureStream ofEeg(SessionData data, String stream, FeatureSettings settings, boolean cleaned) {
        FeatureSignals eeg = signals(data, stream, settings.montage(), cleaned);
        Epochs epochs = eeg.epochs();
        double[] hz = settings.frequenciesHz();
        Map<String, int[]> measures = new LinkedHashMap<>();
        switch (settings.measure()) {
            case BAND_POWER -> settings.bandsHz().forEach((band, range) -> measures.put(band, range.indices(hz)));
            case SPECTRUM ->
                IntStream.range(0, hz.length).forEach(f -> measures.put(Text.number(hz[f]) + " Hz", new int[] {f}));
            case SAMPLES -> measures.put("sample", new int[0]);
        }
        List<Row> names = eeg.signals().stream()
                .flatMap(signal -> measures.keySet().stream()
                        .map(measure -> name(stream, signal.name(), measure, signal.position())))
                .toList();
        if (settings.measure() == FeatureSettings.Measure.SAMPLES) {
            return new FeatureStream(names, join(data, epochs), 0, FeatureStream::means);
        }
        Welch welch = new Welch(hz, settings.powerSeconds(), epochs.samplingRateHz());
        return new FeatureStream(
                names,
                join(data, epochs),
                settings.powerSeconds(),
                signals -> Arrays.stream(welch.density(signals))
                        .flatMapToDouble(power -> measures.values().stream()
                                .mapToDouble(band -> Welch.decibels(Arrays.stream(band)
                                        .mapToDouble(f -> power[f])
                                        .average()
                                        .orElseThrow())))
                        .toArray());
    }

    private static Map<Integer, TreeMap<Double, Stretch>> join(SessionData data, Epochs epochs) {
        List<Row> trials = CleanEpochs.trials(data);
        List<String> files = data.files().stream().map(RawFile::path).toList();
        double rateHz = epochs.samplingRateHz();
        Map<Integer, TreeMap<Double, Stretch>> stretches = new TreeMap<>();
        for (int from = 0, to = 1; from < trials.size(); from = to++) {
            Row first = trials.get(from);
            while (to < trials.size()
                    && trials.get(to).text(FILE).equals(first.text(FILE))
                    && Math.round((trials.get(to).number(ONSET_S) - first.number(ONSET_S)) * rateHz)
                            == (long) (to - from) * epochs.samples()) {
                to++;
            }
            float[][] signals = new float[epochs.channels()][(to - from) * epochs.samples()];
            for (int e = from; e < to; e++) {
                for (int c = 0; c < signals.length; c++) {
                    System.arraycopy(
                            epochs.data()[e][c], 0, signals[c], (e - from) * epochs.samples(), epochs.samples());
                }
            }
            double start = first.number(ONSET_S) + epochs.firstSample() / rateHz;
            stretches
                    .computeIfAbsent(files.indexOf(first.text(FILE)) + 1, run -> new TreeMap<>())
                    .put(start, new Stretch(start, rateHz, signals));
        }
        return stretches;
    }

    /** Scales rows of the features table in place by their own means and deviations. */
    static void standardise(List<Row> rows) {
        Scaling scaling =
                Scaling.of(rows.stream().map(row -> row.floats(VALUES)).toArray(float[][]::new));
        for (Row row : rows) {
            float[] values = row.floats(VALUES);
            float[] scaled = scaling.apply(values);
            Arrays.fill(values, Float.NaN);
            for (int k = 0; k < scaled.length; k++) {
                values[scaling.columns()[k]] = scaled[k];
            }
        }
    }
}
