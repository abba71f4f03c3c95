package dev.rolandic.ecog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapeTest {
    private static final KalmanTrends FILTER = new KalmanTrends(50, 100);

    /** From −1 to 2 s. */
    private static double[] trace(double height, double noise, double... corners) {
        Random random = new Random(1);
        return IntStream.range(0, 300)
                .mapToDouble(t -> t / 100.0 - 1)
                .map(time -> noise * random.nextGaussian()
                        + height
                                * Math.max(
                                        0,
                                        Math.min(
                                                1,
                                                Math.min(
                                                        (time - corners[0]) / (corners[1] - corners[0]),
                                                        (corners[3] - time) / (corners[3] - corners[2])))))
                .toArray();
    }

    private static Shape shape(double... corners) {
        return Shape.of(trace(1, 0, corners), -1, FILTER, 0.02, true);
    }

    @ParameterizedTest
    @CsvSource({
        "0.01,0.15,0.17,0.31,symmetric",
        "0.04,0.21,0.21,0.8,ramp",
        "-0.12,0.44,0.44,1,symmetric",
        "0.06,0.44,0.44,1.72,ramp",
        "0.64,1.03,1.3,1.69,symmetric",
        "0.1,1.2,1.5,1.7,reverse ramp",
        "0.2,0.5,1.4,1.75,ramp",
        "0.9,1.1,1.1,1.9,ramp"
    })
    void cornersComeBackAndTheShapeIsNamed(double onset, double peak, double plateauEnd, double end, String name) {
        for (double height : new double[] {1, -1}) {
            for (double noise : new double[] {0, 0.005}) {
                Shape shape = Shape.of(trace(height, noise, onset, peak, plateauEnd, end), -1, FILTER, 0.02, true);
                assertThat(shape.seconds()).containsExactly(new double[] {onset, peak, plateauEnd, end}, within(0.03));
                assertThat(shape.name()).isEqualTo(name);
                assertThat(shape.suppression()).isEqualTo(height < 0);
                assertThat(shape.onsetRate()).isCloseTo(1 / (peak - onset), withinPercentage(8));
            }
        }
    }

    @Test
    void theFilterNoticesAChangeOnceTheTraceHasMovedByTheThreshold() {
        // A slope of 1 per second passes 0.095 after 0.1 s.
        assertThat(FILTER.changes(trace(1, 0, 0, 1, 5, 6), 0.095)).containsExactly(110, 210);
        assertThat(Shape.of(trace(1, 0, 0, 0.5, 1, 1.5), -1, FILTER, 0.01, false)
                        .seconds())
                .containsExactly(new double[] {0, 0.5, 1, 1.5}, within(0.03));
    }

    @Test
    void aCourseThatStaysUpHasNoEnd() {
        assertThat(shape(0.2, 0.6, 5, 6)).matches(shape -> shape.name().equals("sustained") && !shape.returns());
    }

    @Test
    void aCourseThatRisesInTwoStepsPeaksAtTheTopOfTheSecond() {
        double[] course = trace(0.4, 0.005, 0.2, 0.5, 5, 6);
        Matrices.addScaled(course, 1, trace(0.6, 0, 0.9, 1.2, 5, 6));
        Shape shape = Shape.of(course, -1, FILTER, 0.02, true);
        assertThat(shape.seconds()[1]).isBetween(1.15, 1.45);
        assertThat(shape.levels()[1]).isCloseTo(1, within(0.03));

        double[] climb = Arrays.stream(trace(1, 0, 0.2, 2, 5, 6))
                .map(share -> share * share)
                .toArray();
        assertThat(Shape.of(climb, -1, FILTER, 0.02, true).seconds()[1]).isGreaterThan(1.9);
    }

    @Test
    void aSecondBumpShowsAsAPoorFit() {
        double[] course = trace(1, 0, 0.9, 1.1, 1.1, 1.3);
        assertThat(Shape.of(course, -1, FILTER, 0.02, true).explainedVariance()).isCloseTo(1, within(1e-3));
        Matrices.addScaled(course, 0.8, trace(1, 0, 0.05, 0.25, 0.25, 0.45));
        // The smaller bump alone holds 0.8² / (1 + 0.8²) of the squares.
        assertThat(Shape.of(course, -1, FILTER, 0.02, true).explainedVariance()).isLessThan(0.7);
    }

    @Test
    void clustersAreComparedByRatesAndTimes() {
        Shape early = shape(0, 0.2, 0.2, 0.7);
        Shape middle = shape(0.3, 0.8, 0.8, 1.3);
        assertThat(early.handsOverTo(middle)).isTrue();
        assertThat(middle.handsOverTo(early) || early.isLike(middle) || early.endsWith(middle))
                .isFalse();
        assertThat(middle.isLike(shape(0.8, 1.3, 1.3, 1.8))).isTrue();
        assertThat(middle.endsWith(shape(0.6, 0.8, 0.8, 1.3))).isTrue();
    }
}
