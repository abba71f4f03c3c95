package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Contents;
import dev.rolandic.report.Page;
import dev.rolandic.statistics.Contrast;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report's section on each question, with the planned ones first. */
final class QuestionSections {
    private static final int MOST_ROWS = 40;
    private static final int MOST_CLUSTER_FIGURES = 4;

    private static final Map<String, String> DEFAULT_HEADINGS = Map.of(
            Contrast.DEFAULT + "baseline", "Against the baseline",
            Contrast.DEFAULT + "conditions", "Between conditions",
            Contrast.DEFAULT + "groups", "Between groups");

    private final EffectSentences sentences;
    private final EffectFigures figures;
    private final Answers answers;

    QuestionSections(Findings findings) {
        answers = Answers.of(findings);
        sentences = answers.sentences();
        figures = new EffectFigures(findings, sentences);
    }

    static String page(Row row) {
        return row.flag(PLANNED) ? "Questions" : "Default tests";
    }

    private static String heading(Row row) {
        return row.flag(PLANNED)
                ? row.text(QUESTION)
                : DEFAULT_HEADINGS.getOrDefault(row.text(QUESTION), row.text(QUESTION));
    }

    void addTo(Contents report) {
        Row.groups(
                        Stream.concat(answers.effects().stream(), answers.clusters().stream())
                                .sorted(Comparator.comparing(row -> !row.flag(PLANNED)))
                                .toList(),
                        PLANNED,
                        QUESTION)
                .forEach(rows -> report.add(Contents.Place.QUESTIONS, page(rows.get(0)), section(rows)));
        answers.stated().stream()
                .map(tests -> tests.get(0))
                .filter(figures::draws)
                .min(Comparator.comparing((Row effect) -> !effect.flag(PLANNED))
                        .thenComparing(effect -> !effect.flag(SIGNIFICANT))
                        .thenComparing(effect ->
                                !effect.flag(PLANNED) && figures.mapOf(effect).isEmpty()))
                .ifPresent(effect -> report.addMainFigure(figures.of(
                        effect,
                        answers.effects().stream()
                                .filter(row -> row.text(QUESTION).equals(effect.text(QUESTION)))
                                .toList())));
        answers.clusters().stream()
                .filter(row -> row.flag(PLANNED) && row.flag(SIGNIFICANT))
                .min(EffectSentences.CLEAREST_FIRST)
                .ifPresent(cluster -> report.addMainFigure(figures.ofCluster(cluster)));
    }

    private Page.Section section(List<Row> rows) {
        Function<Table, List<Row>> of = table -> rows.stream()
                .filter(row -> row.table() == table)
                .sorted(EffectSentences.CLEAREST_FIRST)
                .toList();
        List<Row> means = of.apply(Table.EFFECTS);
        List<Row> regions = of.apply(Table.EFFECT_CLUSTERS);
        List<Page.Part> parts = new ArrayList<>();
        if (!means.isEmpty()) {
            parts.add(
                    new Page.Paragraph(
                            "Confidence intervals are not corrected for the number of tests, so one may exclude zero where the result is not significant."));
        }
        rows.stream()
                .filter(row -> row.has(NOTE))
                .map(row -> row.text(NOTE))
                .distinct()
                .limit(5)
                .map(Page.Caution::new)
                .forEach(parts::add);
        means.stream().filter(figures::draws).forEach(effect -> parts.add(figures.of(effect, means)));
        if (!means.isEmpty()) {
            parts.add(table(means));
        }
        Row.groups(regions.stream().filter(row -> row.flag(SIGNIFICANT)).toList(), MAP_NUMBER).stream()
                .limit(MOST_CLUSTER_FIGURES)
                .forEach(map -> parts.add(figures.ofCluster(map.get(0))));
        if (!regions.isEmpty()) {
            parts.add(clusterTable(regions));
        }
        return new Page.Section(heading(rows.get(0)), parts);
    }

    private static String contrast(Row row) {
        return row.text(KIND).equals(Text.label(Contrast.Kind.MEAN)) && !row.flag(PLANNED) ? "" : row.text(CONTRAST);
    }

    private static String who(Row row) {
        return Stream.of(CONDITION, AMONG)
                .map(column -> EffectSentences.text(row, column))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    }

    private static String p(Row row, Field.OfNumber column) {
        return row.has(column) ? Text.number(row.number(column), 2) : "";
    }

    private static String caption(List<Row> rows, String what, Table table) {
        return (rows.size() > MOST_ROWS ? "The " + MOST_ROWS + " clearest of " + rows.size() + " " + what + ". " : "")
                + "An asterisk marks the "
                + rows.stream().filter(row -> row.flag(SIGNIFICANT)).count() + " that are significant. tables/"
                + table.label() + ".csv has all of them.";
    }

    private Page.Grid table(List<Row> rows) {
        return new Page.Grid(
                caption(rows, "tests", Table.EFFECTS),
                List.of(
                        "Contrast",
                        "In",
                        "Signal",
                        "Measure",
                        "People",
                        "Estimate",
                        Text.percent(1 - sentences.alpha()) + " CI",
                        "Effect size",
                        "Statistic",
                        "p",
                        "Corrected p"),
                rows.stream()
                        .limit(MOST_ROWS)
                        .map(row -> Page.cells(
                                contrast(row),
                                who(row),
                                row.text(SIGNAL),
                                (EffectSentences.measure(row).replace(" relative to baseline", " change")
                                        + (row.has(WINDOW) ? ", " + row.text(WINDOW) : "")),
                                row.integer(PEOPLE),
                                row.has(ESTIMATE)
                                        ? (EffectSentences.number(row.number(ESTIMATE)) + " "
                                                        + EffectSentences.unit(row)
                                                                .replaceFirst(" ?per unit of .*", "/unit"))
                                                .strip()
                                        : "",
                                sentences.interval(row),
                                row.has(EFFECT_SIZE)
                                        ? row.text(EFFECT_SIZE_KIND)
                                                        .replace("partial eta squared", "η²p")
                                                        .replace("partial ", "")
                                                + " = "
                                                + Page.fixed(row, EFFECT_SIZE).replace('-', '−')
                                        : "",
                                EffectSentences.statistic(row).replace("Welch's ", ""),
                                p(row, P),
                                p(row, P_CORRECTED) + (row.flag(SIGNIFICANT) ? " *" : "")))
                        .toList());
    }

    private static Page.Grid clusterTable(List<Row> rows) {
        return new Page.Grid(
                "Each map's significant clusters, or else its nearest one. "
                        + caption(rows, "clusters", Table.EFFECT_CLUSTERS),
                List.of("Contrast", "In", "Measure", "Tested over", "People", "Sign", "Extent", "Peak", "Corrected p"),
                rows.stream()
                        .limit(MOST_ROWS)
                        .map(row -> Page.cells(
                                contrast(row),
                                who(row),
                                EffectSentences.measure(row).replace(" relative to baseline", " change"),
                                row.text(FAMILY),
                                row.integer(PEOPLE),
                                row.value(DIRECTION),
                                EffectSentences.extent(row),
                                row.value(SIGNAL),
                                p(row, P_CORRECTED) + (row.flag(SIGNIFICANT) ? " *" : "")))
                        .toList());
    }
}
