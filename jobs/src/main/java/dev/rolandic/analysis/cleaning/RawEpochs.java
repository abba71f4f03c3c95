package dev.rolandic.analysis.cleaning;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.lake.Row;
import dev.rolandic.recording.Channel;
import dev.rolandic.signal.EpochCutter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A session's open runs, from which resampled and filtered epochs are cut a batch at a time. */
final class RawEpochs implements AutoCloseable {

    /** Headers round the sampling interval to whole microseconds, which moves a rate by up to this share. */
    private static final double SAME_RATE = 1e-3;

    final Montage montage;
    final double rateHz;
    final List<Trials.Trial> trials;
    final List<Run> runs;
    private final Cleaning cleaning;
    private final long epochBytes;

    static RawEpochs open(List<RawFile> files, Cleaning cleaning, List<DroppedTrial> dropped) {
        List<Run> runs = new ArrayList<>();
        try {
            files.forEach(file -> runs.add(StoredAverages.view(Run.open(file), cleaning)));
            return new RawEpochs(runs, cleaning, dropped);
        } catch (RuntimeException e) {
            runs.forEach(Run::close);
            throw e;
        }
    }

    private RawEpochs(List<Run> runs, Cleaning cleaning, List<DroppedTrial> dropped) {
        this.runs = runs;
        this.cleaning = cleaning;
        montage = new Montage(runs, cleaning);
        if (montage.eeg().length < 2) {
            throw refuse(
                    "fewer than two EEG channels are common to this session's files",
                    "Check the labels, or set channels.types");
        }
        rateHz = cleaning.resampleHz().given().orElseGet(this::recordedRate);
        int samples = EpochCutter.samples(cleaning.windowSeconds(), rateHz);
        if (samples < 2) {
            throw refuse("an epoch would have fewer than two samples", "Widen epochs.window");
        }
        epochBytes = (long) Float.BYTES * samples * montage.used().size();
        trials = (cleaning.continuous()
                        ? Trials.tiling(
                                runs, samples, EpochCutter.firstSample(cleaning.windowSeconds(), rateHz), rateHz)
                        : Trials.of(runs, cleaning, dropped))
                .stream()
                        .map(trial -> trial.clearOfBadSpans(cleaning.windowSeconds()))
                        .toList();
    }

    /** A run whose header rounds the session's rate otherwise is not resampled, and gives as many samples as the others. */
    private EpochCutter cutter(Run run) {
        double ownHz = cleaning.resampleHz().isGiven() ? rateHz : rateOf(run);
        int first = EpochCutter.firstSample(cleaning.windowSeconds(), rateHz);
        return new EpochCutter(
                ownHz,
                new Range(first / ownHz, (first + EpochCutter.samples(cleaning.windowSeconds(), rateHz)) / ownHz),
                cleaning.chain(rateHz, cleaning.lineHz(run)));
    }

    private double rateOf(Run run) {
        return eegOf(run).mapToDouble(Channel::samplingRateHz).max().orElseThrow();
    }

    InputException refuse(String cause, String remedy) {
        return InputException.inFile(runs.get(0).file().path(), cause, remedy);
    }

    private double recordedRate() {
        TreeMap<Double, String> rates = new TreeMap<>();
        runs.forEach(run -> rates.putIfAbsent(
                Cleaning.nominalRateHz(rateOf(run)), run.file().path()));
        if (rates.lastKey() / rates.firstKey() - 1 > SAME_RATE) {
            throw InputException.inFile(
                    rates.firstEntry().getValue(),
                    "it is sampled at " + Text.number(rates.firstKey()) + " Hz, but "
                            + rates.lastEntry().getValue() + " at " + Text.number(rates.lastKey()) + " Hz",
                    "Set filter.resample");
        }
        return rates.keySet().stream()
                .filter(hz -> hz == Math.rint(hz))
                .findFirst()
                .orElse(rates.firstKey());
    }

    private Stream<Channel> eegOf(Run run) {
        int[] indices = montage.indicesIn(run.header());
        return Arrays.stream(montage.eeg())
                .mapToObj(c -> run.header().channels().get(indices[c]));
    }

    /** How many epochs take about so many bytes. */
    int epochsIn(long bytes) {
        return (int) Math.max(1, bytes / epochBytes);
    }

    /** The samples of trials that are in order, as [used channel][sample], by their numbers. */
    Map<Integer, EpochCutter.Cut> cut(List<Trials.Trial> wanted) {
        Map<Integer, EpochCutter.Cut> cuts = new TreeMap<>();
        for (Run run : runs) {
            List<Trials.Trial> own = wanted.stream()
                    .filter(trial -> trial.run().file().equals(run.file()))
                    .toList();
            if (!own.isEmpty()) {
                List<EpochCutter.Cut> samples = cutter(run)
                        .cut(
                                run.recording(),
                                montage.indicesIn(run.header()),
                                own.stream().map(Trials.Trial::event).toList());
                IntStream.range(0, own.size()).forEach(i -> cuts.put(own.get(i).number(), samples.get(i)));
            }
        }
        return cuts;
    }

    /** The channels that a sidecar of any run calls bad, by their index, with the reason. */
    Map<Integer, String> markedBad() {
        Map<Integer, String> bad = new TreeMap<>();
        runs.forEach(run -> run.markedBad().forEach((key, reason) -> bad.putIfAbsent(montage.indexOf(key), reason)));
        bad.remove(-1);
        return bad;
    }

    /** The rows of the recordings table, the first with further warnings about the session. */
    List<Row> describe(List<Row> trialRows, List<String> more) {
        return runs.stream()
                .map(run -> {
                    List<String> warnings = new ArrayList<>();
                    List<String> unscaled = eegOf(run)
                            .filter(c -> !c.unit().equals(Channel.MICROVOLTS))
                            .map(Channel::name)
                            .toList();
                    if (!unscaled.isEmpty()) {
                        warnings.add("no unit of voltage is given for " + Text.list(unscaled) + ", so µV is assumed");
                    }
                    if (run.file().equals(runs.get(0).file())) {
                        warnings.addAll(montage.layout().warnings());
                        warnings.addAll(more);
                    }
                    return RecordingRow.of(run, montage.layout().source(), cleaning, trialRows, warnings);
                })
                .toList();
    }

    @Override
    public void close() {
        runs.forEach(Run::close);
    }
}
