package dev.rolandic.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import dev.rolandic.ecog.HilbertBank;
import dev.rolandic.signal.FirFilter;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeechCortexTest {
    /**
     * The standard deviations are of log high gamma, averaged over a window, between the grips of data/grip-ecog. They were
     * measured with SciPy on its six surface contacts, after a common average.
     */
    @ParameterizedTest
    @CsvSource({"0,0.278", "0.1,0.220", "0.5,0.125"})
    void highGammaAtRestVariesAsMuchAsInARealRecording(double windowSeconds, double real) {
        float[] signal = SpeechCortex.field(new float[600 * SpeechCortex.RATE_HZ], 0, new SplittableRandom(1));
        HilbertBank bank = new HilbertBank(
                List.of(new Range(70, 150)),
                8,
                SpeechCortex.RATE_HZ,
                FirFilter.notching(60, Double.POSITIVE_INFINITY, SpeechCortex.RATE_HZ));
        float[] envelope = bank.envelopes(
                        (from, to) -> new float[][] {Arrays.copyOfRange(signal, (int) from, (int) to)},
                        1,
                        signal.length)[0][0];
        int window = Math.max(1, (int) (windowSeconds * bank.rateHz()));
        double[] means = IntStream.range(0, envelope.length / window)
                .mapToDouble(w -> IntStream.range(w * window, (w + 1) * window)
                                .mapToDouble(t -> Math.log(envelope[t]))
                                .sum()
                        / window)
                .toArray();
        assertThat(Descriptive.standardDeviation(means) / real).isBetween(0.95, 1.15);
    }

    @Test
    void aProfileHasNoCorner() {
        for (SpeechCortex.Profile profile : SpeechCortex.PROFILES) {
            double[] course = IntStream.range(-1000, 3000)
                    .mapToDouble(ms -> profile.at(ms / 1000.0, 0.916, 1))
                    .toArray();
            for (int t = 2; t < course.length; t++) {
                // At a corner of the flattest trapezoid with these timings, the slope would jump by 0.0008 per ms.
                assertThat(course[t] - course[t - 1]).isCloseTo(course[t - 1] - course[t - 2], within(0.0004));
            }
        }
    }
}
