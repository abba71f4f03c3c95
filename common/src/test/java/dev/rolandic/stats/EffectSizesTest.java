package dev.rolandic.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.NullStudies;
import dev.rolandic.Range;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EffectSizesTest {
    private static final NullStudies STUDIES = new NullStudies(2000, 1);

    /** The noncentralities are roots of SciPy 1.17.1's nct.cdf. The last two lie beyond the series. */
    @ParameterizedTest
    @CsvSource({
        "0, 10, 0.05, -1.9599640, 1.9599640, 1e-6",
        "0.3, 1, 0.05, -1.7497486, 2.2338801, 1e-6",
        "2.5, 19, 0.05, 0.3588146, 4.5847896, 1e-6",
        "-7.6, 5, 0.05, -12.5278333, -2.6178863, 1e-6",
        "3.1, 3.73, 0.01, -0.6666153, 6.9367055, 1e-6",
        "12, 2, 0.05, 1.6448924, 23.1855448, 1e-6",
        "25, 1, 0.05, 0.6209372, 56.0798783, 1e-6",
        "4, 2000, 0.05, 2.0356224, 5.9633814, 1e-6",
        "60, 30, 0.1, 46.9965267, 72.5774507, 1e-6",
        "45, 5000, 0.05, 42.8488498, 47.1473681, 2e-3",
        "400, 12, 0.05, 242.3026711, 557.8242183, 2e-3"
    })
    void theIntervalOfDIsSciPys(double t, double df, double alpha, double from, double to, double tolerance) {
        Range interval = EffectSizes.ofD(t, df, 0.5, alpha);

        assertThat(interval.from()).isCloseTo(from / 2, within(tolerance));
        assertThat(interval.to()).isCloseTo(to / 2, within(tolerance));
    }

    @Test
    void bothEndsRiseWithTWhateverItsSize() {
        for (double df : new double[] {0.7, 1, 2, 7.5, 300, 1e5}) {
            Range last = EffectSizes.ofD(0, df, 1, 0.05);
            for (double t = 1e-3; t < 1e7; t *= 1.5) {
                Range next = EffectSizes.ofD(t, df, 1, 0.05);
                assertThat(next.from()).isGreaterThan(last.from()).isLessThan(t);
                assertThat(next.to()).isGreaterThan(last.to()).isGreaterThan(t);
                last = next;
            }
        }
        assertThat(EffectSizes.ofD(Double.NaN, 5, 1, 0.05).from()).isNaN();
    }

    /** From SciPy's pearsonr for 24 people, and the t of statsmodels' slope. */
    @Test
    void aCorrelationAndItsIntervalAreSciPys() {
        double r = 2.115028083926 / Math.hypot(2.115028083926, Math.sqrt(22));
        Range interval = EffectSizes.ofPartialR(r, 22, 0.05).orElseThrow();

        assertThat(new double[] {r, interval.from(), interval.to()})
                .containsExactly(new double[] {0.41106617190, 0.00919404366, 0.69861639583}, within(1e-9));
        assertThat(EffectSizes.ofPartialR(1, 22, 0.05)).isEmpty();
        assertThat(EffectSizes.ofPartialR(0.5, 1, 0.05)).isEmpty();
    }

    /** Hedges's exact factor for 10 degrees of freedom is Γ(5) / (√5 · Γ(4.5)). */
    @Test
    void hedgesRemovesTheBiasOfD() {
        assertThat(EffectSizes.hedges(2, 10)).isCloseTo(2 * 0.92275, within(1e-3));
    }

    @Test
    void theIntervalOfDCoversAPlantedMean() {
        PermutationTest test = PermutationTest.ofMean(8, 1, 1);
        STUDIES.assertCovers(1.5, random -> {
            double[][] values = Stream.generate(() -> new double[] {3 + 2 * random.nextGaussian()})
                    .limit(8)
                    .toArray(double[][]::new);
            return EffectSizes.ofD(test.test(values).t()[0], test.errorDegrees(), test.effectScale(), 0.05);
        });
    }

    @Test
    void thatOfRCoversAPlantedPartialCorrelation() {
        STUDIES.assertCovers(0.6, random -> {
            double[][] age = new double[15][1];
            double[][] severity = new double[15][1];
            double[][] values = new double[15][1];
            for (int i = 0; i < 15; i++) {
                double own = random.nextGaussian();
                age[i][0] = random.nextGaussian();
                severity[i][0] = age[i][0] + own;
                values[i][0] = 2 * age[i][0] + 0.6 * own + 0.8 * random.nextGaussian();
            }
            PermutationTest test = Terms.test(severity, age, Collections.nCopies(15, ""), new int[15], 1, 1)
                    .orElseThrow();
            PermutationTest.Result result = test.test(values);
            double r = Math.copySign(Math.sqrt(result.etaSquared()[0]), result.t()[0]);
            return EffectSizes.ofPartialR(r, test.errorDegrees(), 0.05).orElseThrow();
        });
    }
}
