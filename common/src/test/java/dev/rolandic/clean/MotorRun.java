package dev.rolandic.clean;

import dev.rolandic.SharedData;
import dev.rolandic.Signals;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Epochs;
import dev.rolandic.recording.Recording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The first run of one person of the motor data. */
record MotorRun(List<String> names, float[][] signals) {
    static final int RATE_HZ = 160;

    static MotorRun of(String subject) {
        try (Recording recording = SharedData.recording("data/motor-eeg/" + subject + "/" + subject + "R03.edf")) {
            return new MotorRun(
                    recording.header().channels().stream()
                            .map(channel -> StandardSites.find(channel.name())
                                    .orElseThrow()
                                    .name())
                            .toList(),
                    recording.read(IntStream.range(0, 64).toArray(), 0, 120 * RATE_HZ));
        }
    }

    static float[][] part(float[][] signals, int from, int to) {
        return Arrays.stream(signals)
                .map(signal -> Arrays.copyOfRange(signal, from, to))
                .toArray(float[][]::new);
    }

    static Epochs windows(float[][] signals, int samples, double rateHz) {
        return new Epochs(
                IntStream.range(0, signals[0].length / samples)
                        .mapToObj(w -> part(signals, w * samples, (w + 1) * samples))
                        .toArray(float[][][]::new),
                rateHz,
                0);
    }

    static float[] difference(float[] a, float[] b) {
        return Signals.of(a.length, t -> a[t] - b[t]);
    }
}
