package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.Epochs;
import dev.rolandic.signal.EpochCutter;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The parts of several signals as the channels of one set of epochs, so that a transform serves all at once. */
record SignalStack(Epochs epochs, int[] firstParts) {

    static SignalStack of(List<Epochs> signals) {
        Epochs first = signals.get(0);
        int[] firstParts = new int[signals.size() + 1];
        IntStream.range(0, signals.size())
                .forEach(s -> firstParts[s + 1] = firstParts[s] + signals.get(s).channels());
        return new SignalStack(
                new Epochs(
                        IntStream.range(0, first.count())
                                .mapToObj(e -> signals.stream()
                                        .flatMap(own -> Arrays.stream(own.data()[e]))
                                        .toArray(float[][]::new))
                                .toArray(float[][][]::new),
                        first.samplingRateHz(),
                        first.firstSample()),
                firstParts);
    }

    /** The mean over one signal's parts of something that each part has. */
    double[] mean(int signal, IntFunction<double[]> ofPart) {
        return Descriptive.meanOfRows(IntStream.range(firstParts[signal], firstParts[signal + 1])
                .mapToObj(ofPart)
                .toList());
    }

    /** Some epochs, cut to some times. */
    Epochs within(int[] trials, Range windowSeconds) {
        Epochs own = epochs.subset(trials);
        int samples = Math.min(own.samples(), (int) Math.round(windowSeconds.length() * own.samplingRateHz()));
        int from = Math.min(
                own.samples() - samples,
                EpochCutter.firstSample(windowSeconds, own.samplingRateHz()) - own.firstSample());
        return samples == own.samples()
                ? own
                : new Epochs(
                        Arrays.stream(own.data())
                                .map(epoch -> Arrays.stream(epoch)
                                        .map(part -> Arrays.copyOfRange(part, from, from + samples))
                                        .toArray(float[][]::new))
                                .toArray(float[][][]::new),
                        own.samplingRateHz(),
                        own.firstSample() + from);
    }

    /** The places among the kept epochs of each of these conditions that has any. */
    static Map<String, int[]> trials(SessionData data, List<String> conditions) {
        List<String> kept = CleanEpochs.conditions(data);
        Map<String, int[]> trials = new LinkedHashMap<>();
        conditions.stream()
                .filter(kept::contains)
                .forEach(name -> trials.put(
                        name,
                        IntStream.range(0, kept.size())
                                .filter(e -> kept.get(e).equals(name))
                                .toArray()));
        return trials;
    }

    /** The start of a row of scalars. */
    static Row row(Table table, String condition, String signal, String note, int trials) {
        return table.row()
                .with(CONDITION, condition)
                .with(SIGNAL, signal)
                .with(TRIALS, trials)
                .with(NOTE, note.isEmpty() ? null : note);
    }
}
