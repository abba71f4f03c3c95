package dev.rolandic.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.NullStudies;
import dev.rolandic.Range;
import dev.rolandic.Signals;
import dev.rolandic.recording.Epochs;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.PermutationTest;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SingleTrialsTest {
    private static final Morlet WAVELET = new Morlet(new Range(10, 10), 1, new Range(3, 20), new Range(3, 40), 0.1);

    /** A signal mixed with as much noise has a coherence of 1/√2 with itself. Only a lag makes the index rise. */
    @ParameterizedTest
    @CsvSource({"0,1,0.707,0", "3,1,0.707,0.94", "3,0,0,0"})
    void couplingIsThatOfTheMixture(int lagSamples, float share, double coherence, double phaseLagIndex) {
        float[][][] trials = Signals.white(3000, 2, 240, new Random(1));
        for (float[][] trial : trials) {
            IntStream.range(lagSamples, 240).forEach(t -> trial[1][t] += share * trial[0][t - lagSamples]);
        }
        SingleTrials.Coupling coupling =
                new SingleTrials(new Epochs(trials, 120, -120), WAVELET, new double[] {0}).coupling();
        assertThat(coupling.coherence()[0][0]).isCloseTo(coherence, within(0.04));
        // For Gaussian signals the index is 2i / (1 + i²), where i is the imaginary part of coherency (Nolte et al.
        // 2020).
        assertThat(coupling.phaseLagIndex()[0][0]).isCloseTo(phaseLagIndex, within(0.06));
    }

    @Test
    void onePersonsTestOfAWindowAgainstAShorterBaselineHasItsNominalRateAndFindsAFall() {
        new NullStudies(1500, 2).assertCalibrated(random -> onePerson(1, random));
        new NullStudies(50, 3).assertFinds(0.9, random -> onePerson(0.6f, random));
    }

    /** The p of 30 trials whose amplitude changes by this factor at the event. */
    private static double onePerson(float factor, Random random) {
        float[][][] trials = Signals.white(30, 1, 160, random);
        Arrays.stream(trials).forEach(trial -> IntStream.range(80, 160).forEach(t -> trial[0][t] *= factor));
        SingleTrials power =
                new SingleTrials(new Epochs(trials, 40, -80), WAVELET, Grid.multiples(new Range(-1.5, 1.5), 0.1));
        double[][] changes = IntStream.range(0, 30)
                .mapToObj(trial -> power.decibels(trial)[0])
                .map(course -> new double[] {
                    Descriptive.mean(Arrays.copyOfRange(course, 15, 31)) - Descriptive.mean(Arrays.copyOf(course, 10))
                })
                .toArray(double[][]::new);
        return PermutationTest.ofMean(30, 200, random.nextLong()).test(changes).p()[0];
    }
}
