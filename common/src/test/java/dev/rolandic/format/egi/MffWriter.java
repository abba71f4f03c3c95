package dev.rolandic.format.egi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.TestFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds an MFF folder. It starts as 3 channels at 250 Hz: 20 samples, a pause until 10 s, and 5 more. */
final class MffWriter {
    final Map<String, byte[]> files = new HashMap<>();

    MffWriter() {
        info("<mffVersion>3</mffVersion>");
        xml("info1.xml", dataInfo("EEG", ""));
        files.put("signal1.bin", signal(3, 250, 10, 10, 5));
        epochs(0, 80_000, 1, 2, 10_000_000, 10_020_000, 3, 3);
    }

    void xml(String name, String content) {
        files.put(name, ("<root xmlns='http://www.egi.com/mff'>" + content + "</root>").getBytes(UTF_8));
    }

    /** An element with children, given as name, text, name, text. */
    static String element(String name, Object... children) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < children.length; i += 2) {
            text.append("<" + children[i] + ">" + children[i + 1] + "</" + children[i] + ">");
        }
        return "<" + name + ">" + text + "</" + name + ">";
    }

    static String dataInfo(String kind, String more) {
        return element("generalInformation", "fileDataType", "<" + kind + "/>") + more;
    }

    void info(String version) {
        xml("info.xml", version + "<recordTime>2021-03-14T01:59:55.000000-08:00</recordTime>");
    }

    /** Begin, end, first block and last block of each. */
    void epochs(long... values) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < values.length; i += 4) {
            text.append(element(
                    "epoch",
                    "beginTime",
                    values[i],
                    "endTime",
                    values[i + 1],
                    "firstBlock",
                    values[i + 2],
                    "lastBlock",
                    values[i + 3]));
        }
        xml("epochs.xml", text.toString());
    }

    void event(String time, long duration) {
        xml("Events_ECI.xml", element("event", "beginTime", time, "duration", duration, "code", "stim"));
    }

    void pns(int rateHz, int... blocks) {
        xml("info2.xml", dataInfo("PNSData", ""));
        xml(
                "pnsSet.xml",
                "<sensors>"
                        + element("sensor", "name", "Heart", "number", 0, "unit", "mV", "sensorType", "ECG")
                        + element("sensor", "name", "Belt", "number", 1, "unit", "mbar")
                        + "</sensors>");
        files.put("signal2.bin", signal(3, rateHz, blocks));
    }

    /** Sample t of channel c is 100 c + t. A block as long as the one before it has no header. */
    static byte[] signal(int channels, int rateHz, int... blocks) {
        int headerBytes = 20 + 8 * channels;
        ByteBuffer out = ByteBuffer.allocate(blocks.length * headerBytes
                        + 4 * channels * Arrays.stream(blocks).sum())
                .order(ByteOrder.LITTLE_ENDIAN);
        int first = 0;
        for (int b = 0; b < blocks.length; b++) {
            int samples = blocks[b];
            if (b > 0 && samples == blocks[b - 1]) {
                out.putInt(0);
            } else {
                out.putInt(1).putInt(headerBytes).putInt(4 * channels * samples).putInt(channels);
                IntStream.range(0, channels).forEach(c -> out.putInt(4 * c * samples));
                IntStream.range(0, channels).forEach(c -> out.putInt(rateHz << 8 | 32));
                out.putInt(0);
            }
            for (int i = 0; i < channels * samples; i++) {
                int value = 100 * (i / samples) + first + i % samples;
                out.putFloat((float) value);
            }
            first += samples;
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    TestFile folder() {
        return new TestFile(
                "subject.MFF",
                files.entrySet().stream()
                        .collect(Collectors.toMap(file -> "subject.MFF/" + file.getKey(), Map.Entry::getValue)));
    }
}
