package dev.rolandic;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Test signals. */
public final class Signals {
    private Signals() {}

    public static float[] of(int samples, IntToDoubleFunction value) {
        return Matrices.toFloats(IntStream.range(0, samples).mapToDouble(value).toArray());
    }

    public static float[] sine(int samples, double cyclesPerSample) {
        return of(samples, t -> Math.sin(2 * Math.PI * cyclesPerSample * t));
    }

    public static float[][][] white(int epochs, int channels, int samples, Random random) {
        float[][][] data = new float[epochs][channels][];
        for (float[][] epoch : data) {
            Arrays.setAll(epoch, c -> of(samples, t -> random.nextGaussian()));
        }
        return data;
    }

    public static double correlation(float[] a, float[] b) {
        return Descriptive.correlation(Matrices.toDoubles(a), Matrices.toDoubles(b));
    }

    /** A recording held in memory, whose channels all have one rate. */
    public static Recording recording(float[][] signals, double rateHz, List<Segment> segments) {
        List<Channel> channels = IntStream.range(0, signals.length)
                .mapToObj(c -> new Channel("E" + c, ChannelType.EEG, "uV", rateHz))
                .toList();
        return new Recording() {
            @Override
            public Header header() {
                return new Header("test", channels, rateHz, segments, List.of());
            }

            @Override
            public List<Event> events() {
                return List.of();
            }

            @Override
            public float[][] read(int[] picked, long first, int count) {
                assertThat(first + count).isLessThanOrEqualTo(signals[0].length);
                return Arrays.stream(picked)
                        .mapToObj(c -> Arrays.copyOfRange(signals[c], (int) first, (int) first + count))
                        .toArray(float[][]::new);
            }

            @Override
            public void close() {}
        };
    }

    /** The whole of one channel of the motor recording that a reference file names. */
    public static float[] referenceChannel(JsonNode reference) {
        try (Recording recording = SharedData.recording(reference.get("file").asText())) {
            List<String> names = recording.header().channels().stream()
                    .map(c -> StandardSites.key(c.name()))
                    .toList();
            return recording
                    .read(new int[] {names.indexOf(reference.get("channel").asText())}, 0, (int)
                            recording.header().samples())[0];
        }
    }
}
