package dev.rolandic.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.Text;
import dev.rolandic.recording.Event;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Writes microvolt signals and events as EDF+C, in records of one second. */
public final class EdfWriter {
    private static final int DIGITAL_MAX = 32767;

    private EdfWriter() {}

    /** The file for signals of [channel][sample] that are a whole number of seconds long. */
    public static byte[] write(List<String> labels, float[][] signals, int samplingRateHz, List<Event> events) {
        int records = signals[0].length / samplingRateHz;
        byte[][] annotations = annotations(events, records);
        int annotationSamples =
                Arrays.stream(annotations).mapToInt(a -> a.length / 2 + 1).max().orElse(1);
        int[] ranges = Arrays.stream(signals).mapToInt(EdfWriter::range).toArray();
        int n = labels.size();
        ByteBuffer out = ByteBuffer.allocate(256 * (n + 2) + records * 2 * (n * samplingRateHz + annotationSamples))
                .order(ByteOrder.LITTLE_ENDIAN);
        field(out, 8, "0");
        field(out, 80, "X X X X");
        field(out, 80, "Startdate X X X simulated");
        field(out, 16, "01.01.8500.00.00");
        field(out, 8, 256 * (n + 2));
        field(out, 44, "EDF+C");
        field(out, 8, records);
        field(out, 8, 1);
        field(out, 4, n + 1);
        fields(out, 16, n, labels::get, "EDF Annotations");
        fields(out, 80, n, c -> "", "");
        fields(out, 8, n, c -> "uV", "");
        fields(out, 8, n, c -> -ranges[c], -1);
        fields(out, 8, n, c -> ranges[c], 1);
        fields(out, 8, n, c -> -DIGITAL_MAX, -32768);
        fields(out, 8, n, c -> DIGITAL_MAX, DIGITAL_MAX);
        fields(out, 80, n, c -> "", "");
        fields(out, 8, n, c -> samplingRateHz, annotationSamples);
        fields(out, 32, n, c -> "", "");
        for (int record = 0; record < records; record++) {
            for (int c = 0; c < n; c++) {
                for (int t = record * samplingRateHz; t < (record + 1) * samplingRateHz; t++) {
                    out.putShort((short) Math.round((double) signals[c][t] * DIGITAL_MAX / ranges[c]));
                }
            }
            out.put(Arrays.copyOf(annotations[record], 2 * annotationSamples));
        }
        return out.array();
    }

    private static int range(float[] signal) {
        float largest = 1;
        for (float value : signal) {
            largest = Math.max(largest, Math.abs(value));
        }
        return (int) Math.ceil(largest);
    }

    private static byte[][] annotations(List<Event> events, int records) {
        StringBuilder[] lists = new StringBuilder[records];
        Arrays.setAll(lists, record -> new StringBuilder("+" + record + "\u0014\u0014\0"));
        for (Event event : events) {
            lists[Math.min(records - 1, (int) event.onsetSeconds())].append("+" + Text.fixed(event.onsetSeconds(), 6)
                    + "\u0015" + Text.fixed(event.durationSeconds(), 6) + "\u0014" + event.label() + "\u0014\0");
        }
        return Arrays.stream(lists).map(list -> list.toString().getBytes(UTF_8)).toArray(byte[][]::new);
    }

    private static void fields(
            ByteBuffer out, int width, int channels, IntFunction<Object> value, Object ofAnnotations) {
        for (int c = 0; c < channels; c++) {
            field(out, width, value.apply(c));
        }
        field(out, width, ofAnnotations);
    }

    private static void field(ByteBuffer out, int width, Object value) {
        out.put((value + " ".repeat(width)).getBytes(StandardCharsets.ISO_8859_1), 0, width);
    }
}
