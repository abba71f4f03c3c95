package dev.rolandic.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignFlipsTest {
    @Test
    void fewSubjectsGiveTheExactTest() {
        // Of the 32 sign patterns, 2 reach |15|, and 6 reach |11|: those that flip nothing, the 1, or the 2.
        SignFlips.Result result =
                new SignFlips(5, 2000, 1).test(new double[][] {{1, 1, 0}, {2, -2, 0}, {3, 3, 0}, {4, 4, 0}, {5, 5, 0}});
        assertThat(result.p()).containsExactly(2 / 32.0, 6 / 32.0, 1);
        assertThat(result.t()[0]).isCloseTo(3 / Math.sqrt(2.5 / 5), within(1e-12));
        assertThat(result.effectSize()[0]).isCloseTo(3 / Math.sqrt(2.5), within(1e-12));
    }

    @Test
    void aSampledPIsNeverZero() {
        double[][] values =
                IntStream.range(0, 60).mapToObj(s -> new double[] {100 + s}).toArray(double[][]::new);
        assertThat(new SignFlips(60, 2000, 1).test(values).p()).containsExactly(1 / 2001.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 30})
    void nullMapsAreRejectedAtNoMoreThanTheNominalRate(int subjects) {
        Random random = new Random(subjects);
        int studies = 400;
        int cells = 25;
        long uncorrected = 0;
        int withDiscoveries = 0;
        for (int study = 0; study < studies; study++) {
            double[][] values = IntStream.range(0, subjects)
                    .mapToObj(s -> IntStream.range(0, cells)
                            .mapToDouble(c -> (1 + s % 3) * random.nextGaussian())
                            .toArray())
                    .toArray(double[][]::new);
            double[] p = new SignFlips(subjects, 999, study).test(values).p();
            uncorrected += Arrays.stream(p).filter(v -> v <= 0.05).count();
            withDiscoveries += Arrays.stream(FalseDiscovery.adjust(p)).anyMatch(q -> q <= 0.05) ? 1 : 0;
        }
        assertThat(uncorrected / (double) (studies * cells))
                .isBetween(0.04, 0.05 + 2.33 * Math.sqrt(0.0475 / (studies * cells)));
        assertThat(withDiscoveries / (double) studies).isLessThan(0.05 + 2.33 * Math.sqrt(0.0475 / studies));
    }

    @Test
    void adjustedValuesAreTheRunningMinimumOfPTimesCountOverRank() {
        assertThat(FalseDiscovery.adjust(new double[] {0.04, 0.01, 0.9, 0.03}))
                .containsExactly(new double[] {0.16 / 3, 0.04, 0.9, 0.16 / 3}, within(1e-12));
    }
}
