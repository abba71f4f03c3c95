package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Conclusion;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses the few results that stand for the rest. A null result is chosen by the same rule as an effect. */
record Answers(List<Row> effects, List<Row> clusters, EffectSentences sentences) {
    private static final int MOST_PLANNED = 8;
    private static final int MOST_DEFAULTS = 6;

    static Answers of(Findings findings) {
        StatisticsSettings statistics = ErspSettings.statistics(findings.study());
        return new Answers(
                findings.rows(Table.EFFECTS),
                findings.rows(Table.EFFECT_CLUSTERS),
                new EffectSentences(
                        statistics.alpha(), statistics.design().sets().keySet()));
    }

    static boolean isOfCluster(Row effect) {
        return effect.text(SIGNAL).endsWith(MeasureRows.CLUSTER_SUFFIX);
    }

    /** Those that pass a test apart from the others, in the order of each one's first. */
    static Stream<List<Row>> split(List<Row> rows, Predicate<Row> test) {
        return rows.stream()
                .collect(Collectors.groupingBy(test::test, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream();
    }

    /** The tests that each stated result stands for, with the clearest first. */
    List<List<Row>> stated() {
        // A default test within one group repeats that of everyone.
        List<List<Row>> questions = Row.groups(
                        effects.stream()
                                .filter(row -> row.flag(PLANNED) || !row.has(AMONG))
                                .toList(),
                        PLANNED,
                        QUESTION,
                        TERM)
                .stream()
                .flatMap(term -> split(term, row -> !row.flag(PLANNED) && EffectSentences.isOfTrials(row)))
                .toList();
        long planned =
                questions.stream().filter(own -> own.get(0).flag(PLANNED)).count();
        long defaults = questions.size() - planned;
        List<List<Row>> stated = new ArrayList<>();
        for (List<Row> term : questions) {
            long room = term.get(0).flag(PLANNED) ? MOST_PLANNED / planned : planned > 0 ? 1 : MOST_DEFAULTS / defaults;
            Row.groups(term, CONTRAST, CONDITION).stream()
                    .flatMap(tests -> split(tests, row -> !row.flag(PLANNED) && isOfCluster(row)))
                    .map(tests -> tests.stream()
                            .sorted(EffectSentences.CLEAREST_FIRST)
                            .toList())
                    .sorted(Comparator.comparing((List<Row> tests) -> !isOfCluster(tests.get(0)))
                            .thenComparing(tests -> tests.get(0), EffectSentences.CLEAREST_FIRST))
                    .limit(Math.max(1, room))
                    .forEach(stated::add);
        }
        return stated;
    }

    List<Conclusion> conclusions() {
        List<Conclusion> all = new ArrayList<>();
        stated().forEach(tests -> all.add(conclusion(tests.get(0), sentences.of(tests.get(0)) + among(tests))));
        Row.groups(
                        clusters.stream()
                                .filter(row -> row.flag(PLANNED))
                                .sorted(EffectSentences.CLEAREST_FIRST)
                                .toList(),
                        QUESTION,
                        TERM)
                .forEach(own -> {
                    int maps = Row.groups(own, MAP_NUMBER).size();
                    all.add(conclusion(
                            own.get(0),
                            sentences.ofCluster(own.get(0))
                                    + (maps > 1
                                            ? " It is the clearest of " + maps + " maps, each corrected by itself."
                                            : "")));
                });
        List<String> order = all.stream().map(Conclusion::question).distinct().toList();
        all.sort(Comparator.comparingInt(own -> order.indexOf(own.question())));
        return all;
    }

    private static String among(List<Row> tests) {
        List<Row> made = tests.stream().filter(row -> row.has(P)).toList();
        long significant = made.stream().filter(row -> row.flag(SIGNIFICANT)).count();
        int families = Row.groups(made, FAMILY).size();
        return made.size() < 2
                ? ""
                : " It is the clearest of " + made.size() + " tests"
                        + (families > 1 ? " in " + families + " separately corrected families" : "")
                        + (significant == 0
                                ? "."
                                : significant == made.size()
                                        ? ", which are all significant."
                                        : ", of which " + significant + (significant == 1 ? " is" : " are")
                                                + " significant.");
    }

    private static Conclusion conclusion(Row row, String sentence) {
        boolean planned = row.flag(PLANNED);
        // The sentence itself says why there is no test, or that none could be significant.
        String note = row.has(P_CORRECTED)
                ? EffectSentences.text(row, NOTE)
                        .replaceFirst("With \\d+ subjects? the smallest possible p .*? significant\\.", "")
                        .strip()
                : "";
        return new Conclusion(
                planned ? Conclusion.Standing.PLANNED : Conclusion.Standing.EXPLORATORY,
                planned ? row.text(QUESTION) : "",
                sentence,
                note.isEmpty() ? List.of() : List.of(note),
                QuestionSections.page(row));
    }
}
