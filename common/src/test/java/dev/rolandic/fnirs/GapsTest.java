package dev.rolandic.fnirs;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.recording.Segment;
import java.util.List;
import org.junit.jupiter.api.Test;

class GapsTest {
    @Test
    void aGapIsALineBetweenItsNeighboursAndNeverCrossesAPause() {
        double[][] values = {{1, NaN, Double.POSITIVE_INFINITY, 4, NaN, NaN, 20, NaN, NaN, NaN, 24}};
        Gaps gaps = new Gaps(values, List.of(new Segment(0, 5), new Segment(60, 6)), 2);
        assertThat(gaps.filled()[0]).containsExactly(1, 2, 3, 4, 4, 20, 20, 21, 22, 23, 24);
        assertThat(gaps.bridgedSamples()).isEqualTo(4);
        assertThat(gaps.unknownSamples()).isEqualTo(3);
        assertThat(gaps.isUnknown(7)).isTrue();
    }
}
