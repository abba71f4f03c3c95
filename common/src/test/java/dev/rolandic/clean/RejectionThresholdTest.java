package dev.rolandic.clean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Signals;
import dev.rolandic.recording.Epochs;
import dev.rolandic.signal.Rejection;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RejectionThresholdTest {
    @Test
    void isTheBestOfAllCandidatesByAutorejectsOwnScore() {
        Epochs seconds = MotorRun.windows(MotorRun.of("S001").signals(), 160, 160);
        // autoreject 0.5.1's _GlobalAutoReject, cross-validated at every size. Its partial search stops at 617 µV,
        // which scores worse.
        assertThat(RejectionThreshold.learn(new Epochs(seconds.data(), 160, -32)))
                .isCloseTo(790, within(0.01));
    }

    @Test
    void keepsTheCleanEpochsAndDropsNineInTenOfThoseWithAnArtefact() {
        float[][][] epochs = Signals.white(200, 4, 100, new Random(5));
        for (int e = 3; e < epochs.length; e += 10) {
            Arrays.fill(epochs[e][e % 4], 40, 60, 30);
        }
        Rejection limit = new Rejection(RejectionThreshold.learn(new Epochs(epochs, 100, -20)), true);
        int[] dropped = IntStream.range(0, epochs.length)
                .filter(e -> limit.reason(epochs[e], new int[] {0, 1, 2, 3}, List.of("a", "b", "c", "d"))
                        .isPresent())
                .toArray();
        assertThat(Arrays.stream(dropped)).hasSizeGreaterThanOrEqualTo(18).allMatch(e -> e % 10 == 3);
    }
}
