package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.Text;
import dev.rolandic.clean.LineNoise;
import dev.rolandic.clean.Prep;
import dev.rolandic.clean.SourceRemoval;
import dev.rolandic.clean.ZapLine;
import dev.rolandic.cohort.Run;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Epochs;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import dev.rolandic.signal.FirFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * How one run is freed of mains hum.
 *
 * @param row its row of cleaned_runs
 */
record LineRemoval(Row row) {
    /** With fewer, one source is too large a part of the EEG, and a notch does less harm. */
    private static final int FEWEST_FOR_ZAPLINE = 8;

    private static final long SAMPLE_BYTES = 96L << 20;

    /** A minute gives the height of a peak to within half a decibel. */
    private static final int MEASURED_WINDOWS = 12;

    /** A channel that is not finite in a larger share of the windows takes no part. */
    private static final double MOST_MISSING = 0.1;

    /** Learns it from the run. Listed bad channels take no part. */
    static LineRemoval learn(OpenSession session, Run run, ContinuousSettings settings, Set<Integer> listed) {
        double rateHz = session.rateOf(run);
        int[] stored = session.montage.indicesIn(run.header());
        int[] alike = IntStream.range(0, stored.length)
                .filter(c -> !listed.contains(c)
                        && run.header().channels().get(stored[c]).samplingRateHz() == rateHz)
                .toArray();
        List<Double> onsets = Tiles.spread(Tiles.onsets(run, Prep.WINDOW_SECONDS, rateHz), (long)
                (SAMPLE_BYTES / (Float.BYTES * stored.length * Prep.WINDOW_SECONDS * rateHz)));
        List<float[][]> windows = Tiles.cut(
                run.recording(),
                Arrays.stream(alike).map(c -> stored[c]).toArray(),
                onsets,
                Prep.WINDOW_SECONDS,
                rateHz,
                List.of());
        int[] whole = IntStream.range(0, alike.length)
                .filter(c -> windows.stream()
                                .filter(window -> !Tiles.isFinite(window[c]))
                                .count()
                        <= MOST_MISSING * windows.size())
                .toArray();
        List<Montage.Entry> used = session.montage.used();
        List<Montage.Entry> taking =
                Arrays.stream(whole).mapToObj(c -> used.get(alike[c])).toList();
        int[] eeg = IntStream.range(0, whole.length)
                .filter(c -> taking.get(c).type() == ChannelType.EEG)
                .toArray();
        Epochs sample = new Epochs(Tiles.finite(windows, whole), rateHz, 0);
        boolean seen = sample.count() > 0 && eeg.length > 0;
        Epochs measured = new Epochs(
                        Tiles.spread(List.of(sample.data()), MEASURED_WINDOWS).toArray(float[][][]::new), rateHz, 0)
                .pick(eeg);
        OptionalDouble found = seen ? LineNoise.detect(measured) : OptionalDouble.empty();
        Optional<Double> lineHz = settings.lineHz()
                .given()
                .or(() -> DoubleStream.concat(found.stream(), run.mainsHz().stream())
                        .boxed()
                        .findFirst())
                .filter(hz -> hz < rateHz / 2);
        List<String> warnings = new ArrayList<>();
        if (found.isPresent() && Math.abs(found.getAsDouble() - lineHz.orElse(0.0)) > 1) {
            warnings.add("its hum is at " + Text.number(found.getAsDouble()) + " Hz, but clean.line is "
                    + settings.lineHz().describe(Text::number) + " Hz; write auto there");
        }
        Row row = Table.CLEANED_RUNS
                .row()
                .with(FILE, run.file().path())
                .with(LINE_HZ, lineHz.orElse(null))
                .with(COMPONENTS, 0)
                .with(NOTCHED, settings.removesLine() && lineHz.isPresent())
                .with(CHANNEL_NAMES, List.of())
                .with(WARNINGS, warnings);
        if (seen && lineHz.filter(hz -> LineNoise.isMeasurable(hz, rateHz)).isPresent()) {
            double hz = lineHz.orElseThrow();
            double before = LineNoise.peakDb(measured, hz);
            double after = before;
            if (settings.removesLine() && eeg.length >= FEWEST_FOR_ZAPLINE) {
                ZapLine zapLine = ZapLine.fit(
                        sample,
                        hz,
                        settings.lineComponents().given().stream()
                                .mapToInt(count -> count)
                                .findFirst());
                Tiles.spread(List.of(sample.data()), MEASURED_WINDOWS).forEach(zapLine::apply);
                after = LineNoise.peakDb(measured, hz);
                row.with(COMPONENTS, zapLine.sources().count())
                        .with(
                                CHANNEL_NAMES,
                                taking.stream().map(Montage.Entry::name).toList())
                        .with(WEIGHTS, flat(zapLine.sources().weights()))
                        .with(MAP, flat(zapLine.sources().maps()));
            }
            row.with(NOTCHED, settings.removesLine() && LineNoise.isEvident(measured, hz));
            row.with(LINE_BEFORE_DB, before).with(LINE_AFTER_DB, row.flag(NOTCHED) ? notchedDb(measured, hz) : after);
        }
        return new LineRemoval(row);
    }

    /** From the middle of each window, which the filter's edges do not reach. */
    private static double notchedDb(Epochs windows, double lineHz) {
        FirFilter notch = FirFilter.notching(lineHz, Double.POSITIVE_INFINITY, windows.samplingRateHz())
                .orElseThrow();
        float[][][] notched = Arrays.stream(windows.data())
                .map(window -> Arrays.stream(window)
                        .map(signal ->
                                Arrays.copyOfRange(notch.apply(signal), notch.reach(), signal.length - notch.reach()))
                        .toArray(float[][]::new))
                .toArray(float[][][]::new);
        return LineNoise.peakDb(new Epochs(notched, windows.samplingRateHz(), 0), lineHz);
    }

    private static double[] flat(double[][] matrix) {
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
    }

    private double[][] matrix(Field.OfFloats column) {
        double[] flat = row.doubles(column);
        int width = row.texts(CHANNEL_NAMES).size();
        return IntStream.range(0, row.integer(COMPONENTS))
                .mapToObj(s -> Arrays.copyOfRange(flat, s * width, (s + 1) * width))
                .toArray(double[][]::new);
    }

    OptionalDouble lineHz() {
        return row.has(LINE_HZ) ? OptionalDouble.of(row.number(LINE_HZ)) : OptionalDouble.empty();
    }

    /** The mains frequency, if a notch must take what ZapLine leaves. */
    Optional<Double> notchHz() {
        return row.flag(NOTCHED) ? Optional.of(row.number(LINE_HZ)) : Optional.empty();
    }

    /** The run's recording after ZapLine. It must be asked for all used channels of a rate at once, within one stretch. */
    Recording view(Run run, Montage montage) {
        if (row.integer(COMPONENTS) == 0) {
            return run.recording();
        }
        Header header = run.header();
        int[] stored = montage.indicesIn(header);
        int[] taking = row.texts(CHANNEL_NAMES).stream()
                .mapToInt(name -> stored[montage.indexOfName(name)])
                .toArray();
        double rateHz = header.channels().get(taking[0]).samplingRateHz();
        ZapLine zapLine = new ZapLine(rateHz / row.number(LINE_HZ), new SourceRemoval(matrix(WEIGHTS), matrix(MAP)));
        TreeSet<Long> starts = new TreeSet<>();
        long start = 0;
        for (Segment segment : header.segments()) {
            starts.add(Math.round(start * rateHz / header.samplingRateHz()));
            start += segment.samples();
        }
        OpenRecording.Samples cleaned = (channels, first, count) -> {
            if (!ArrayUtils.contains(channels, taking[0])) {
                return run.recording().read(channels, first, count);
            }
            int lead = (int) Math.min(zapLine.reach(), first - requireNonNull(starts.floor(first)));
            float[][] signals = run.recording().read(channels, first - lead, count + lead);
            zapLine.apply(Tiles.pick(
                    signals,
                    Arrays.stream(taking)
                            .map(c -> ArrayUtils.indexOf(channels, c))
                            .toArray()));
            Arrays.setAll(signals, c -> Arrays.copyOfRange(signals[c], lead, lead + count));
            return signals;
        };
        return new OpenRecording(header, List.of(), cleaned, () -> {});
    }
}
