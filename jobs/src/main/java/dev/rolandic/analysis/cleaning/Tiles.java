package dev.rolandic.analysis.cleaning;

import static java.util.Objects.requireNonNull;

import dev.rolandic.Range;
import dev.rolandic.cohort.Run;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import dev.rolandic.signal.EpochCutter;
import dev.rolandic.signal.Filter;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Consecutive windows through a run, of which an evenly spread part stands for a recording that is too long to hold. */
final class Tiles {
    private Tiles() {}

    /** The onsets of the windows that touch no span that the recording marks as bad. */
    static List<Double> onsets(Run run, double seconds, double rateHz) {
        int samples = EpochCutter.samples(new Range(0, seconds), rateHz);
        return Trials.tiling(List.of(run), samples, 0, rateHz).stream()
                .filter(tile ->
                        tile.clearOfBadSpans(new Range(0, seconds)).ruledOut().isEmpty())
                .map(tile -> tile.event().onsetSeconds())
                .toList();
    }

    /** At most so many of the items, evenly spread. */
    static <T> List<T> spread(List<T> items, long most) {
        int count = (int) Math.min(items.size(), Math.max(1, most));
        return IntStream.range(0, count)
                .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
                .toList();
    }

    /** The signals, [channel][sample], of windows that lie within the recording's stretches and are in order. */
    static List<float[][]> cut(
            Recording recording,
            int[] channels,
            List<Double> onsets,
            double seconds,
            double rateHz,
            List<Filter> filters) {
        return new EpochCutter(rateHz, new Range(0, seconds), filters)
                        .cut(
                                recording,
                                channels,
                                onsets.stream()
                                        .map(onset -> new Event(onset, 0, ""))
                                        .toList())
                        .stream()
                        .map(cut -> requireNonNull(cut.samples(), cut.reason()))
                        .toList();
    }

    static float[][] pick(float[][] signals, int[] channels) {
        return Arrays.stream(channels).mapToObj(c -> signals[c]).toArray(float[][]::new);
    }

    static boolean isFinite(float[]... signals) {
        return Arrays.stream(signals).allMatch(signal -> Double.isFinite(Descriptive.mean(signal)));
    }

    /** Those windows in which all of these channels are finite, with these channels alone. */
    static float[][][] finite(List<float[][]> windows, int[] channels) {
        return windows.stream()
                .map(window -> pick(window, channels))
                .filter(Tiles::isFinite)
                .toArray(float[][][]::new);
    }
}
