package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.signals.Signal;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.cohort.Study;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import dev.rolandic.spectral.Ersp;
import dev.rolandic.spectral.PowerRatios;
import dev.rolandic.spectral.TrialMeans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each signal's ERSP and inter-trial coherence in each condition, and their means over bands and windows. */
record ChangeStep(
        ErspSettings settings,
        Map<String, Range> bandsHz,
        Map<String, Range> windowsSeconds,
        Signals signals,
        List<String> conditions)
        implements Measure {
    static final String SECTION = "time-frequency";
    static final String CHANGE_MEASURE = "change";
    static final String ITC_MEASURE = "itc";

    static Map<String, Range> bands(Study study) {
        return study.settings().each("time-frequency.bands", Values.range(Unit.HERTZ, 0.1, 2000));
    }

    @Override
    public Declaration declaration() {
        return declared(SECTION, 2, Table.SIGNAL_ERSP, Table.CHANGE_MEASURES);
    }

    /** It is what signals are for in a study of trials that names no other measure. */
    @Override
    public boolean isAskedFor(Study study) {
        return study.has(SECTION)
                || (study.has(Signals.SECTION)
                        && !Cleaning.of(study).states().isGiven()
                        && Stream.of(
                                        ErpMeasureSettings.SECTION,
                                        PowerSettings.SECTION,
                                        CouplingSettings.SECTION,
                                        "erp",
                                        "erp-ica")
                                .noneMatch(study::has));
    }

    @Override
    public Table scalars() {
        return Table.CHANGE_MEASURES;
    }

    @Override
    public long rowsPerCondition(long count) {
        return 2 * count * bandsHz.size() * windowsSeconds.size();
    }

    @Override
    public Bandwidth needs() {
        return new Bandwidth("ersp.band", settings.wavelets().bandHz().to(), false);
    }

    @Override
    public List<Row> measure(SessionData data, List<Signal> own) {
        SignalStack stack = SignalStack.of(own.stream().map(Signal::epochs).toList());
        double[] times = settings.timesSeconds();
        double[] frequenciesHz = settings.wavelets().frequenciesHz();
        int[] baseline = settings.baselineSeconds().indices(times);
        List<Row> rows = new ArrayList<>();
        SignalStack.trials(data, conditions).forEach((condition, trials) -> {
            TrialMeans means = TrialMeans.of(stack.epochs().subset(trials), settings.wavelets(), times);
            PowerRatios ratios = new PowerRatios(stack.epochs().subset(trials), settings.wavelets(), times);
            for (int s = 0; s < own.size(); s++) {
                int signal = s;
                Row start = SignalStack.row(
                        Table.CHANGE_MEASURES,
                        condition,
                        own.get(s).name(),
                        own.get(s).note(),
                        trials.length);
                double[] drawn = stack.mean(
                        s,
                        part -> map(f -> Ersp.of(means, List.of(means), baseline, part, f)
                                .decibels()));

                double[] coherence = stack.mean(s, part -> map(f -> means.coherence()[part][f]));
                rows.add(Table.SIGNAL_ERSP
                        .row()
                        .from(start, CONDITION, SIGNAL, TRIALS)
                        .with(FREQUENCIES_HZ, frequenciesHz)
                        .with(START_S, times[0])
                        .with(STEP_S, settings.wavelets().stepSeconds())
                        .with(DB, drawn)
                        .with(
                                TESTED_DB,
                                stack.mean(
                                        s,
                                        part -> map(f -> Ersp.of(means, List.of(means), baseline, part, f)
                                                .testDecibels())))
                        .with(ITC, coherence));
                bandsHz.forEach((band, hz) -> windowsSeconds.forEach((window, seconds) -> {
                    int[] cells = Arrays.stream(hz.indices(frequenciesHz))
                            .flatMap(f -> Arrays.stream(seconds.indices(times)).map(t -> f * times.length + t))
                            .toArray();
                    Row cell = start.copy().with(BAND, band).with(WINDOW, window);
                    double change = stack.mean(signal, part -> new double[] {
                        ratios.decibels(part, hz.indices(frequenciesHz), seconds.indices(times), baseline)
                    })[0];
                    rows.add(cell.copy()
                            .with(MEASURE, CHANGE_MEASURE)
                            .with(UNIT, "dB")
                            .with(VALUE, change));
                    rows.add(cell.with(MEASURE, ITC_MEASURE)
                            .with(UNIT, "1")
                            .with(
                                    VALUE,
                                    Arrays.stream(cells)
                                            .mapToDouble(at -> coherence[at])
                                            .average()
                                            .orElseThrow()));
                }));
            }
        });
        return rows;
    }

    /** The time courses of all frequencies, end to end. */
    private double[] map(IntFunction<float[]> course) {
        return IntStream.range(0, settings.wavelets().frequenciesHz().length)
                .mapToObj(course)
                .map(Matrices::toDoubles)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @Override
    public String methods(Findings findings) {
        return "The change of power and the inter-trial coherence (Tallon-Baudry et al. 1996) of " + signals.describe()
                + " were computed with "
                + settings.describeWavelets()
                + ". Change was the mean power in dB relative to "
                + settings.usedBaselineSeconds().describe("s")
                + " of the same condition, freed by a jackknife of the bias that few trials give. Both were taken over "
                + PowerStep.describe(bandsHz) + " in "
                + Text.series(windowsSeconds.values().stream()
                        .map(window -> settings.used(window).describe("s"))
                        .toList())
                + ".";
    }
}
