package dev.rolandic.format;

import dev.rolandic.recording.Calibration;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The values that a trigger channel holds one after another, as whole numbers. */
final class TriggerLevels {
    private static final int CHUNK = 1 << 18;

    /** A channel that changes at more than this share of its samples is an analogue signal. */
    private static final double MOST_CHANGES = 0.5;

    private static final int FEWEST_TO_JUDGE = 1000;

    /** A value from its onset until the next one. */
    record Level(double onsetSeconds, long samples, int value) {}

    private record Change(double onsetSeconds, long sample, float value) {}

    private TriggerLevels() {}

    /** None if the channel holds no codes. */
    static List<Level> read(Recording recording, int index, List<String> warnings) {
        Header header = recording.header();
        Channel channel = header.channels().get(index);
        List<Change> changes = changes(recording, index);
        if (changes.size() > 2L * Limits.EVENTS
                || (changes.size() > FEWEST_TO_JUDGE && changes.size() > MOST_CHANGES * header.samples(channel))) {
            warnings.add(
                    "the trigger channel " + channel.name() + " changes all the time, so no codes were read from it");
            return List.of();
        }
        DoubleUnaryOperator code = scale(
                channel.name(),
                changes.stream().mapToDouble(Change::value).distinct().toArray(),
                header.calibrations().isEmpty()
                        ? Optional.empty()
                        : Optional.of(header.calibrations().get(index)),
                warnings);
        return IntStream.range(0, changes.size())
                .mapToObj(i -> new Level(
                        changes.get(i).onsetSeconds,
                        (i + 1 < changes.size() ? changes.get(i + 1).sample : header.samples(channel))
                                - changes.get(i).sample,
                        (int) Math.round(code.applyAsDouble(changes.get(i).value))))
                .toList();
    }

    private static List<Change> changes(Recording recording, int index) {
        Header header = recording.header();
        double rateHz = header.channels().get(index).samplingRateHz();
        List<Change> changes = new ArrayList<>();
        long start = 0;
        float before = Float.NaN;
        for (Segment segment : header.segments()) {
            long length = Math.round(segment.samples() * rateHz / header.samplingRateHz());
            for (long from = 0; from < length && changes.size() <= 2L * Limits.EVENTS; from += CHUNK) {
                float[] values =
                        recording.read(new int[] {index}, start + from, (int) Math.min(CHUNK, length - from))[0];
                for (int t = 0; t < values.length; t++) {
                    float value = Float.isFinite(values[t]) ? values[t] : 0;
                    if (value != before) {
                        changes.add(new Change(segment.onsetSeconds() + (from + t) / rateHz, start + from + t, value));
                    }
                    before = value;
                }
            }
            start += length;
        }
        return changes;
    }

    /**
     * Some writers scale the codes into the stored range, and others store them as they are under the EEG's calibration.
     * Scaled codes come back as whole numbers to within half a step, and need steps of no more than 1.
     */
    private static DoubleUnaryOperator scale(
            String name, double[] values, Optional<Calibration> calibration, List<String> warnings) {
        double step = calibration.map(found -> Math.abs(found.gain())).orElse(0.1);
        boolean whole = Arrays.stream(values)
                .allMatch(value -> Math.abs(value - Math.rint(value)) <= 0.51 * step + Math.ulp((float) value));
        if (calibration.isPresent() && (!whole || step > 1.001)) {
            DoubleUnaryOperator stored = value ->
                    (value - calibration.get().offset()) / calibration.get().gain();
            if (Arrays.stream(values).map(stored).allMatch(code -> code > -0.5)) {
                return stored;
            }
        }
        if (!whole && values.length > 1) {
            warnings.add("the values of the trigger channel " + name
                    + " are not whole numbers, and were rounded to give codes");
        }
        return value -> value;
    }

    /** With equal neighbours joined, after a change of the values. */
    static List<Level> joined(List<Level> levels, IntUnaryOperator change) {
        List<Level> joined = new ArrayList<>();
        for (Level level : levels) {
            int value = change.applyAsInt(level.value);
            int last = joined.size() - 1;
            if (last >= 0 && joined.get(last).value == value) {
                joined.set(
                        last,
                        new Level(joined.get(last).onsetSeconds, joined.get(last).samples + level.samples, value));
            } else {
                joined.add(new Level(level.onsetSeconds, level.samples, value));
            }
        }
        return joined;
    }
}
