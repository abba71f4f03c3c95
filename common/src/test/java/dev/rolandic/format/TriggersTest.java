package dev.rolandic.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.Signals;
import dev.rolandic.recording.Calibration;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TriggersTest {
    private final List<String> warnings = new ArrayList<>();

    /** A trigger channel at 1 kHz that holds each value for so many samples: value, samples, value, samples. */
    private static Recording holding(Optional<Calibration> calibration, int... pairs) {
        double[] stored = IntStream.range(0, pairs.length / 2)
                .flatMap(i -> IntStream.generate(() -> pairs[2 * i]).limit(pairs[2 * i + 1]))
                .asDoubleStream()
                .toArray();
        float[] values = Signals.of(
                stored.length,
                t -> calibration
                        .map(c -> stored[(int) t] * c.gain() + c.offset())
                        .orElse(stored[(int) t]));
        Header header = new Header(
                        "",
                        List.of(new Channel("STI", ChannelType.TRIGGER, "", 1000)),
                        1000,
                        List.of(new Segment(0, values.length)),
                        List.of())
                .withCalibrations(calibration.stream().toList());
        return new OpenRecording(
                header,
                List.of(),
                (channels, first, count) ->
                        new float[][] {Arrays.copyOfRange(values, (int) first, (int) first + count)},
                () -> {});
    }

    private List<String> decode(Recording recording, Triggers.Rules rules) {
        return Triggers.of(recording, rules, warnings).stream()
                .map(event -> event.label() + "@" + Math.round(1000 * event.onsetSeconds()))
                .toList();
    }

    private List<String> decode(int... pairs) {
        return decode(holding(Optional.empty(), pairs), Triggers.Rules.USUAL);
    }

    @Test
    void overlappingCodesAreEachOneEventWhicheverEndsFirst() {
        assertThat(decode(
                        0, 100, 5, 10, 69, 10, 5, 10, 0, 70, 6, 10, 70, 10, 64, 10, 0, 70, 64, 10, 69, 10, 64, 10, 0,
                        70))
                .containsExactly("5@100", "64@110", "6@200", "64@210", "64@300", "5@310");
        assertThat(warnings).isEmpty();
    }

    @Test
    void codesThatFollowEachOtherDirectlyAreNotTakenForAnOverlap() {
        assertThat(decode(0, 100, 4, 10, 6, 10, 0, 80, 6, 10, 4, 10, 0, 80))
                .containsExactly("4@100", "6@110", "6@200", "4@210");
        assertThat(decode(0, 10, 4, 50, 6, 50, 4, 50, 6, 50)).containsExactly("4@10", "6@60", "4@110", "6@160");
    }

    @Test
    void linesThatIdleHighAreNoEventAndTheUpperOnesNoPartOfACode() {
        assertThat(decode(0x3000, 100, 0x3015, 10, 0x3000, 90, 0x3016, 10, 0x3000, 90))
                .containsExactly("21@100", "22@200");
        assertThat(warnings).isEmpty();
        assertThat(decode(255, 100, 21, 10, 255, 90, 22, 10, 255, 90)).containsExactly("21@100", "22@200");
        assertThat(warnings).singleElement().asString().contains("idles at 255");
    }

    @Test
    void aStudyThatNamesTheStoredValueKeepsItAndAMaskLeavesLinesOut() {
        Recording recording = holding(Optional.empty(), 0xFF40, 100, 0xFF45, 10, 0xFF40, 90);
        assertThat(decode(recording, new Triggers.Rules(OptionalInt.empty(), OptionalDouble.empty(), Set.of("65349"))))
                .containsExactly("65349@100");
        assertThat(decode(recording, new Triggers.Rules(OptionalInt.of(15), OptionalDouble.empty(), Set.of())))
                .containsExactly("5@100");
    }

    @Test
    void valuesThatPassWhileLinesSwitchAreNoCodes() {
        assertThat(decode(0, 100, 4, 1, 6, 1, 7, 8, 0, 90, 12, 9, 8, 1, 0, 90)).containsExactly("7@100", "12@200");
        assertThat(decode(0, 100, 4, 1, 0, 99, 6, 1, 0, 99)).containsExactly("4@100", "6@200");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aLoneSpikeAmongLongPulsesIsPointedOutAndTheShortestPulseRemovesIt() {
        int[] levels = {0, 100, 7, 10, 0, 40, 2, 1, 0, 49, 7, 4, 0, 1, 7, 5, 0, 90};
        assertThat(decode(levels)).contains("2@150");
        assertThat(warnings).singleElement().asString().contains("single sample", "triggers.shortest");
        assertThat(decode(
                        holding(Optional.empty(), levels),
                        new Triggers.Rules(OptionalInt.empty(), OptionalDouble.of(0.003), Set.of())))
                .containsExactly("7@100", "7@200");
    }

    @Test
    void storedIntegersAreTheCodesUnlessTheScaledValuesAreWhole() {
        for (Calibration eeg :
                List.of(new Calibration(0.0488, 0), new Calibration(0.195, 0.0975), new Calibration(1000, 0))) {
            assertThat(decode(holding(Optional.of(eeg), 0, 100, 3, 10, 0, 90, 77, 10, 0, 90), Triggers.Rules.USUAL))
                    .containsExactly("3@100", "77@200");
        }
        Calibration fullRange = new Calibration(255.0 / 65535, 255.0 * 32768 / 65535);
        assertThat(decode(
                        holding(Optional.of(fullRange), -32768, 100, -32768 + 3 * 257, 10, -32768, 90),
                        Triggers.Rules.USUAL))
                .containsExactly("3@100");
    }

    @Test
    void anAnalogueChannelGivesAWarningAndNoCodes() {
        assertThat(decode(IntStream.range(0, 4000)
                        .map(i -> i % 2 == 0 ? i % 14 : 1)
                        .toArray()))
                .isEmpty();
        assertThat(warnings).singleElement().asString().contains("STI changes all the time");
    }
}
