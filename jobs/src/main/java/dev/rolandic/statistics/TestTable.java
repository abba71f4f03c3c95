package dev.rolandic.statistics;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.report.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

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
                .filter(test -> test.has(P))
                .map(test -> Page.cells(
                        effect(test),
                        what.apply(test),
                        test.integer(SUBJECTS),
                        estimate(test, scale.applyAsDouble(test)),
                        statistic(test),
                        test.has(COHENS_D)
                                ? "d = " + Page.fixed(test, COHENS_D)
                                : test.has(F) ? "η²p = " + Page.fixed(test, ETA_SQUARED) : "",
                        Text.number(test.number(P), 2),
                        Text.number(test.number(P_FDR), 2),
                        (test.flag(SIGNIFICANT) ? "yes" : "no")
                                + (baselinesDiffer(test)
                                        ? ", but the baselines differ"
                                                + (test.has(BASELINE_CHANGE)
                                                        ? " by " + Text.number(test.number(BASELINE_CHANGE), 3)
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
        Row.groups(tests.stream().filter(test -> test.has(NOTE)).toList(), NOTE)
                .forEach(noted -> parts.add(new Page.Caution(Text.list(noted.stream()
                                .map(test ->
                                        Objects.toString(test.value(GROUP), "everyone") + " (" + test.text(TEST) + ")")
                                .distinct()
                                .toList())
                        + ": " + noted.get(0).text(NOTE))));
        return parts;
    }

    /** What a row of tests is about, such as "patient: left − baseline". */
    public static String effect(Row row) {
        return row.text(CONTRAST);
    }

    public static boolean baselinesDiffer(Row test) {
        return test.holds(BASELINES_DIFFER) && test.has(BASELINES_DIFFER) && test.flag(BASELINES_DIFFER);
    }

    /** The very quantity that was tested. */
    private static String estimate(Row test, double scale) {
        Function<Field.OfNumber, String> shown = column -> Text.number(scale * test.number(column), 3);
        Field.OfNumber column = test.holds(TESTED_CHANGE) ? TESTED_CHANGE : CHANGE;
        return !test.has(column)
                ? ""
                : shown.apply(column)
                        + (test.has(CI_LOW) ? " (" + shown.apply(CI_LOW) + " to " + shown.apply(CI_HIGH) + ")" : "");
    }

    private static String statistic(Row test) {
        String degrees =
                test.has(DF_WELCH) ? Text.fixed(test.number(DF_WELCH), 1) : Integer.toString(test.integer(DF_ERROR));
        return test.has(T)
                ? "t(" + degrees + ") = " + Page.fixed(test, T)
                : test.has(F)
                        ? "F(" + test.integer(DF_EFFECT) + ", " + degrees + ") = " + Page.fixed(test, F)
                        : "not defined";
    }
}
