package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report's section on each question, with the planned ones first. */
final class QuestionSections {
    private static final int MOST_ROWS = 24;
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
        List<Row> drawable = answers.stated().stream()
                .map(tests -> tests.get(0))
                .filter(figures::draws)
                .sorted(Comparator.comparing((Row effect) -> !effect.flag(PLANNED))
                        .thenComparing(effect -> !effect.flag(SIGNIFICANT))
                        .thenComparing(effect ->
                                !effect.flag(PLANNED) && figures.mapOf(effect).isEmpty()))
                .toList();
        // One for each planned question, or else one of the default tests.
        Row.groups(drawable, PLANNED, QUESTION).stream()
                .map(own -> own.get(0))
                .filter(effect -> effect.flag(PLANNED) || effect.equals(drawable.get(0)))
                .forEach(effect -> report.addMainFigure(figures.of(
                        effect,
                        answers.effects().stream()
                                .filter(row -> row.text(QUESTION).equals(effect.text(QUESTION)))
                                .toList())));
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
        return row.text(KIND).equals(Text.label(Contrast.Kind.MEAN)) && !row.flag(PLANNED)
                ? ""
                : EffectSentences.named(row);
    }

    private static String p(Row row, Field.OfNumber column) {
        return row.has(column) ? Text.number(row.number(column), 2) : "";
    }

    /** The clearest rows. A leading column that is the same in all of them moves to the caption, to leave room for the numbers. */
    private static Page.Grid grid(
            List<Row> rows,
            String what,
            Table table,
            int leading,
            List<String> headers,
            Function<Row, List<Page.Cell>> cells) {
        List<List<Page.Cell>> lines = rows.stream().limit(MOST_ROWS).map(cells).toList();
        Map<Boolean, List<Integer>> columns = IntStream.range(0, headers.size())
                .boxed()
                .collect(Collectors.partitioningBy(c -> c < leading
                        && lines.stream().map(line -> line.get(c)).distinct().count() == 1));
        List<Integer> kept = requireNonNull(columns.get(false));
        return new Page.Grid(
                requireNonNull(columns.get(true)).stream()
                                .filter(c -> !lines.get(0).get(c).text().isEmpty())
                                .map(c -> headers.get(c) + ": "
                                        + lines.get(0).get(c).text() + ". ")
                                .collect(Collectors.joining())
                        + (rows.size() > MOST_ROWS
                                ? "These are the " + MOST_ROWS + " clearest of " + rows.size() + " " + what + ". "
                                : "")
                        + "An asterisk marks what is significant ("
                        + rows.stream().filter(row -> row.flag(SIGNIFICANT)).count() + " of " + rows.size()
                        + "). The full table is tables/" + table.label() + ".csv.",
                kept.stream().map(headers::get).toList(),
                lines.stream()
                        .map(line -> kept.stream().map(line::get).toList())
                        .toList());
    }

    private static String corrected(Row row) {
        return p(row, P_CORRECTED) + (row.flag(SIGNIFICANT) ? " *" : "");
    }

    private Page.Grid table(List<Row> rows) {
        return grid(
                rows,
                "tests",
                Table.EFFECTS,
                6,
                List.of(
                        "Contrast",
                        "Condition",
                        "Among",
                        "Signal",
                        "Measure",
                        "People",
                        "Estimate",
                        Text.percent(1 - sentences.alpha()) + " CI",
                        "Corrected p",
                        "p",
                        "Effect size",
                        "Statistic"),
                row -> Page.cells(
                        contrast(row),
                        row.value(CONDITION),
                        row.value(AMONG),
                        row.text(SIGNAL),
                        EffectSentences.shortMeasure(row) + (row.has(WINDOW) ? ", " + row.text(WINDOW) : ""),
                        row.integer(PEOPLE),
                        row.has(ESTIMATE)
                                ? (EffectSentences.number(row.number(ESTIMATE)) + " "
                                                + EffectSentences.unit(row).replaceFirst(" ?per unit of .*", "/unit"))
                                        .strip()
                                : "",
                        sentences.interval(row),
                        corrected(row),
                        p(row, P),
                        row.has(EFFECT_SIZE)
                                ? row.text(EFFECT_SIZE_KIND)
                                                .replace("partial eta squared", "η²p")
                                                .replace("partial ", "")
                                        + " = " + Page.fixed(row, EFFECT_SIZE).replace('-', '−')
                                : "",
                        EffectSentences.statistic(row).replace("Welch's ", "")));
    }

    private static Page.Grid clusterTable(List<Row> rows) {
        return grid(
                rows,
                "clusters",
                Table.EFFECT_CLUSTERS,
                6,
                List.of(
                        "Contrast",
                        "Condition",
                        "Among",
                        "Measure",
                        "Map",
                        "People",
                        "Cluster",
                        "Corrected p",
                        "Sign",
                        "Peak"),
                row -> Page.cells(
                        contrast(row),
                        row.value(CONDITION),
                        row.value(AMONG),
                        EffectSentences.shortMeasure(row),
                        row.text(FAMILY),
                        row.integer(PEOPLE),
                        EffectSentences.extent(row),
                        corrected(row),
                        row.value(DIRECTION),
                        row.value(SIGNAL)));
    }
}
