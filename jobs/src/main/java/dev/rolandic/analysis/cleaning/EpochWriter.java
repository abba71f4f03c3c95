package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.signal.EpochCutter;
import dev.rolandic.signal.Rejection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Learns from a sample of a session's epochs what is needed to clean them, then cleans and writes them in batches. */
final class EpochWriter {
    /** The size of the sample, and of each batch. */
    private static final long BATCH_BYTES = 128L << 20;

    /** A learnt limit that drops more than this has more likely picked quiet trials than found artefacts. */
    private static final double HEAVY_LOSS = 0.3;

    private final RawEpochs raw;
    private final Cleaning cleaning;
    private final SessionData data;
    private final int batch;
    private final ChannelVerdicts verdicts;
    private final EpochCorrections corrections;
    private final EpochCleaner cleaner;
    private final Preview preview;
    private final Rejection limit;
    private final boolean learnt;

    /** The epochs that have been cleaned and not yet written, by their numbers. */
    private final Map<Integer, EpochCleaner.Cleaned> waiting = new TreeMap<>();

    private final List<EpochCorrections.Effect> effects = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private int overTheLimit;

    EpochWriter(RawEpochs raw, Cleaning cleaning, CorrectionSettings settings, SessionData data) {
        this.raw = raw;
        this.cleaning = cleaning;
        this.data = data;
        batch = raw.epochsIn(BATCH_BYTES);
        Map<Integer, EpochCutter.Cut> cuts = raw.cut(Tiles.spread(
                raw.trials.stream().filter(trial -> trial.ruledOut().isEmpty()).toList(), batch));
        Map<String, List<float[][]>> sample = new LinkedHashMap<>();
        cuts.forEach((number, cut) -> Optional.ofNullable(cut.samples())
                .ifPresent(epoch -> sample.computeIfAbsent(path(number), path -> new ArrayList<>())
                        .add(epoch)));
        verdicts = raw.repairs()
                .map(ContinuousRepairs::verdicts)
                .orElseGet(() -> ChannelJudge.judge(raw.session, sample, cleaning.channels()));
        sample.keySet().removeAll(verdicts.badRuns().keySet());
        cuts.keySet().removeIf(number -> verdicts.badRuns().containsKey(path(number)));
        corrections = new EpochCorrections(raw, verdicts.good(raw.montage), cleaning.windowSeconds(), settings, data);
        cleaner = new EpochCleaner(
                raw,
                verdicts,
                sample.values().stream().flatMap(List::stream).toArray(float[][][]::new),
                cleaning,
                corrections);
        preview = new Preview(raw, verdicts, cleaning.windowSeconds());
        clean(cuts);
        Optional<Rejection> own = settings.learnsLimit()
                ? cleaner.learnLimit(List.copyOf(waiting.values()), raw.rateHz)
                : Optional.empty();
        learnt = own.isPresent();
        limit = own.orElse(cleaning.rejection());
        if (settings.learnsLimit() && !learnt) {
            warnings.add("no epoch was rejected by its amplitude, since epochs.reject = auto needs "
                    + EpochCleaner.FEWEST_TO_LEARN + " epochs to learn from; give it a limit");
        }
    }

    private String path(int number) {
        return raw.trials.get(number - 1).run().file().path();
    }

    private void clean(Map<Integer, EpochCutter.Cut> cuts) {
        cuts.forEach(preview::measure);
        cuts.forEach((number, cut) -> waiting.put(number, cleaner.clean(raw.trials.get(number - 1), cut)));
    }

    /** Streams the epochs, and returns the rows of the other tables. */
    List<Row> write() {
        List<Row> rows = new ArrayList<>();
        data.stream(Table.EPOCHS, sink -> {
            for (int from = 0; from < raw.trials.size(); from += batch) {
                List<Trials.Trial> trials = raw.trials.subList(from, Math.min(raw.trials.size(), from + batch)).stream()
                        .map(trial -> trial.ruledOutBy(
                                Optional.ofNullable(verdicts.badRuns().get(path(trial.number())))))
                        .toList();
                clean(raw.cut(trials.stream()
                        .filter(trial -> trial.ruledOut().isEmpty() && !waiting.containsKey(trial.number()))
                        .toList()));
                trials.forEach(trial -> rows.add(finish(trial, sink)));
            }
        });
        if (learnt && overTheLimit > HEAVY_LOSS * (overTheLimit + effects.size())) {
            warnings.add("the learnt limit of " + Text.fixed(limit.limitMicrovolts(), 0) + " µV dropped " + overTheLimit
                    + " of " + (overTheLimit + effects.size())
                    + " epochs; it serves the average, and lowers any measure of power");
        }
        rows.addAll(raw.describe(
                rows,
                Stream.of(verdicts.warnings(), cleaner.warnings(), corrections.warnings(), warnings)
                        .flatMap(List::stream)
                        .toList()));
        rows.addAll(cleaner.describe());
        rows.addAll(preview.rows());
        rows.add(corrections.describe(effects).with(LEARNT_LIMIT_UV, learnt ? limit.limitMicrovolts() : Double.NaN));
        return rows;
    }

    /** Sends a trial's signal to the sink if it is kept, and returns its row of the trials table. */
    private Row finish(Trials.Trial trial, Consumer<Row> sink) {
        EpochCleaner.Cleaned cleaned = Objects.requireNonNullElse(
                waiting.remove(trial.number()), EpochCleaner.Cleaned.dropped(trial.ruledOut(), null));
        float[][] epoch = cleaned.samples();
        Optional<String> reason = epoch == null ? Optional.of(cleaned.reason()) : cleaner.excess(epoch, limit);
        Row row = trial.row()
                .with(BLINK, cleaned.blink())
                .with(KEPT, reason.isEmpty())
                .with(REASON, reason.orElse(null));
        if (epoch != null && reason.isEmpty()) {
            effects.add(cleaned.effect());
            preview.offer(trial, epoch, cleaner::isStored);
            cleaner.forEachStored(
                    epoch,
                    (channel, samples) -> sink.accept(Table.EPOCHS
                            .row()
                            .from(row, EPOCH, CONDITION)
                            .with(CHANNEL, channel)
                            .with(SAMPLING_RATE_HZ, raw.rateHz)
                            .with(START_S, EpochCutter.firstSample(cleaning.windowSeconds(), raw.rateHz) / raw.rateHz)
                            .with(SAMPLES, samples)));
        } else if (epoch != null) {
            overTheLimit++;
        }
        return row;
    }
}
