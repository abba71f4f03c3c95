package dev.rolandic.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.Signals;
import dev.rolandic.recording.Epochs;
import dev.rolandic.recording.Recording;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against MNE-Python 1.13.2, mne-connectivity 0.9.0 and specparam 2.0.0rc7, on C3, C4 and Oz in 120 s of a motor run. */
class SignalMeasuresTest {
    private static final int RATE_HZ = 160;
    private static final int SAMPLES = 2 * RATE_HZ;

    private static float[][] recorded() {
        try (Recording recording = SharedData.recording("data/motor-eeg/S001/S001R03.edf")) {
            return recording.read(new int[] {8, 12, 61}, 0, 60 * SAMPLES);
        }
    }

    private static float[][][] segments(float[][] signals) {
        return IntStream.range(0, signals[0].length / SAMPLES)
                .mapToObj(e -> Arrays.stream(signals)
                        .map(signal -> Arrays.copyOfRange(signal, e * SAMPLES, (e + 1) * SAMPLES))
                        .toArray(float[][]::new))
                .toArray(float[][][]::new);
    }

    private static CrossSpectra cross(float[][] signals, double... frequenciesHz) {
        return new Periodograms(Tapers.slepian(SAMPLES, 2), frequenciesHz, RATE_HZ).cross(segments(signals));
    }

    @Test
    void welchAndMultitaperDensitiesAreMnes() {
        double[] frequenciesHz = {4, 10, 20};
        assertThat(new Periodograms(Tapers.hamming(SAMPLES), frequenciesHz, RATE_HZ).density(recorded())[0])
                .containsExactly(new double[] {143.8251, 30.2805, 12.1093}, within(0.005));
        assertThat(new Periodograms(Tapers.slepian(SAMPLES, 2), frequenciesHz, RATE_HZ)
                        .density(segments(recorded()))[0])
                .containsExactly(new double[] {143.9114, 31.4759, 13.4946}, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, 0.8219, -0.0105, -0.0439",
        "1, 1, 0.7492, 0.0537, 0.0543",
        "2, 0, 0.6501, -0.0214, -0.0272",
        "2, 1, 0.5632, 0.0298, -0.0211"
    })
    void couplingIsMneConnectivitys(int other, int frequency, double coherence, double imaginary, double wpli) {
        CrossSpectra cross = cross(recorded(), 10, 12);
        assertThat(new double[] {
                    cross.coherence(0, other, frequency),
                    cross.imaginaryCoherence(0, other, frequency),
                    cross.debiasedWpli(0, other, frequency)
                })
                .containsExactly(new double[] {coherence, imaginary, wpli}, within(2e-4));
    }

    /** Ours takes every second sample of the envelopes. */
    @Test
    void envelopeCorrelationIsMneConnectivitys() {
        double[][] correlations =
                EnvelopeCorrelation.of(new Epochs(segments(recorded()), RATE_HZ, 0), new Range(13, 30));
        assertThat(new double[] {correlations[0][1], correlations[0][2], correlations[1][2]})
                .containsExactly(new double[] {0.0283, 0.0333, 0.0231}, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"0, 3.0706, 1.6716, 12.7772", "1, 2.9615, 1.6553, 13.0019", "2, 2.9862, 1.5662, 12.238"})
    void theAperiodicFitIsSpecparams(int channel, double offset, double exponent, double tallestHz) {
        double[] frequenciesHz = Grid.multiples(new Range(2, 40), 0.5);
        Specparam fit = Specparam.fit(
                frequenciesHz,
                new Welch(frequenciesHz, 2, RATE_HZ).density(recorded())[channel],
                new Specparam.Limits(new Range(1, 8), 6, 0.1, 2));
        assertThat(new double[] {fit.offset(), fit.exponent()})
                .containsExactly(new double[] {offset, exponent}, within(0.01));
        assertThat(fit.tallestIn(new Range(7, 14)).orElseThrow().centreHz()).isCloseTo(tallestHz, within(0.1));
    }

    @Test
    void aPowerLawHasNoPeak() {
        double[] frequenciesHz = Grid.multiples(new Range(2, 40), 0.5);
        Specparam fit = Specparam.fit(
                frequenciesHz,
                Arrays.stream(frequenciesHz).map(hz -> 100 * Math.pow(hz, -1.5)).toArray(),
                new Specparam.Limits(new Range(1, 8), 6, 0.1, 2));
        assertThat(fit.exponent()).isCloseTo(1.5, within(1e-9));
        assertThat(fit.tallestIn(new Range(7, 13))).isEmpty();
    }

    @Test
    void volumeConductionGivesCoherenceAloneAndALagGivesTheOthers() {
        int samples = 400 * SAMPLES;
        float[][] noise = Signals.white(1, 4, samples, new Random(1))[0];
        // Four samples are a quarter of a cycle at 10 Hz.
        float[][] signals = IntStream.range(0, 3)
                .mapToObj(c -> Signals.of(samples, t -> 2 * noise[3][Math.max(0, c == 2 ? t - 4 : t)] + noise[c][t]))
                .toArray(float[][]::new);
        CrossSpectra cross = cross(signals, 10);
        assertThat(cross.coherence(0, 1, 0)).isCloseTo(0.8, within(0.04));
        assertThat(cross.imaginaryCoherence(0, 1, 0)).isCloseTo(0, within(0.04));
        assertThat(cross.debiasedWpli(0, 1, 0)).isCloseTo(0, within(0.04));
        assertThat(cross.imaginaryCoherence(0, 2, 0)).isCloseTo(0.8, within(0.04));
        assertThat(cross.debiasedWpli(0, 2, 0)).isGreaterThan(0.95);
    }

    /** A baseline of one point against a long window, with few trials, is where the plain log ratio is most biased. */
    @Test
    void theChangeOfNoiseIsZeroOnAverageEvenWithSixTrials() {
        Morlet morlet = new Morlet(new Range(10, 10), 1, new Range(5, 5), new Range(3, 40), 0.2);
        double[] times = morlet.timesSeconds(new Range(0, 3));
        int people = 3000;
        PowerRatios ratios =
                new PowerRatios(new Epochs(Signals.white(6, people, 150, new Random(2)), 50, 0), morlet, times);
        double mean = IntStream.range(0, people)
                .mapToDouble(p -> ratios.decibels(
                        p, new int[] {0}, IntStream.range(3, times.length).toArray(), new int[] {0}))
                .average()
                .orElseThrow();
        // Without the jackknife it would be about 4.34 / (2 · 6) = 0.36 dB. Its standard error is 0.035 dB.
        assertThat(mean).isCloseTo(0, within(0.12));
    }
}
