package dev.rolandic.clean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rolandic.Signals;
import dev.rolandic.signal.BadChannels;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZapLineTest {
    private static final int RATE_HZ = 500;
    private static final int SAMPLES = 60 * RATE_HZ;

    private static float[][] noise() {
        return Signals.white(1, 32, SAMPLES, new Random(1))[0];
    }

    private static ZapLine clean(float[][] signals, double lineHz) {
        ZapLine zapLine = ZapLine.fit(MotorRun.windows(signals, 5 * RATE_HZ, RATE_HZ), lineHz, OptionalInt.empty());
        zapLine.apply(signals);
        return zapLine;
    }

    @Test
    void removesWhatMeegkitRemovesFromARealRecording() {
        float[][] recorded = MotorRun.of("S007").signals();
        float[][] cleaned = MotorRun.part(recorded, 0, recorded[0].length);
        ZapLine.fit(MotorRun.windows(recorded, 800, 160), 60, OptionalInt.of(2)).apply(cleaned);
        // To 1% of the amplitude: meegkit 0.2.0, dss_line(x, 60, 160, nremove=2), on the same 120 s. Two sources are
        // nearly pure hum, so their
        // order is arbitrary.
        assertThat(Arrays.copyOfRange(MotorRun.difference(recorded[10], cleaned[10]), 8000, 8008))
                .containsExactly(
                        new float[] {35.872f, -29.838f, 18.514f, 10.838f, -35.922f, 38.185f, -17.258f, -15.497f},
                        within(0.4f));
        Map.of(0, 25.409, 10, 27.07, 61, 22.6)
                .forEach((c, microvolts) -> assertThat(
                                BadChannels.deviation(MotorRun.difference(recorded[c], cleaned[c])))
                        .isCloseTo(microvolts, withinPercentage(1)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 60})
    void findsAndRemovesHumWhosePhaseDiffersBetweenElectrodesWithLargeOffsets(double lineHz) {
        float[][] brain = noise();
        float[][] signals = IntStream.range(0, brain.length)
                .mapToObj(c -> Signals.of(
                        SAMPLES,
                        t -> brain[c][t]
                                + 1000 * c
                                + (5 + c % 7) * Math.sin(2 * Math.PI * lineHz * t / RATE_HZ + 0.1 * c)))
                .toArray(float[][]::new);
        assertThat(LineNoise.detect(MotorRun.windows(signals, 5 * RATE_HZ, RATE_HZ)))
                .hasValue(lineHz);
        // A sine of any phase is a sum of two sources. A fractional boxcar lets a trace of it into the smooth part.
        assertThat(clean(signals, lineHz).sources().count()).isEqualTo(2);
        assertThat(LineNoise.peakDb(MotorRun.windows(signals, 5 * RATE_HZ, RATE_HZ), lineHz))
                .isBetween(-1.0, LineNoise.EVIDENT_DB);
        assertThat(Signals.correlation(signals[9], brain[9])).isGreaterThan(0.93);
    }

    @Test
    void aChannelThatDropsOutStaysFlatAndOneThatIsNotFiniteSpoilsNoOther() {
        float[][] brain = noise();
        float[][] signals = Arrays.stream(brain)
                .map(own -> Signals.of(SAMPLES, t -> own[t] + 9 * Math.sin(2 * Math.PI * t / 10)))
                .toArray(float[][]::new);
        ZapLine zapLine = ZapLine.fit(MotorRun.windows(signals, 5 * RATE_HZ, RATE_HZ), 50, OptionalInt.empty());
        Arrays.fill(signals[3], 1000, 2000, 7);
        signals[4][5000] = Float.NaN;
        zapLine.apply(signals);
        assertThat(Arrays.copyOfRange(signals[3], 1010, 2000)).containsOnly(7);
        assertThat(signals[4][5000]).isNaN();
        assertThat(Signals.correlation(signals[5], brain[5])).isGreaterThan(0.93);
    }

    @ParameterizedTest
    @ValueSource(ints = {125, 128})
    void findsHumOf60HzNearTheNyquistFrequencyInOneChannelOfFour(int rateHz) {
        float[][] signals = Signals.white(1, 4, 60 * rateHz, new Random(1))[0];
        float[] quiet = signals[0];
        signals[0] = Signals.of(quiet.length, t -> quiet[t] + 3 * Math.sin(2 * Math.PI * 60 * t / rateHz));
        assertThat(LineNoise.detect(MotorRun.windows(signals, 5 * rateHz, rateHz)))
                .hasValue(60);
    }

    @Test
    void leavesARecordingWithoutHumAsItIs() {
        float[][] signals = noise();
        assertThat(LineNoise.detect(MotorRun.windows(signals, 5 * RATE_HZ, RATE_HZ)))
                .isEmpty();
        clean(signals, 50);
        assertThat(signals).isDeepEqualTo(noise());
    }
}
