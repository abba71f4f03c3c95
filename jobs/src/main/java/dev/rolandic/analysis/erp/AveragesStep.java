package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.analysis.cleaning.ExpectedEpochs;
import dev.rolandic.cohort.Study;
import dev.rolandic.erp.Averaging;
import dev.rolandic.erp.Electrodes;
import dev.rolandic.erp.PeakWindow;
import dev.rolandic.head.SphericalSpline;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Epochs;
import dev.rolandic.stats.Contrasts;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * Averages each condition, re-references, and takes the surface Laplacian if enough electrodes have a position.
 *
 * @param stored whether the epochs are averages already
 */
public record AveragesStep(Averaging averaging, Map<String, PeakWindow> peaks, boolean stored) implements SessionStep {
    public static final String ERP = "erp";
    public static final String CSD = "csd";

    /** With fewer, a spline cannot follow the curvature of any field. */
    public static final int FEWEST_FOR_DENSITY = 16;

    /** One measure as weights of [its channel][stored channel]. */
    private record Measure(String name, Electrodes channels, double[][] weights) {}

    @Override
    public Declaration declaration() {
        return Declaration.of("averages", 2)
                .reading(Table.CHANNELS, Table.TRIALS, Table.EPOCHS)
                .writing(Table.AVERAGES, Table.AVERAGE_PEAKS);
    }

    @Override
    public List<Row> run(SessionData data) {
        List<Row> channels = averaged(data.rows(Table.CHANNELS));
        Epochs epochs = CleanEpochs.of(
                data, channels.stream().map(row -> row.text(CHANNEL)).toList());
        requireSamples(epochs.timesSeconds(), data.files().get(0).path());
        List<Measure> measures = measures(channels, data.files().get(0).path());
        List<Row> kept = CleanEpochs.trials(data);
        List<Row> rows = new ArrayList<>();
        for (String condition : CleanEpochs.conditions(data).stream().distinct().toList()) {
            int[] own = IntStream.range(0, kept.size())
                    .filter(e -> kept.get(e).text(CONDITION).equals(condition))
                    .toArray();
            Epochs trials = epochs.subset(own);
            boolean counted =
                    stored && Arrays.stream(own).allMatch(e -> kept.get(e).has(AVERAGED_TRIALS));
            double[] counts = Arrays.stream(own)
                    .mapToDouble(e -> counted ? kept.get(e).number(AVERAGED_TRIALS) : 1)
                    .toArray();
            double total = Arrays.stream(counts).sum();
            float[][] average = averaging.sum(trials, Matrices.scaled(counts, 1 / total));
            float[][] plusMinus =
                    stored || own.length < 2 ? null : averaging.sum(trials, Averaging.plusMinus(own.length));
            for (Measure measure : measures) {
                Row common = Table.AVERAGES
                        .row()
                        .with(MEASURE, measure.name)
                        .with(CONDITION, condition)
                        .with(TRIALS, stored && !counted ? null : Integer.valueOf((int) total))
                        .with(SAMPLING_RATE_HZ, epochs.samplingRateHz())
                        .with(START_S, epochs.firstSample() / epochs.samplingRateHz());
                describe(common, measure, average, plusMinus, epochs.timesSeconds(), rows);
            }
        }
        return rows;
    }

    /** The channels whose average is taken, from the rows of the channels table. */
    private static List<Row> averaged(List<Row> channels) {
        List<Row> eeg = channels.stream()
                .filter(row -> row.text(TYPE).equals(ChannelType.EEG.label())
                        && (row.text(STATUS).equals("good") || row.flag(INTERPOLATED)))
                .toList();
        List<Row> placed = eeg.stream().filter(row -> row.has(POSITION)).toList();
        return placed.isEmpty() ? eeg : placed;
    }

    private void requireSamples(double[] times, String path) {
        Map<String, Range> windows = new TreeMap<>();
        peaks.forEach((name, peak) -> windows.put("erp.peaks." + name, peak.seconds()));
        Optional.ofNullable(averaging.baselineSeconds()).ifPresent(baseline -> windows.put("erp.baseline", baseline));
        windows.forEach((key, window) -> {
            if (window.indices(times).length == 0) {
                throw InputException.inFile(
                        path, key + ", " + window.describe("s") + ", holds none of its samples", "Widen that window");
            }
        });
    }

    /**
     * What a session's averages would hold.
     *
     * @param density whether they include the current source density
     */
    public record Forecast(Electrodes voltages, boolean density) {}

    @Override
    public Optional<String> rehearse(DryRun dry) {
        ExpectedEpochs epochs = ExpectedEpochs.in(dry);
        requireSamples(epochs.timesSeconds(), dry.path());
        List<Measure> measures = measures(averaged(epochs.eeg()), dry.path());
        dry.expect(new Forecast(measures.get(0).channels, measures.size() > 1));
        return Optional.empty();
    }

    private void describe(
            Row common,
            Measure measure,
            float[][] average,
            float @Nullable [][] plusMinus,
            double[] times,
            List<Row> rows) {
        float[][] waves = Matrices.mix(measure.weights, average);
        float[][] noise = plusMinus == null ? null : Matrices.mix(measure.weights, plusMinus);
        for (int c = 0; c < waves.length; c++) {
            double[] wave = Matrices.toDoubles(waves[c]);
            Row row = common.copy()
                    .with(CHANNEL, measure.channels.names().get(c))
                    .with(
                            POSITION,
                            measure.channels.sites().isEmpty()
                                    ? null
                                    : measure.channels.sites().get(c).toArray())
                    .with(NOISE, Averaging.noise(wave, noise == null ? null : Matrices.toDoubles(noise[c]), times))
                    .with(SAMPLES, waves[c])
                    .with(PLUS_MINUS, noise == null ? null : noise[c]);
            rows.add(row);
            peaks.forEach((name, window) -> {
                PeakWindow.Peak peak = window.in(wave, times);
                rows.add(put(Table.AVERAGE_PEAKS.row(), peak)
                        .from(row, MEASURE, CONDITION, CHANNEL)
                        .with(PEAK, name)
                        .with(MEAN_AMPLITUDE, peak.mean()));
            });
        }
    }

    /** Fills in latency_ms, amplitude and at_edge. */
    public static Row put(Row row, PeakWindow.Peak peak) {
        return row.with(LATENCY_MS, Math.rint(peak.seconds() * 1e6) / 1e3)
                .with(AMPLITUDE, peak.amplitude())
                .with(AT_EDGE, peak.atEdge());
    }

    /** The channels of rows of averages or erp_averages. */
    public static Electrodes electrodes(List<Row> rows) {
        return new Electrodes(
                rows.stream().map(row -> row.text(CHANNEL)).toList(),
                rows.stream()
                        .filter(row -> row.has(POSITION))
                        .map(row -> new Vector3D(row.doubles(POSITION)).normalize())
                        .toList());
    }

    private List<Measure> measures(List<Row> channels, String path) {
        Electrodes recorded = electrodes(channels);
        Electrodes all = averaging.referenceSite().isEmpty()
                ? recorded
                : recorded.with(averaging.referenceSite())
                        .orElseThrow(() -> InputException.inFile(
                                path,
                                "it has a channel " + averaging.referenceSite()
                                        + " already, so that was not its reference",
                                "Set erp.reference-site = off"));
        int count = all.names().size();
        // The reference electrode's row stays zero.
        double[][] asStored = new double[count][channels.size()];
        IntStream.range(0, channels.size()).forEach(c -> asStored[c][c] = 1);
        double[] mean =
                averaging.averageReference() ? Descriptive.meanOfRows(List.of(asStored)) : new double[channels.size()];
        Measure erp = new Measure(
                ERP,
                all,
                Arrays.stream(asStored)
                        .map(row -> Contrasts.difference(row, mean))
                        .toArray(double[][]::new));
        if (averaging.density() == Averaging.Density.OFF) {
            return List.of(erp);
        }
        List<Integer> measured = IntStream.range(0, all.sites().size())
                .filter(c -> c >= channels.size() || !channels.get(c).flag(INTERPOLATED))
                .boxed()
                .toList();
        if (measured.size() < FEWEST_FOR_DENSITY) {
            return List.of(erp);
        }
        Electrodes targets =
                averaging.density() == Averaging.Density.RECORDED ? all : Electrodes.of(StandardSites.standard81());
        return List.of(
                erp,
                new Measure(
                        CSD,
                        targets,
                        Matrices.multiply(
                                SphericalSpline.sourceDensity(
                                        measured.stream().map(all.sites()::get).toList(), targets.sites()),
                                measured.stream().map(c -> asStored[c]).toArray(double[][]::new))));
    }

    @Override
    public Optional<Bandwidth> bandwidth(Study study) {
        return Optional.of(new Bandwidth("erp.low-pass", averaging.lowPassHz(), false));
    }

    @Override
    public String methods(Findings findings) {
        return ErpMethods.averages(findings);
    }
}
