package dev.rolandic.statistics;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.report.Page;
import java.util.List;
import org.junit.jupiter.api.Test;

class TestTableTest {
    private static Row test(Table table) {
        return table.row()
                .with(TEST, "pair")
                .with(CONTRAST, "left − right")
                .with(SUBJECTS, 12)
                .with(CHANGE, 0.6)
                .with(CI_LOW, 0.5)
                .with(CI_HIGH, 1.46)
                .with(T, 4.5)
                .with(DF_ERROR, 11)
                .with(P, 0.002)
                .with(P_FDR, 0.008)
                .with(SIGNIFICANT, true);
    }

    private static List<String> line(Row test, double scale) {
        Page.Grid grid = (Page.Grid)
                TestTable.of("", List.of(test), row -> "alpha", row -> scale).get(0);
        return grid.rows().get(0).stream().map(Page.Cell::text).toList();
    }

    @Test
    void theEstimateIsTheOneThatWasTestedWithItsInterval() {
        assertThat(line(test(Table.BAND_TESTS).with(TESTED_CHANGE, 0.98), 1))
                .contains("left − right", "0.98 (0.5 to 1.46)", "t(11) = 4.50", "yes");
        assertThat(line(test(Table.BEHAVIOUR_TESTS), 100)).contains("60 (50 to 146)");
    }

    @Test
    void welchsDegreesOfFreedomAndUnequalBaselinesStandBesideTheResult() {
        Row test = test(Table.BAND_TESTS)
                .with(DF_WELCH, 8.44)
                .with(BASELINES_DIFFER, true)
                .with(BASELINE_CHANGE, -1.9);
        assertThat(line(test, 1)).contains("t(8.4) = 4.50", "yes, but the baselines differ by -1.9");
    }
}
