package dev.rolandic.report;

import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The flow of subjects, and their behaviour. */
final class DesignParts {
    private DesignParts() {}

    /** One row per stage, with a column for everyone and for each group. */
    static Optional<Page.Part> flow(Findings findings) {
        List<List<Row>> stages = Row.groups(findings.read("descriptives", Table.FLOW), "stage");
        return stages.stream()
                .findFirst()
                .map(first -> new Page.Grid(
                        "Who is left at each stage.",
                        Stream.of(
                                        Stream.of("Stage"),
                                        first.stream().map(row -> Objects.toString(row.value("group"), "Everyone")),
                                        Stream.of("Lost here"))
                                .flatMap(part -> part)
                                .toList(),
                        stages.stream()
                                .map(stage -> Page.cells(Stream.of(
                                                Stream.of(stage.get(0).text("stage")),
                                                stage.stream().map(row -> Integer.toString(row.integer("subjects"))),
                                                Stream.of(Objects.toString(
                                                        stage.get(0).value("who"), "")))
                                        .flatMap(part -> part)
                                        .toArray()))
                                .toList()));
    }

    static Page.Section behaviour(Findings findings) {
        List<Page.Part> parts = new ArrayList<>(List.of(new Page.Grid(
                "Means over the included people, with standard deviations. Times are of right responses within the limit.",
                List.of("Condition", "Usable trials", "Accuracy (%)", "Response time (ms)"),
                Row.groups(findings.lake().read(Table.BEHAVIOUR), "condition").stream()
                        .map(rows -> Page.cells(
                                rows.get(0).text("condition"),
                                spread(rows, "kept_trials", 1),
                                spread(rows, "accuracy", 100),
                                spread(rows, "response_s", 1000)))
                        .toList())));
        Predicate<Row> accuracy = test -> test.text("measure").equals("accuracy");
        parts.addAll(TestTable.of(
                "Paired tests.",
                findings.lake().read(Table.BEHAVIOUR_TESTS),
                test -> accuracy.test(test) ? "accuracy (%)" : "response time (ms)",
                test -> accuracy.test(test) ? 100 : 1000));
        return new Page.Section("Behaviour", parts);
    }

    private static String spread(List<Row> rows, String column, double scale) {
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
