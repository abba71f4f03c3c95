package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.analysis.signals.Signal;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.Epochs;
import dev.rolandic.spectral.CrossSpectra;
import dev.rolandic.spectral.EnvelopeCorrelation;
import dev.rolandic.spectral.Periodograms;
import dev.rolandic.spectral.Tapers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Connectivity between each pair of signals, in each condition and band. */
record CouplingStep(CouplingSettings settings, Signals signals, List<String> conditions) implements Measure {

    /** The measures of fewer epochs than this are mostly chance. */
    private static final int FEWEST_EPOCHS = 10;

    /** A measure of two signals, by their places, in the band of this name. */
    private interface OfPair {
        double value(int x, int y, String band);
    }

    @Override
    public Declaration declaration() {
        return declared(CouplingSettings.SECTION, 1, Table.COUPLING_MEASURES);
    }

    @Override
    public boolean isAskedFor(Study study) {
        return study.has(CouplingSettings.SECTION);
    }

    @Override
    public Table scalars() {
        return Table.COUPLING_MEASURES;
    }

    @Override
    public long rowsPerCondition(long count) {
        long taken = settings.among().isEmpty() ? count : settings.among().size();
        return taken
                * (taken - 1)
                / 2
                * settings.bandsHz().size()
                * settings.measures().size();
    }

    @Override
    public Bandwidth needs() {
        return new Bandwidth("power.bands", settings.topHz(), false);
    }

    @Override
    public List<Row> measure(SessionData data, List<Signal> all) {
        // In order of their names, so that a pair has one name under every cap.
        List<Signal> own = all.stream()
                .filter(signal -> settings.takes(signal.name()))
                .sorted(Comparator.comparing(Signal::name))
                .toList();
        List<Row> rows = new ArrayList<>();
        if (own.size() < 2 || isTooShort(data)) {
            return rows;
        }
        SignalStack stack = SignalStack.of(own.stream().map(Signal::series).toList());
        trials(data)
                .forEach((condition, trials) -> measures(stack.within(trials, settings.windowSeconds()))
                        .forEach((kind, measure) -> {
                            for (int x = 0; x < own.size(); x++) {
                                for (int y = x + 1; y < own.size(); y++) {
                                    String note = Stream.of(
                                                    own.get(x).note(),
                                                    own.get(y).note())
                                            .filter(text -> !text.isEmpty())
                                            .collect(Collectors.joining("; "));
                                    Row start = SignalStack.row(
                                                    Table.COUPLING_MEASURES,
                                                    condition,
                                                    own.get(x).name()
                                                            + Signals.BETWEEN
                                                            + own.get(y).name(),
                                                    note,
                                                    trials.length)
                                            .with(MEASURE, Text.label(kind))
                                            .with(UNIT, "1");
                                    for (String band : settings.bandsHz().keySet()) {
                                        rows.add(start.copy().with(BAND, band).with(VALUE, measure.value(x, y, band)));
                                    }
                                }
                            }
                        }));
        return rows;
    }

    private boolean isTooShort(SessionData data) {
        return trials(data).values().stream().anyMatch(own -> own.length < FEWEST_EPOCHS);
    }

    @Override
    public void assess(SessionData data, Assessment assessment) {
        Measure.super.assess(data, assessment);
        if (isTooShort(data)) {
            assessment.warn("connectivity is not measured, since a condition has fewer than " + FEWEST_EPOCHS
                    + " epochs that do not overlap");
        }
    }

    /** Epochs that share no sample, and equally many in each condition, since fewer give more coherence by chance. */
    private Map<String, int[]> trials(SessionData data) {
        List<Row> kept = CleanEpochs.trials(data);
        Map<String, int[]> trials = SignalStack.trials(data, conditions);
        trials.replaceAll((condition, all) -> {
            List<Integer> apart = new ArrayList<>();
            for (int e : all) {
                Row last = apart.isEmpty() ? null : kept.get(apart.get(apart.size() - 1));
                if (last == null
                        || !last.text(FILE).equals(kept.get(e).text(FILE))
                        || kept.get(e).number(ONSET_S) - last.number(ONSET_S)
                                > settings.windowSeconds().length() - 1e-3) {
                    apart.add(e);
                }
            }
            return apart.stream().mapToInt(e -> e).toArray();
        });
        int fewest = trials.values().stream().mapToInt(own -> own.length).min().orElse(0);
        trials.replaceAll((condition, all) -> IntStream.range(0, fewest)
                .map(i -> all[i * all.length / fewest])
                .toArray());
        return trials;
    }

    private Map<CouplingSettings.Kind, OfPair> measures(Epochs epochs) {
        double[] frequenciesHz = settings.frequenciesHz();
        Tapers tapers =
                Tapers.slepian(epochs.samples(), settings.windowSeconds().length() * settings.bandwidthHz() / 2);
        CrossSpectra cross = new Periodograms(tapers, frequenciesHz, epochs.samplingRateHz()).cross(epochs.data());
        Map<String, int[]> bins = new HashMap<>();
        settings.bandsHz().forEach((name, band) -> bins.put(name, PowerSettings.inBand(band, frequenciesHz)));
        ToDoubleBiFunction<String, IntToDoubleFunction> mean =
                (band, value) -> Arrays.stream(requireNonNull(bins.get(band)))
                        .mapToDouble(value)
                        .average()
                        .orElseThrow();
        Map<String, double[][]> envelopes = new HashMap<>();
        Map<CouplingSettings.Kind, OfPair> measures = new LinkedHashMap<>();
        settings.measures()
                .forEach(kind -> measures.put(
                        kind,
                        switch (kind) {
                            case COHERENCE -> (x, y, band) -> mean.applyAsDouble(band, f -> cross.coherence(x, y, f));
                            case IMAGINARY_COHERENCE ->
                                (x, y, band) ->
                                        Math.abs(mean.applyAsDouble(band, f -> cross.imaginaryCoherence(x, y, f)));
                            case WPLI -> (x, y, band) -> mean.applyAsDouble(band, f -> cross.debiasedWpli(x, y, f));
                            case ENVELOPE_CORRELATION ->
                                (x, y, band) -> envelopes
                                        .computeIfAbsent(
                                                band,
                                                name -> EnvelopeCorrelation.of(
                                                        epochs,
                                                        requireNonNull(settings.bandsHz()
                                                                .get(name))))[x][y];
                        }));
        return measures;
    }

    @Override
    public String methods(Findings findings) {
        return "Connectivity between "
                + (settings.among().isEmpty()
                        ? "each two of " + signals.describe()
                        : "each two of the signals " + Text.series(settings.among()))
                + " was measured as "
                + Text.series(settings.measures().stream()
                        .map(kind -> kind.description)
                        .toList()) + ", in " + PowerStep.describe(settings.bandsHz())
                + ". It used equally many non-overlapping epochs of "
                + Text.number(settings.windowSeconds().length()) + " s in each of a session's conditions"
                + (settings.measures().equals(List.of(CouplingSettings.Kind.ENVELOPE_CORRELATION))
                        ? "."
                        : ", and Slepian tapers of " + Text.number(settings.bandwidthHz())
                                + " Hz full bandwidth (Thomson 1982).");
    }
}
