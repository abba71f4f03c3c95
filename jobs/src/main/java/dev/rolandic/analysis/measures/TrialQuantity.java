package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.analysis.signals.Signal;
import dev.rolandic.erp.Erp;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Epochs;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.spectral.Morlet;
import dev.rolandic.spectral.SingleTrials;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What the single-trial model explains. */
sealed interface TrialQuantity extends Serializable {
    /** The points whose mean is one value of the measures table. */
    record Window(Optional<String> band, String name, int[] points) {}

    /**
     * The quantity in one session.
     *
     * @param axes a row of trial_maps with its frequencies and times
     * @param ofTrial signals × points, by the trial's place among the kept epochs
     */
    record Points(Row axes, int count, List<Window> windows, IntFunction<double[][]> ofTrial) {}

    boolean suits(Signal signal);

    /** For one or more signals that suit it. */
    Points of(List<Signal> signals);

    String unit(Signal signal);

    int windowCount();

    /** A sentence for the methods text. */
    String describe();

    record Voltage(OptionalSetting<Range> baselineSeconds, Map<String, Range> windowsSeconds) implements TrialQuantity {
        @Override
        public boolean suits(Signal signal) {
            return signal.signed();
        }

        @Override
        public Points of(List<Signal> signals) {
            List<Epochs> series = signals.stream().map(Signal::series).toList();
            Epochs first = series.get(0);
            return new Points(
                    Table.TRIAL_MAPS
                            .row()
                            .with(START_S, first.firstSample() / first.samplingRateHz())
                            .with(STEP_S, 1 / first.samplingRateHz()),
                    first.samples(),
                    windowsSeconds.entrySet().stream()
                            .map(window -> new Window(
                                    Optional.empty(), window.getKey(), Erp.samplesIn(window.getValue(), first)))
                            .toList(),
                    trial -> series.stream()
                            .map(own -> Erp.fromBaseline(own.subset(new int[] {trial}), baselineSeconds.given())[0])
                            .map(Matrices::toDoubles)
                            .toArray(double[][]::new));
        }

        @Override
        public String unit(Signal signal) {
            return signal.unit();
        }

        @Override
        public int windowCount() {
            return windowsSeconds.size();
        }

        @Override
        public String describe() {
            return "Voltage was modelled at every sample"
                    + baselineSeconds.describe(
                            baseline -> ", relative to each trial's mean from " + ErpWaves.inMilliseconds(baseline))
                    + ".";
        }
    }

    record LogPower(Morlet wavelets, Range epochSeconds, Map<String, Range> bandsHz, Map<String, Range> windowsSeconds)
            implements TrialQuantity {
        @Override
        public boolean suits(Signal signal) {
            return true;
        }

        @Override
        public Points of(List<Signal> signals) {
            SignalStack stack =
                    SignalStack.of(signals.stream().map(Signal::epochs).toList());
            double[] times = wavelets.timesSeconds(epochSeconds);
            double[] frequenciesHz = wavelets.frequenciesHz();
            SingleTrials transform = new SingleTrials(stack.epochs(), wavelets, times);
            List<Window> windows = new ArrayList<>();
            bandsHz.forEach((band, hz) -> windowsSeconds.forEach((name, seconds) -> windows.add(new Window(
                    Optional.of(band),
                    name,
                    Arrays.stream(hz.indices(frequenciesHz))
                            .flatMap(f -> Arrays.stream(seconds.indices(times)).map(t -> f * times.length + t))
                            .toArray()))));
            return new Points(
                    Table.TRIAL_MAPS
                            .row()
                            .with(FREQUENCIES_HZ, frequenciesHz)
                            .with(START_S, times[0])
                            .with(STEP_S, wavelets.stepSeconds()),
                    frequenciesHz.length * times.length,
                    windows,
                    trial -> {
                        double[][] parts = transform.decibelsByChannel(trial);
                        return IntStream.range(0, signals.size())
                                .mapToObj(s -> stack.mean(s, part -> parts[part]))
                                .toArray(double[][]::new);
                    });
        }

        @Override
        public String unit(Signal signal) {
            return "dB";
        }

        @Override
        public int windowCount() {
            return bandsHz.size() * windowsSeconds.size();
        }

        @Override
        public String describe() {
            return "Power was modelled in dB at every time and frequency with no baseline, since a single trial's"
                    + " baseline biases it (Grandchamp and Delorme 2011) and a common one cancels in every contrast.";
        }
    }
}
