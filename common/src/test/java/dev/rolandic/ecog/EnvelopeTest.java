package dev.rolandic.ecog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.Signals;
import dev.rolandic.TestFile;
import dev.rolandic.format.labels.LabelFile;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import dev.rolandic.signal.FirFilter;
import dev.rolandic.stats.MeanCourse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopeTest {
    @ParameterizedTest
    @ValueSource(doubles = {500, 1000, 1017.25})
    void aSwellingToneGivesItsAmplitudeAcrossBlocksAndMainsHumNothing(double rateHz) {
        DoubleUnaryOperator swell = seconds -> 10 + 3 * Math.sin(2 * Math.PI * 0.2 * seconds);
        float[] signal = Signals.of(
                (int) (40 * rateHz),
                t -> 500
                        + swell.applyAsDouble(t / rateHz) * Math.sin(2 * Math.PI * 110 * t / rateHz)
                        + 50 * Math.sin(2 * Math.PI * 120 * t / rateHz));
        // One sub-band, whose geometric centre is the tone.
        HilbertBank bank = new HilbertBank(
                List.of(new Range(100, 121)), 1, rateHz, FirFilter.notching(60, Double.POSITIVE_INFINITY, rateHz));
        float[] envelope = bank.envelopes(
                        (from, to) -> new float[][] {Arrays.copyOfRange(signal, (int) from, (int) to)},
                        1,
                        signal.length)[0][0];
        for (int t = (int) (2 * bank.rateHz()); t < 38 * bank.rateHz(); t++) {
            assertThat((double) envelope[t]).isCloseTo(swell.applyAsDouble(t / bank.rateHz()), within(0.1));
        }
    }

    @Test
    void pureNoiseIsRejectedAtTheNominalRateAndFarMoreLeavesItsOwnBaselinesInterval() {
        int electrodes = 400;
        int trials = 20;
        Random random = new Random(1);
        HilbertBank bank = new HilbertBank(List.of(new Range(70, 150)), 8, 400, Optional.empty());
        int samples = (int) (3 * bank.rateHz());
        double[][] changes = new double[trials][0];
        List<double[]> means = new ArrayList<>();
        for (int e = 0; e < electrodes; e++) {
            float[] noise = Signals.of(400 * (3 * trials + 2), t -> random.nextFloat());
            float[] envelope = bank.envelopes(
                            (from, to) -> new float[][] {Arrays.copyOfRange(noise, (int) from, (int) to)},
                            1,
                            noise.length)[0][0];
            MeanCourse mean = new MeanCourse();
            for (int trial = 0; trial < trials; trial++) {
                float[] own = Arrays.copyOfRange(
                        envelope, trial * samples + samples / 3, (trial + 1) * samples + samples / 3);
                float[] baseline = Arrays.copyOf(own, samples / 6);
                changes[trial] = DoubleStream.concat(
                                Arrays.stream(changes[trial]),
                                Responsiveness.changes(own, samples / 3, baseline, bank.rateHz()))
                        .toArray();
                mean.add(Responsiveness.zScores(own, baseline));
            }
            means.add(mean.mean());
        }
        // 20 are expected, with a standard deviation of 4.4.
        assertThat(Arrays.stream(Responsiveness.p(changes, electrodes, 500, 1))
                        .filter(p -> p <= 0.05)
                        .count())
                .isBetween(8L, 32L);
        KalmanTrends filter = new KalmanTrends(samples / 6, bank.rateHz());
        double threshold = filter.threshold(means);
        assertThat(means.stream()
                        .filter(trace -> filter.responds(trace, threshold))
                        .count())
                .isGreaterThan(electrodes / 2);
    }

    @ParameterizedTest
    @CsvSource({"bobby.wav,bobby_words.TextGrid", "mary.wav,mary.TextGrid"})
    void theOnsetOfRealSpeechIsThatOfItsFirstWord(String sound, String words) {
        try (Recording audio = SharedData.recording("data/speech-audio/" + sound)) {
            double first = LabelFile.read(TestFile.of(SharedData.path("data/speech-audio/" + words)), "word")
                    .get(0)
                    .onsetSeconds();
            assertThat(Sound.of(audio, new int[] {0}).onsetsSeconds(0.1, 0.3))
                    .containsExactly(new double[] {first}, within(0.06));
        }
    }

    @Test
    void aClickIsNoOnsetAndNorIsASecondSyllable() {
        Random random = new Random(1);
        List<Range> sounds =
                List.of(new Range(0.9, 0.905), new Range(1, 1.2), new Range(1.4, 1.6), new Range(2.5, 2.8));
        float[] signal = Signals.of(
                32_000,
                t -> 2048
                        + random.nextGaussian()
                                * (sounds.stream().anyMatch(span -> span.contains(t / 8000.0)) ? 100 : 1));
        assertThat(Sound.of(
                                Signals.recording(new float[][] {signal}, 8000, List.of(new Segment(0, signal.length))),
                                new int[] {0})
                        .onsetsSeconds(0.1, 0.3))
                .containsExactly(new double[] {1, 2.5}, within(0.012));
    }
}
