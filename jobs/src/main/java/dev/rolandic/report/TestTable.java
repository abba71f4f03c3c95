package dev.rolandic.report;

import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The one layout of tests of means, whatever was measured. */
final class TestTable {
    private TestTable() {}

    /**
     * Lists rows of band_tests, erp_tests, erp_component_tests or behaviour_tests, and each of their notes once below.
     *
     * @param what names a row's measure, with its unit
     * @param scale turns a row's change into that unit
     */
    static List<Page.Part> of(
            String caption, List<Row> tests, Function<Row, String> what, ToDoubleFunction<Row> scale) {
        List<List<Page.Cell>> lines = tests.stream()
                .filter(test -> test.has("p"))
                .map(test -> Page.cells(
                        effect(test),
                        what.apply(test),
                        test.integer("subjects"),
                        test.has("change") ? Text.number(scale.applyAsDouble(test) * test.number("change"), 3) : "",
                        statistic(test),
                        test.has("cohens_d")
                                ? "d = " + Page.fixed(test, "cohens_d")
                                : test.has("f") ? "η²p = " + Page.fixed(test, "eta_squared") : "",
                        Text.number(test.number("p"), 2),
                        Text.number(test.number("p_fdr"), 2),
                        test.flag("significant") ? "yes" : "no"))
                .toList();
        List<Page.Part> parts = new ArrayList<>();
        if (!lines.isEmpty()) {
            parts.add(new Page.Grid(
                    caption,
                    List.of(
                            "Contrast",
                            "Measure",
                            "n",
                            "Change",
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
    static String effect(Row row) {
        return (row.has("group") ? row.text("group") + ": " : "")
                + switch (row.text("test")) {
                    case "group" -> row.text("condition");
                    case "anova" -> "ANOVA, " + row.text("condition");
                    case "interaction" ->
                        "× " + (row.has("versus") ? "(" + row.text("versus") + ")" : row.text("condition"));
                    default -> row.text("condition") + " − " + row.text("versus");
                };
    }

    private static String statistic(Row test) {
        return test.has("t")
                ? "t(" + test.integer("df_error") + ") = " + Page.fixed(test, "t")
                : test.has("f")
                        ? "F(" + test.integer("df_effect") + ", " + test.integer("df_error") + ") = "
                                + Page.fixed(test, "f")
                        : "not defined";
    }
}
