package dev.rolandic.clean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rolandic.Signals;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.signal.Referencing;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BssCcaTest {
    @Test
    void removesWhatMneDenoiseRemovesFromARealTrial() {
        float[][] recorded = MotorRun.part(MotorRun.of("S005").signals(), 1600, 2720);
        float[][] cleaned = MotorRun.part(recorded, 0, 1120);
        new BssCca(recorded).last(20).apply(cleaned);
        // mne-denoise 0.0.3, compute_bss_cca(x, lag_samples=1, n_remove=20), which keeps each channel's mean.
        assertThat(Arrays.copyOfRange(
                        Descriptive.centred(Matrices.toDoubles(MotorRun.difference(recorded[40], cleaned[40]))),
                        500,
                        508))
                .containsExactly(
                        new double[] {-7.914, -14.474, 4.019, 8.346, 3.54, 0.747, -3.621, 7.642}, within(0.15));
        Map.of(8, 2.905, 40, 11.491, 61, 6.615)
                .forEach((c, microvolts) -> assertThat(
                                BadChannels.deviation(MotorRun.difference(recorded[c], cleaned[c])))
                        .isCloseTo(microvolts, withinPercentage(1)));
    }

    @Test
    void removesAtMostHalfOfTheTrueRank() {
        float[][] signals = Signals.white(1, 13, 1000, new Random(1))[0];
        int[] all = IntStream.range(0, 12).toArray();
        Referencing.subtractMean(signals, all, all);
        Arrays.fill(signals[12], 0);
        assertThat(new BssCca(signals)
                        .flatterThan(-0.59, 250, OptionalDouble.empty())
                        .count())
                .isEqualTo(11 / 2);
    }

    @Test
    void findsNothingInSignalsThatAreFlat() {
        assertThat(new BssCca(new float[4][100])
                        .flatterThan(-0.59, 250, OptionalDouble.empty())
                        .count())
                .isZero();
    }
}
