package dev.rolandic.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import dev.rolandic.Signals;
import dev.rolandic.recording.Epochs;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpectrumTest {
    private static final double[] HZ = Grid.multiples(new Range(3, 34), 1);

    @Test
    void whiteNoiseHasItsTheoreticalDensity() {
        for (Spectrum spectrum : Welch.spectra(new Epochs(Signals.white(200, 3, 1000, new Random(1)), 200, 0), HZ, 1)) {
            assertThat(spectrum.decibels())
                    .containsExactly(
                            Arrays.stream(HZ)
                                    .map(f -> 10 * Math.log10(1 / 100.0))
                                    .toArray(),
                            within(0.4));
        }
    }

    @Test
    void aSineShowsItsPowerAtItsFrequency() {
        Spectrum spectrum = Welch.spectra(new Epochs(new float[][][] {{Signals.sine(1600, 12 / 160.0)}}, 160, 0), HZ, 1)
                .get(0);
        assertThat(Arrays.stream(spectrum.decibels())
                        .map(db -> Math.pow(10, db / 10))
                        .sum())
                .isCloseTo(0.5, within(1e-3));
        assertThat(spectrum.peak(new Range(8, 13)).frequencyHz()).isEqualTo(12);
    }

    @Test
    void peaksAreMeasuredFromTheBackground() {
        Spectrum spectrum = new Spectrum(
                HZ,
                Arrays.stream(HZ)
                        .map(f -> 20
                                - 15 * Math.log10(f)
                                + 8 * Math.exp(-0.5 * Math.pow(f - 10, 2))
                                + 3 * Math.exp(-0.5 * Math.pow((f - 21) / 2, 2)))
                        .toArray());
        assertThat(spectrum.peak(new Range(8, 13)).heightDb()).isCloseTo(8, within(0.2));
        assertThat(spectrum.peak(new Range(17, 30)).heightDb()).isCloseTo(3, within(0.2));
    }

    @Test
    void muscleAtHighFrequenciesDoesNotTurnTheBackgroundUpwards() {
        double[] background = new Spectrum(
                        HZ,
                        Arrays.stream(HZ)
                                .map(f -> 10 * Math.log10(30 / (f * f) + Math.min(f, 25) / 80))
                                .toArray())
                .background();
        assertThat(background[0]).isGreaterThan(background[HZ.length - 1]);
    }
}
