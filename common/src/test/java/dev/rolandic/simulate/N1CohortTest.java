package dev.rolandic.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rolandic.signal.Referencing;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;

class N1CohortTest {
    private static final int RATE_HZ = 250;
    private static final int PIECE = RATE_HZ / 5;
    private static final int PIECES = 80;

    /**
     * The 8.2 µV come from NumPy on the children of Scharf et al. (2022): the 200 ms before the sound under the average
     * reference, less the grand average, times the root of the trial count, in the Fourier bins from 5 to 35 Hz.
     */
    @Test
    void theBackgroundIsAsStrongAsThatOfRealChildren() {
        Random random = new Random(1);
        float[][] signals = N1Cohort.withBackground(
                List.of(), Cap.asWorn(SensorLayout.NET, 0, random), new Noise(random, PIECE * PIECES, RATE_HZ), random);
        int[] all = IntStream.range(0, signals.length).toArray();
        Referencing.subtractMean(signals, all, all);
        double power = 0;
        for (float[] signal : signals) {
            for (int piece = 0; piece < PIECES; piece++) {
                for (int bin = 1; bin <= 7; bin++) {
                    Complex sum = Complex.ZERO;
                    for (int t = 0; t < PIECE; t++) {
                        sum = sum.add(ComplexUtils.polar2Complex(1, 2 * Math.PI * bin * t / PIECE)
                                .multiply((double) signal[piece * PIECE + t]));
                    }
                    power += 2 * Math.pow(sum.abs() / PIECE, 2);
                }
            }
        }
        assertThat(Math.sqrt(power / PIECES / signals.length)).isCloseTo(8.2, withinPercentage(10));
    }
}
