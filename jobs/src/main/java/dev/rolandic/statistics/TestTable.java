package dev.rolandic.statistics;

import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import dev.rolandic.report.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** The one layout of tests of means, whatever was measured. */
public final class TestTable {
    private TestTable() {}

    /**
     * Lists rows of band_tests, erp_tests, erp_component_tests or behaviour_tests, and each of their notes once below.
     *
     * @param what names a row's measure, with its unit
     * @param scale turns a row's change into that unit
     */
    public static List<Page.Part> of(
            String caption, List<Row> tests, Function<Row, String> what, ToDoubleFunction<Row> scale) {
        List<List<Page.Cell>> lines = tests.stream()
                .filter(test -> test.has("p"))
                .map(test -> Page.cells(
                        effect(test),
                        what.apply(test),
                        test.integer("subjects"),
                        estimate(test, scale.applyAsDouble(test)),
                        statistic(test),
                        test.has("cohens_d")
                                ? "d = " + Page.fixed(test, "cohens_d")
                                : test.has("f") ? "η²p = " + Page.fixed(test, "eta_squared") : "",
                        Text.number(test.number("p"), 2),
                        Text.number(test.number("p_fdr"), 2),
                        (test.flag("significant") ? "yes" : "no")
                                + (baselinesDiffer(test)
                                        ? ", but the baselines differ"
                                                + (test.has("baseline_change")
                                                        ? " by " + Text.number(test.number("baseline_change"), 3)
                                                        : "")
                                        : "")))
                .toList();
        List<Page.Part> parts = new ArrayList<>();
        if (!lines.isEmpty()) {
            parts.add(new Page.Grid(
                    caption,
                    List.of(
                            "Contrast",
                            "Measure",
                            "n",
                            "Estimate (confidence interval)",
                            "Statistic",
                            "Effect size",
                            "p",
                            "Adjusted p",
                            "Significant"),
                    lines));
        }
        Row.groups(tests.stream().filter(test -> test.has("note")).toList(), "note")
                .forEach(noted -> parts.add(new Page.Caution(Text.list(noted.stream()
                                .map(test -> Objects.toString(test.value("group"), "everyone") + " ("
                                        + test.text("test") + ")")
                                .distinct()
                                .toList())
                        + ": " + noted.get(0).text("note"))));
        return parts;
    }

    /** What a row of tests is about, such as "patient: left − baseline". */
    public static String effect(Row row) {
        return row.text("contrast");
    }

    public static boolean baselinesDiffer(Row test) {
        return test.holds("baselines_differ") && test.has("baselines_differ") && test.flag("baselines_differ");
    }

    /** The very quantity that was tested. */
    private static String estimate(Row test, double scale) {
        UnaryOperator<String> shown = column -> Text.number(scale * test.number(column), 3);
        String column = test.holds("tested_change") ? "tested_change" : "change";
        return !test.has(column)
                ? ""
                : shown.apply(column)
                        + (test.has("ci_low")
                                ? " (" + shown.apply("ci_low") + " to " + shown.apply("ci_high") + ")"
                                : "");
    }

    private static String statistic(Row test) {
        String degrees = test.has("df_welch")
                ? Text.fixed(test.number("df_welch"), 1)
                : Integer.toString(test.integer("df_error"));
        return test.has("t")
                ? "t(" + degrees + ") = " + Page.fixed(test, "t")
                : test.has("f")
                        ? "F(" + test.integer("df_effect") + ", " + degrees + ") = " + Page.fixed(test, "f")
                        : "not defined";
    }
}
