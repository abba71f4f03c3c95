package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Epochs;
import dev.rolandic.signal.EpochCutter;
import dev.rolandic.spectral.Spectrum;
import dev.rolandic.spectral.Welch;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** Keeps a few channels of a few epochs while they are cleaned, and sets the same samples of the open files beside them. */
final class Preview {
    static final String AS_READ = "before";
    static final String CLEANED = "after";
    static final double SPECTRUM_SECONDS = 4;

    private static final int GOOD_CHANNELS = 6;
    private static final int BAD_CHANNELS = 2;
    private static final int SPECTRUM_EPOCHS = 12;
    private static final double EXCERPT_SECONDS = 2;
    private static final int EXCERPT_POINTS = 512;
    private static final int HIGHEST_HZ = 100;

    /** An epoch's largest distance from a channel's mean, after filtering and before any correction. */
    private record Deflection(double microvolts, double seconds) {}

    /** A trial's signal as [shown channel][sample]. A channel that is not stored has no samples. */
    private record Sample(Trials.Trial trial, float[][] signals) {}

    private final RawEpochs raw;
    private final Range windowSeconds;

    /** The channels that are shown, the good ones first. */
    private final int[] shown;

    /** How many of them choose the excerpt and give spectra. */
    private final int measured;

    private final Map<Integer, Deflection> deflections = new HashMap<>();

    /** The first kept epoch of each equal part of the trials. */
    private final Map<Integer, Sample> spread = new TreeMap<>();

    private @Nullable Sample largest;

    Preview(RawEpochs raw, ChannelVerdicts verdicts, Range windowSeconds) {
        this.raw = raw;
        this.windowSeconds = windowSeconds;
        int[] good = frontToBack(
                Arrays.stream(verdicts.good(raw.montage))
                        .filter(c -> !verdicts.storedReference().contains(c)),
                GOOD_CHANNELS);
        int[] bad = frontToBack(Arrays.stream(raw.montage.eeg()).filter(verdicts.bad()::containsKey), BAD_CHANNELS);
        shown = IntStream.concat(Arrays.stream(good), Arrays.stream(bad)).toArray();
        measured = good.length > 0 ? good.length : bad.length;
    }

    /** At most so many, evenly spread from the foremost to the hindmost, or through the file without positions. */
    private int[] frontToBack(IntStream channels, int most) {
        List<Montage.Entry> used = raw.montage.used();
        List<Integer> all = channels.boxed()
                .sorted(Comparator.comparingDouble(
                        c -> -used.get(c).position().map(Vector3D::getY).orElse(0.0)))
                .toList();
        int count = Math.min(most, all.size());
        return IntStream.range(0, count)
                .map(i -> all.get(i * (all.size() - 1) / Math.max(1, count - 1)))
                .toArray();
    }

    /** Sees an epoch before it is corrected. */
    void measure(int number, EpochCutter.Cut cut) {
        float[][] epoch = cut.samples();
        if (epoch == null) {
            return;
        }
        double greatest = 0;
        int at = 0;
        for (int i = 0; i < measured; i++) {
            float[] signal = epoch[shown[i]];
            double mean = Descriptive.mean(signal);
            for (int t = 0; t < signal.length; t++) {
                if (Math.abs(signal[t] - mean) > greatest) {
                    greatest = Math.abs(signal[t] - mean);
                    at = t;
                }
            }
        }
        deflections.put(number, new Deflection(greatest, windowSeconds.from() + at / raw.rateHz));
    }

    private Deflection deflection(Trials.Trial trial) {
        return deflections.getOrDefault(trial.number(), new Deflection(-1, windowSeconds.from()));
    }

    /** Sees a cleaned epoch that is kept. */
    void offer(Trials.Trial trial, float[][] epoch, IntPredicate stored) {
        Sample sample = new Sample(
                trial,
                Arrays.stream(shown)
                        .mapToObj(c -> stored.test(c) ? epoch[c] : new float[0])
                        .toArray(float[][]::new));
        spread.putIfAbsent((int) ((trial.number() - 1L) * SPECTRUM_EPOCHS / raw.trials.size()), sample);
        if (largest == null || deflection(trial).microvolts > deflection(largest.trial).microvolts) {
            largest = sample;
        }
    }

    /** The rows of cleaning_preview. If no epoch was kept, they hold only dropped ones as they were read. */
    List<Row> rows() {
        Optional<Sample> kept = Optional.ofNullable(largest);
        List<Trials.Trial> trials = kept.isPresent()
                ? spread.values().stream().map(Sample::trial).toList()
                : Tiles.spread(raw.trials, SPECTRUM_EPOCHS);
        Stream<Trials.Trial> candidates = kept.map(sample -> Stream.of(sample.trial))
                .orElseGet(() -> Stream.concat(
                        raw.trials.stream()
                                .max(Comparator.comparingDouble(trial -> deflection(trial).microvolts))
                                .stream(),
                        trials.stream()));
        Optional<Sample> first = measured == 0
                ? Optional.empty()
                : candidates
                        .flatMap(trial -> read(trial, excerpt(trial)).stream())
                        .findFirst();
        if (first.isEmpty()) {
            return List.of();
        }
        Trials.Trial chosen = first.get().trial;
        double storedHz = raw.session.rateOf(chosen.run());
        Range opening =
                new Range(windowSeconds.from(), Math.min(windowSeconds.to(), windowSeconds.from() + SPECTRUM_SECONDS));
        List<Sample> before = trials.stream()
                .filter(trial -> raw.session.rateOf(trial.run()) == storedHz)
                .flatMap(trial -> read(trial, opening).stream())
                .filter(sample -> Tiles.isFinite(Arrays.copyOf(sample.signals, measured)))
                .toList();
        List<Row> rows = new ArrayList<>(rows(AS_READ, first.get(), before, storedHz));
        kept.ifPresent(sample -> rows.addAll(rows(
                CLEANED,
                crop(sample, excerpt(chosen)),
                spread.values().stream()
                        .filter(own -> before.stream().anyMatch(other -> other.trial.number() == own.trial.number()))
                        .map(own -> crop(own, opening))
                        .toList(),
                raw.rateHz)));
        return rows;
    }

    /** The times around a trial's largest deflection, within its epoch. */
    private Range excerpt(Trials.Trial trial) {
        double from = Math.max(
                windowSeconds.from(),
                Math.min(deflection(trial).seconds - EXCERPT_SECONDS / 2, windowSeconds.to() - EXCERPT_SECONDS));
        return new Range(from, Math.min(windowSeconds.to(), from + EXCERPT_SECONDS));
    }

    /** Empty if the file does not hold these times. */
    private Optional<Sample> read(Trials.Trial trial, Range seconds) {
        int[] inFile = raw.montage.indicesIn(trial.run().header());
        double rateHz = raw.session.rateOf(trial.run());
        return EpochCutter.samples(seconds, rateHz) < 2
                ? Optional.empty()
                : Optional.ofNullable(new EpochCutter(rateHz, seconds, List.of())
                                .cut(
                                        trial.run().recording(),
                                        Arrays.stream(shown).map(c -> inFile[c]).toArray(),
                                        List.of(trial.event()))
                                .get(0)
                                .samples())
                        .map(signals -> new Sample(trial, signals));
    }

    private Sample crop(Sample whole, Range seconds) {
        int from = EpochCutter.firstSample(seconds, raw.rateHz) - EpochCutter.firstSample(windowSeconds, raw.rateHz);
        int to = from + EpochCutter.samples(seconds, raw.rateHz);
        return new Sample(
                whole.trial,
                Arrays.stream(whole.signals)
                        .map(signal -> signal.length == 0 ? signal : Arrays.copyOfRange(signal, from, to))
                        .toArray(float[][]::new));
    }

    private List<Row> rows(String stage, Sample excerpt, List<Sample> sample, double rateHz) {
        List<Spectrum> spectra = spectra(sample, rateHz);
        List<Montage.Entry> used = raw.montage.used();
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < shown.length; i++) {
            float[] signal = excerpt.signals[i];
            if (signal.length == 0) {
                continue;
            }
            int every = 1 + (signal.length - 1) / EXCERPT_POINTS;
            Row row = Table.CLEANING_PREVIEW
                    .row()
                    .with(STAGE, stage)
                    .with(CHANNEL, used.get(shown[i]).name())
                    .with(EPOCH, excerpt.trial.number())
                    .with(SAMPLING_RATE_HZ, rateHz)
                    .with(START_S, EpochCutter.firstSample(excerpt(excerpt.trial), rateHz) / rateHz)
                    .with(STEP_S, every / rateHz)
                    .with(
                            SAMPLES,
                            IntStream.iterate(0, t -> t < signal.length, t -> t + every)
                                    .mapToDouble(t -> signal[t])
                                    .toArray());
            if (i < spectra.size()) {
                row.with(EPOCHS, sample.size())
                        .with(FREQUENCIES_HZ, spectra.get(i).frequenciesHz())
                        .with(POWER_DB, spectra.get(i).decibels());
            }
            rows.add(row);
        }
        return rows;
    }

    /** At each whole frequency of which a window of up to 1 s holds a cycle. */
    private List<Spectrum> spectra(List<Sample> sample, double rateHz) {
        double[] frequenciesHz = IntStream.rangeClosed(1, HIGHEST_HZ)
                .filter(hz -> hz * windowSeconds.length() >= 1 - 1e-6 && hz < rateHz / 2)
                .asDoubleStream()
                .toArray();
        float[][][] epochs = sample.stream()
                .map(own -> Arrays.copyOf(own.signals, measured))
                .filter(own -> Arrays.stream(own).allMatch(signal -> signal.length > 0))
                .toArray(float[][][]::new);
        return epochs.length == 0 || frequenciesHz.length < 2
                ? List.of()
                : Welch.spectra(new Epochs(epochs, rateHz, 0), frequenciesHz, 1);
    }
}
