package dev.rolandic.format.egi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.TestFile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Writes a simple binary file at 250 Hz. Sample t of channel c, counted through all segments, is stored as 10 t − c. */
final class RawWriter {
    int version = 4;
    int channels = 3;
    int samples = 20;
    int bits;
    int range;
    /** For odd versions: each segment's category, of "go" and "no go". */
    int[] categories = {2, 1, 2};
    /** The samples at which each code is set. */
    Map<String, Set<Integer>> codes = new TreeMap<>(Map.of("DIN1", Set.of(5, 6, 7, 19, 20), "st ", Set.of(0)));

    TestFile file() {
        return new TestFile("subject.RAW", bytes());
    }

    byte[] bytes() {
        boolean segmented = version % 2 == 1;
        int segments = segmented ? categories.length : 1;
        ByteBuffer out = ByteBuffer.allocate(200 + segments * (6 + 8 * samples * (channels + codes.size())));
        out.putInt(version)
                .putShort((short) 2020)
                .putShort((short) 1)
                .putShort((short) 1)
                .position(20);
        IntStream.of(250, channels, 1, bits, range).forEach(value -> out.putShort((short) value));
        if (segmented) {
            out.putShort((short) 2).put("\2go\5no go".getBytes(UTF_8)).putShort((short) segments);
        }
        out.putInt(samples).putShort((short) codes.size());
        codes.keySet().forEach(code -> out.put(Arrays.copyOf(code.getBytes(UTF_8), 4)));
        for (int t = 0; t < segments * samples; t++) {
            if (segmented && t % samples == 0) {
                out.putShort((short) categories[t / samples]).putInt(1000 * t);
            }
            for (int c = 0; c < channels; c++) {
                put(out, 10 * t - c);
            }
            for (Set<Integer> set : codes.values()) {
                put(out, set.contains(t) ? 1 : 0);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private void put(ByteBuffer out, int value) {
        switch (version / 2) {
            case 1 -> out.putShort((short) value);
            case 2 -> out.putFloat((float) value);
            default -> out.putDouble(value);
        }
    }
}
