package dev.rolandic.erp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ElectrodesTest {
    private static Electrodes net(int size, int... bad) {
        return new Electrodes(
                IntStream.rangeClosed(1, size)
                        .filter(n -> Arrays.binarySearch(bad, n) < 0)
                        .mapToObj(n -> "E" + n)
                        .toList(),
                List.of());
    }

    @Test
    void withoutPositionsOnlyNetsOfOneSizeArePooled() {
        assertThat(Electrodes.common(List.of(net(64, 3), net(64, 63, 64))).names())
                .hasSize(61)
                .doesNotContain("E3", "E64");
        assertThatThrownBy(() -> Electrodes.common(List.of(net(64), net(128))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("channels.positions");
    }
}
