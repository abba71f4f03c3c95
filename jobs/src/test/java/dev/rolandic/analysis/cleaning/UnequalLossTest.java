package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class UnequalLossTest {
    private static List<String> warnings(int people, IntUnaryOperator lostOfFirst, IntUnaryOperator lostOfSecond) {
        List<Row> rows = new ArrayList<>();
        Map<String, String> groups = new HashMap<>();
        for (int p = 0; p < people; p++) {
            for (String level : List.of("speech", "rest")) {
                int lost = (level.equals("speech") ? lostOfFirst : lostOfSecond).applyAsInt(p);
                int wrong = level.equals("rest") ? 100 : 0;
                rows.add(Table.TRIAL_COUNTS
                        .row()
                        .with(SUBJECT, "S" + p)
                        .with(CONDITION, level)
                        .with(TRIALS, 100 + wrong)
                        .with(LOST_TRIALS, lost + wrong)
                        .with(IN_BAD_SEGMENTS, lost / 2)
                        .with(OVER_LIMIT, lost - lost / 2));
                rows.add(Table.QUALITY
                        .row()
                        .with(SUBJECT, level + p)
                        .with(CHANNELS, 100)
                        .with(BAD_CHANNELS, lost));
                groups.put(level + p, level.equals("speech") ? "patients" : "controls");
            }
        }
        return UnequalLoss.warnings(rows, groups);
    }

    @Test
    void aConsistentGapIsNamedForConditionsAndForGroups() {
        assertThat(warnings(9, p -> 11 + p % 3, p -> 3 + p / 3))
                .satisfiesExactly(
                        first -> assertThat(first).contains("12% of the trials of speech but 4% of those of rest"),
                        second -> assertThat(second)
                                .contains("12% of the channels of patients but 4% of those of controls"));
    }

    @Test
    void aSmallGapOrOneThatOnePersonOrWrongResponsesMakeIsNot() {
        assertThat(warnings(9, p -> 40 + p, p -> 40 + p)).isEmpty();
        assertThat(warnings(30, p -> 6 + p % 2, p -> 4)).isEmpty();
        assertThat(warnings(6, p -> p == 0 ? 50 : 4, p -> 4)).isEmpty();
    }
}
