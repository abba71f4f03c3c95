package dev.rolandic.subject;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.signal.EpochCutter;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.DroppedTrial;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Resamples, filters, cuts, finds bad channels, re-references, rejects and interpolates. Epochs are written as they are
 * made, so memory does not grow with the recording.
 */
public record EpochsStep(Cleaning cleaning, List<DroppedTrial> dropped) implements SubjectStep {

    /** Bad channels are judged on evenly spread epochs of this size in all, and epochs are cut in batches of it. */
    private static final long BATCH_BYTES = 128L << 20;

    @Override
    public String name() {
        return "epochs";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public Raw raw() {
        return Raw.RECORDINGS;
    }

    @Override
    public List<Table> reads() {
        return List.of();
    }

    @Override
    public List<Table> writes() {
        return List.of(Table.RECORDINGS, Table.CHANNELS, Table.TRIALS, Table.EPOCHS);
    }

    @Override
    public void tally(SubjectData data, Tally tally) {
        CleaningCount.add(data, cleaning, cleaning.passbandHz().to(), tally);
    }

    @Override
    public List<Row> run(SubjectData data) {
        try (RawEpochs raw = RawEpochs.open(data.files(), cleaning, dropped)) {
            int batch = raw.epochsIn(BATCH_BYTES);
            List<Trials.Trial> candidates = raw.trials.stream()
                    .filter(trial -> trial.ruledOut().isEmpty())
                    .toList();
            int judged = Math.min(batch, candidates.size());
            Map<Integer, EpochCutter.Cut> cuts = raw.cut(IntStream.range(0, judged)
                    .mapToObj(i -> candidates.get((int) ((long) i * candidates.size() / judged)))
                    .toList());
            Map<String, List<float[][]>> sample = new LinkedHashMap<>();
            cuts.forEach((number, cut) -> Optional.ofNullable(cut.samples())
                    .ifPresent(epoch -> sample.computeIfAbsent(
                                    raw.trials.get(number - 1).run().file().path(), path -> new ArrayList<>())
                            .add(epoch)));
            ChannelVerdicts verdicts = new ChannelVerdicts(raw, sample, cleaning);
            sample.keySet().removeAll(verdicts.badRuns.keySet());
            EpochCleaner cleaner = new EpochCleaner(
                    raw,
                    verdicts,
                    sample.values().stream().flatMap(List::stream).toArray(float[][][]::new),
                    cleaning);
            sample.clear();
            List<Row> rows = new ArrayList<>();
            data.stream(Table.EPOCHS, sink -> {
                for (int from = 0; from < raw.trials.size(); from += batch) {
                    List<Trials.Trial> trials =
                            raw.trials.subList(from, Math.min(raw.trials.size(), from + batch)).stream()
                                    .map(trial -> trial.ruledOutBy(Optional.ofNullable(verdicts.badRuns.get(
                                            trial.run().file().path()))))
                                    .toList();
                    cuts.putAll(raw.cut(trials.stream()
                            .filter(trial -> trial.ruledOut().isEmpty() && !cuts.containsKey(trial.number()))
                            .toList()));
                    trials.forEach(trial -> rows.add(finish(
                            trial,
                            Optional.ofNullable(cuts.remove(trial.number()))
                                    .filter(cut -> trial.ruledOut().isEmpty())
                                    .orElse(new EpochCutter.Cut(null, trial.ruledOut())),
                            cleaner,
                            raw.rateHz,
                            sink)));
                }
            });
            rows.addAll(raw.describe(
                    rows,
                    Stream.concat(verdicts.warnings.stream(), cleaner.warnings().stream())
                            .toList()));
            rows.addAll(cleaner.describe());
            return rows;
        }
    }

    /** Cleans one trial, sends its signal to the sink if it is kept, and returns its row of the trials table. */
    private Row finish(
            Trials.Trial trial, EpochCutter.Cut cut, EpochCleaner cleaner, double rateHz, Consumer<Row> sink) {
        float[][] epoch = cut.samples();
        Boolean blink = epoch == null ? null : cleaner.removeBlinks(epoch).orElse(null);
        Optional<String> reason = epoch == null ? Optional.of(cut.reason()) : cleaner.clean(epoch);
        Row row =
                trial.row().with("blink", blink).with("kept", reason.isEmpty()).with("reason", reason.orElse(null));
        if (epoch != null && reason.isEmpty()) {
            cleaner.forEachStored(
                    epoch,
                    (channel, samples) -> sink.accept(Table.EPOCHS
                            .row()
                            .from(row, "epoch", "condition")
                            .with("channel", channel)
                            .with("sampling_rate_hz", rateHz)
                            .with("start_s", EpochCutter.firstSample(cleaning.windowSeconds(), rateHz) / rateHz)
                            .with("samples", samples)));
        }
        return row;
    }
}
