package dev.rolandic.analysis.behaviour;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import dev.rolandic.statistics.TestTable;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Accuracy and response times by condition, with their tests. */
final class BehaviourSection {
    private BehaviourSection() {}

    static Page.Section build(Findings findings) {
        List<Page.Part> parts = new ArrayList<>(List.of(new Page.Grid(
                "Means over the included people, with standard deviations. Times are of right responses within the limit.",
                List.of("Condition", "Usable trials", "Accuracy (%)", "Response time (ms)"),
                Row.groups(findings.rows(Table.BEHAVIOUR), CONDITION).stream()
                        .map(rows -> Page.cells(
                                rows.get(0).text(CONDITION),
                                spread(rows, KEPT_TRIALS, 1),
                                spread(rows, ACCURACY, 100),
                                spread(rows, RESPONSE_S, 1000)))
                        .toList())));
        Predicate<Row> accuracy = test -> test.text(MEASURE).equals("accuracy");
        parts.addAll(TestTable.of(
                "Paired tests.",
                findings.rows(Table.BEHAVIOUR_TESTS),
                test -> accuracy.test(test) ? "accuracy (%)" : "response time (ms)",
                test -> accuracy.test(test) ? 100 : 1000));
        return new Page.Section("Behaviour", parts);
    }

    private static String spread(List<Row> rows, Field.OfNumber column, double scale) {
        double[] values = rows.stream()
                .filter(row -> row.has(column))
                .mapToDouble(row -> scale * row.number(column))
                .toArray();
        return values.length == 0
                ? ""
                : Text.fixed(Descriptive.mean(values), 1)
                        + (values.length > 1 ? " (" + Text.fixed(Descriptive.standardDeviation(values), 1) + ")" : "");
    }
}
