package dev.rolandic.clean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import dev.rolandic.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadSegmentsTest {
    private static final int RATE_HZ = 120;

    /** A minute of noise, ten times larger in so many of its 20 channels from 30 to 32 s, given in blocks. */
    private static List<Range> find(int disturbed, int blockSeconds) {
        float[][] signals = Signals.white(1, 20, 60 * RATE_HZ, new Random(3))[0];
        for (int c = 0; c < disturbed; c++) {
            for (int t = 30 * RATE_HZ; t < 32 * RATE_HZ; t++) {
                signals[c][t] *= 10;
            }
        }
        BadSegments test = new BadSegments(RATE_HZ);
        test.startAt(100);
        Arrays.stream(MotorRun.windows(signals, blockSeconds * RATE_HZ, RATE_HZ).data())
                .forEach(block -> test.add(block, 0));
        return test.find(7, 0.25, seconds -> false);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6, 60})
    void marksEveryWindowThatHoldsPartOfABurstWhateverTheBlocks(int blockSeconds) {
        assertThat(find(6, blockSeconds)).singleElement().satisfies(bad -> {
            assertThat(bad.from()).isCloseTo(130 - 2.0 / 3, within(1e-9));
            assertThat(bad.to()).isCloseTo(132 + 2.0 / 3, within(1e-9));
        });
    }

    @Test
    void aRunThatIsMostlyPausedOrMarkedKeepsItsRealSignal() {
        float[][] signals = Signals.white(1, 8, 60 * RATE_HZ, new Random(3))[0];
        for (float[] signal : signals) {
            Arrays.fill(signal, 0, 25 * RATE_HZ, 0);
            Arrays.fill(signal, 25 * RATE_HZ, 45 * RATE_HZ, 0.02f);
        }
        BadSegments test = new BadSegments(RATE_HZ);
        test.startAt(0);
        test.add(signals, 0);
        assertThat(test.find(7, 0.25, seconds -> seconds.to() > 25 && seconds.from() < 45))
                .isEmpty();
    }

    @Test
    void passesABurstInAQuarterOfTheChannels() {
        assertThat(find(5, 60)).isEmpty();
    }
}
