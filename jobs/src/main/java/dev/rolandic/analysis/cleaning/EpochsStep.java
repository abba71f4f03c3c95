package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Survey;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.NotInFingerprint;
import dev.rolandic.pipeline.Request;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.signal.EpochCutter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Resamples, filters, cuts, finds bad channels, re-references, rejects and interpolates. Epochs are written as they are
 * made, so memory does not grow with the recording.
 */
public record EpochsStep(
        Cleaning cleaning,
        List<DroppedTrial> dropped,
        @NotInFingerprint Screening screening) implements SessionStep {

    /** Bad channels are judged on evenly spread epochs of this size in all, and epochs are cut in batches of it. */
    private static final long BATCH_BYTES = 128L << 20;

    @Override
    public Declaration declaration() {
        return Declaration.of("epochs", 2).writing(Table.RECORDINGS, Table.CHANNELS, Table.TRIALS, Table.EPOCHS);
    }

    @Override
    public void assess(SessionData data, Assessment assessment) {
        screening.assess(data, cleaning.averaged(), assessment);
        CleaningCount.add(data, cleaning, cleaning.passbandHz().to(), assessment.tally());
    }

    @Override
    public List<Row> run(SessionData data) {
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
        Row row = trial.row().with(BLINK, blink).with(KEPT, reason.isEmpty()).with(REASON, reason.orElse(null));
        if (epoch != null && reason.isEmpty()) {
            cleaner.forEachStored(
                    epoch,
                    (channel, samples) -> sink.accept(Table.EPOCHS
                            .row()
                            .from(row, EPOCH, CONDITION)
                            .with(CHANNEL, channel)
                            .with(SAMPLING_RATE_HZ, rateHz)
                            .with(START_S, EpochCutter.firstSample(cleaning.windowSeconds(), rateHz) / rateHz)
                            .with(SAMPLES, samples)));
        }
        return row;
    }

    @Override
    public boolean isAskedFor(Request request) {
        return request.study().modality() == Modality.SCALP_EEG;
    }

    @Override
    public List<RawInput> opens(List<RawFile> recordings) {
        return cleaning.inputs(recordings);
    }

    @Override
    public long bytes(List<RawFile> recordings, Survey survey, Predicate<Table> kept) {
        return TrialCounts.bytes(recordings, survey, cleaning, kept.test(Table.EPOCHS));
    }

    @Override
    public Optional<String> rehearse(DryRun dry) {
        return ExpectedEpochs.rehearse(this, dry);
    }

    @Override
    public String methods(Findings findings) {
        return new CleaningMethods(findings).epochs();
    }
}
