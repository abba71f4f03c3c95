package dev.rolandic.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import dev.rolandic.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ButterworthBandTest {
    /** Forward and back, the gain is 1 / (1 + x^2n), where x is the prototype's frequency. */
    @ParameterizedTest
    @CsvSource({
        "1, 30, 0.5, 4",
        "1, 30, 1, 4",
        "1, 30, 10, 4",
        "1, 30, 30, 2",
        "1, 30, 40, 8",
        "0, 30, 35, 4",
        "1, Infinity, 0.8, 4"
    })
    void aSineKeepsItsPhaseAndTakesTheTheoreticalGain(double low, double high, double hz, int order) {
        double at = Math.tan(Math.PI * hz / 256);
        double from = Math.tan(Math.PI * low / 256);
        double to = Double.isFinite(high) ? Math.tan(Math.PI * high / 256) : 1e9;
        double gain = 1 / (1 + Math.pow((at * at - from * to) / (at * (to - from)), 2 * order));
        float[] sine = Signals.sine(20_000, hz / 256);

        float[] filtered = Butterworth.passing(order, new Range(low, high), 256).apply(sine);

        for (int t = 9000; t < 11_000; t++) {
            assertThat((double) filtered[t]).isCloseTo(gain * sine[t], within(1e-5));
        }
    }
}
