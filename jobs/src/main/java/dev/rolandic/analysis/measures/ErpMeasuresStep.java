package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.analysis.signals.Signal;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.erp.Erp;
import dev.rolandic.erp.ErpScore;
import dev.rolandic.erp.ErpWindow;
import dev.rolandic.erp.TrialBootstrap;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.Epochs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Averages each signal in each condition, takes the difference waves, and scores them in each window.
 *
 * @param stored whether the epochs are averages already
 * @param seed of this session's bootstraps
 */
record ErpMeasuresStep(ErpMeasureSettings settings, Signals signals, List<String> conditions, boolean stored, long seed)
        implements SignalStep {
    /** If more of the bootstrap's averages than this have no latency, the error of the others is too hopeful. */
    private static final double MOST_UNSCORED = 0.05;

    /** How a condition's average is taken of any signal, and how many trials it holds, if that is known. */
    private record Averager(Function<Epochs, Erp> average, Optional<Integer> trials) {}

    private record Wave(Erp erp, Optional<Integer> trials) {
        Wave minus(Wave other) {
            return new Wave(erp.minus(other.erp), trials.flatMap(own -> other.trials.map(more -> own + more)));
        }
    }

    @Override
    public Declaration declaration() {
        return declared(ErpMeasureSettings.SECTION, 1, Table.SIGNAL_AVERAGES, Table.ERP_MEASURES);
    }

    @Override
    public List<Row> run(SessionData data) {
        List<Row> kept = CleanEpochs.trials(data);
        Map<String, Averager> averagers = new LinkedHashMap<>();
        SignalStack.trials(data, conditions)
                .forEach((condition, own) ->
                        averagers.put(condition, stored ? ofAverages(own, kept) : ofTrials(own, condition)));
        return signals.in(data)
                .flatMap(signal -> measure(signal, averagers).stream())
                .toList();
    }

    private Averager ofTrials(int[] own, String condition) {
        TrialBootstrap bootstrap = new TrialBootstrap(own.length, Seeds.stream(seed, condition));
        return new Averager(
                epochs -> Erp.ofTrials(
                        epochs.subset(own), settings.baselineSeconds().given(), bootstrap),
                Optional.of(own.length));
    }

    private Averager ofAverages(int[] own, List<Row> kept) {
        boolean counted = Arrays.stream(own).allMatch(e -> kept.get(e).has(AVERAGED_TRIALS));
        double[] weights = Arrays.stream(own)
                .mapToDouble(e -> counted ? kept.get(e).number(AVERAGED_TRIALS) : 1)
                .toArray();
        return new Averager(
                epochs -> Erp.ofAverages(
                        epochs.subset(own), settings.baselineSeconds().given(), weights),
                counted ? Optional.of((int) Arrays.stream(weights).sum()) : Optional.empty());
    }

    private List<Row> measure(Signal signal, Map<String, Averager> averagers) {
        Epochs epochs = signal.series();
        Map<String, Wave> waves = new LinkedHashMap<>();
        averagers.forEach((condition, own) -> waves.put(condition, new Wave(own.average.apply(epochs), own.trials)));
        settings.differences().forEach((name, difference) -> {
            Wave first = waves.get(difference.first());
            Wave second = waves.get(difference.second());
            if (first != null && second != null) {
                waves.put(name, first.minus(second));
            }
        });
        List<Row> rows = new ArrayList<>();
        waves.forEach((condition, wave) -> {
            Row average = Table.SIGNAL_AVERAGES
                    .row()
                    .with(CONDITION, condition)
                    .with(SIGNAL, signal.name())
                    .with(TRIALS, wave.trials.orElse(null))
                    .with(UNIT, signal.unit())
                    .with(SAMPLING_RATE_HZ, epochs.samplingRateHz())
                    .with(START_S, epochs.firstSample() / epochs.samplingRateHz())
                    .with(SAMPLES, wave.erp.samples());
            rows.add(average);
            settings.windows()
                    .forEach((name, window) -> wave.erp
                            .scores(window)
                            .forEach(score -> rows.add(row(score, signal, window)
                                    .from(average, CONDITION, SIGNAL, TRIALS)
                                    .with(WINDOW, name))));
        });
        return rows;
    }

    private static Row row(ErpScore score, Signal signal, ErpWindow window) {
        double scale = score.kind().isLatency() ? 1000 : 1;
        String noArea = "no " + Text.label(window.polarity()) + " area";
        String doubt = score.value().isEmpty()
                ? noArea
                : score.unscoredShare() > MOST_UNSCORED
                        ? "sme leaves out the " + Text.percent(score.unscoredShare()) + " of resamples with " + noArea
                        : "";
        String note =
                Stream.of(signal.note(), doubt).filter(text -> !text.isEmpty()).collect(Collectors.joining("; "));
        return Table.ERP_MEASURES
                .row()
                .with(MEASURE, Text.label(score.kind()))
                .with(VALUE, scale * score.value().orElse(Double.NaN))
                .with(UNIT, score.kind().isLatency() ? "ms" : signal.unit())
                .with(SME, scale * score.sme().orElse(Double.NaN))
                .with(AT_EDGE, score.kind().isOfPeak() ? Boolean.valueOf(score.atEdge()) : null)
                .with(NOTE, note.isEmpty() ? null : note);
    }

    @Override
    public String methods(Findings findings) {
        List<String> sentences = new ArrayList<>();
        sentences.add("ERPs were averaged for each condition at " + signals.describe()
                + settings.baselineSeconds()
                        .describe(baseline -> ", relative to the mean from " + ErpWaves.inMilliseconds(baseline))
                + ".");
        if (!settings.differences().isEmpty()) {
            sentences.add("Difference waves were taken for "
                    + Text.series(settings.differences().values().stream()
                            .map(difference -> difference.first() + " minus " + difference.second())
                            .toList())
                    + ".");
        }
        sentences.add("Mean amplitude was measured in " + ErpWaves.describe(settings.windows())
                + ", with each end at the nearest sample.");
        boolean polar =
                settings.windows().values().stream().anyMatch(own -> own.polarity() != ErpWindow.Polarity.UNSTATED);
        if (polar) {
            sentences.add("For the stated polarity, the 50% area latency and the amplitude and latency of the most"
                    + " extreme sample were measured too.");
        }
        if (!stored) {
            sentences.add("The standardised measurement error (Luck et al. 2021) of mean amplitude was its standard"
                    + " error over trials"
                    + (polar
                            ? ", and that of the other scores was their standard deviation over " + TrialBootstrap.DRAWS
                                    + " bootstrap averages."
                            : "."));
        }
        return String.join(" ", sentences);
    }
}
