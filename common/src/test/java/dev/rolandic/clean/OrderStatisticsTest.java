package dev.rolandic.clean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Signals;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;

class OrderStatisticsTest {
    @Test
    void theSortingNetworkGivesTheMedianOfAnyNumberOfRows() {
        Random random = new Random(1);
        for (int rows = 1; rows <= 70; rows++) {
            float[][] signals = Signals.white(1, rows, 600, random)[0];
            assertThat(new Medians(rows).of(signals))
                    .containsExactly(
                            Signals.of(
                                    600,
                                    t -> Descriptive.median(Arrays.stream(signals)
                                            .mapToDouble(signal -> signal[t])
                                            .toArray())),
                            within(1e-6f));
        }
    }

    @Test
    void quantilesAreMatlabsAlsoAmongTies() {
        Random random = new Random(2);
        Percentile matlab = new Percentile().withEstimationType(Percentile.EstimationType.R_5);
        for (int count = 1; count <= 200; count++) {
            float[] values = Signals.of(count, t -> random.nextInt(30) - 10);
            for (double share : new double[] {0.01, 0.25, 0.5, 0.75, 0.98}) {
                assertThat(Quantiles.of(values.clone(), share))
                        .isCloseTo(matlab.evaluate(Matrices.toDoubles(values), 100 * share), within(1e-5));
            }
        }
    }
}
