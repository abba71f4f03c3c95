package dev.rolandic.analysis.cleaning;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.lake.Row;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.Channel;
import dev.rolandic.signal.EpochCutter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A session's open runs, from which resampled and filtered epochs are cut a batch at a time. */
final class RawEpochs implements AutoCloseable {

    /** Headers round the sampling interval to whole microseconds, which moves a rate by up to this share. */
    private static final double SAME_RATE = 1e-3;

    final Montage montage;
    final double rateHz;
    final List<Trials.Trial> trials;
    final OpenSession session;
    private final List<Run> runs;
    private final Cleaning cleaning;
    private final Optional<ContinuousRepairs> repairs;
    private final long epochBytes;

    /** @param cleaned the tables of the continuous stage, if the study has one */
    static RawEpochs open(
            List<RawFile> files, Cleaning cleaning, List<DroppedTrial> dropped, Optional<SessionData> cleaned) {
        OpenSession session = OpenSession.open(files, cleaning.channels(), run -> StoredAverages.view(run, cleaning));
        try {
            return new RawEpochs(
                    session, cleaning, dropped, cleaned.map(data -> ContinuousRepairs.read(data, session)));
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    private RawEpochs(
            OpenSession session, Cleaning cleaning, List<DroppedTrial> dropped, Optional<ContinuousRepairs> repairs) {
        this.session = session;
        this.cleaning = cleaning;
        this.repairs = repairs;
        runs = session.runs;
        montage = session.montage;
        rateHz = cleaning.resampleHz().given().orElseGet(this::recordedRate);
        int samples = EpochCutter.samples(cleaning.windowSeconds(), rateHz);
        if (samples < 2) {
            throw session.refuse("an epoch would have fewer than two samples", "Widen epochs.window");
        }
        epochBytes = (long) Float.BYTES * samples * montage.used().size();
        trials = (cleaning.continuous()
                        ? Trials.tiling(
                                runs, samples, EpochCutter.firstSample(cleaning.windowSeconds(), rateHz), rateHz)
                        : Trials.of(runs, cleaning, dropped))
                .stream()
                        .map(trial -> trial.clearOfBadSpans(cleaning.windowSeconds()))
                        .map(trial -> trial.ruledOutBy(repairs.flatMap(
                                own -> own.segments().reason(trial.run(), trial.seconds(cleaning.windowSeconds())))))
                        .toList();
    }

    Optional<ContinuousRepairs> repairs() {
        return repairs;
    }

    /** A run whose header rounds the session's rate otherwise is not resampled, and gives as many samples as the others. */
    private EpochCutter cutter(Run run) {
        double ownHz = cleaning.resampleHz().isGiven() ? rateHz : session.rateOf(run);
        int first = EpochCutter.firstSample(cleaning.windowSeconds(), rateHz);
        return new EpochCutter(
                ownHz,
                new Range(first / ownHz, (first + EpochCutter.samples(cleaning.windowSeconds(), rateHz)) / ownHz),
                cleaning.chain(
                        rateHz,
                        cleaning.lineHz(run)
                                .or(() -> repairs.flatMap(own -> own.line(run).notchHz()))));
    }

    private double recordedRate() {
        TreeMap<Double, String> rates = new TreeMap<>();
        runs.forEach(run -> rates.putIfAbsent(
                Cleaning.nominalRateHz(session.rateOf(run)), run.file().path()));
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
                                repairs.map(repair -> repair.line(run).view(run, montage))
                                        .orElse(run.recording()),
                                montage.indicesIn(run.header()),
                                own.stream().map(Trials.Trial::event).toList());
                IntStream.range(0, own.size()).forEach(i -> cuts.put(own.get(i).number(), samples.get(i)));
            }
        }
        return cuts;
    }

    /** The rows of the recordings table, the first with further warnings about the session. */
    List<Row> describe(List<Row> trialRows, List<String> more) {
        return runs.stream()
                .map(run -> {
                    List<String> warnings = new ArrayList<>();
                    List<String> unscaled = session.eegOf(run)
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
        session.close();
    }
}
