package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.statistics.Contrast;
import dev.rolandic.statistics.DefaultHypothesis;
import dev.rolandic.statistics.Hypothesis;
import dev.rolandic.statistics.Inquiry;
import dev.rolandic.statistics.MeanTests;
import dev.rolandic.statistics.Observations;
import dev.rolandic.statistics.Question;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Answers the study's questions of every measure, and lists the default tests after them.
 *
 * @param tables those of values and of tests that the study makes
 */
record QuestionsStep(QuestionSettings settings, boolean maxT, List<Table> tables) implements GroupStep {
    private static final int FIGURES_PER_TERM = 4;
    private static final int FIGURES_PER_DEFAULT = 2;

    @Override
    public Declaration declaration() {
        return Declaration.of(Question.SECTION, 2).reading(tables).writing(Table.EFFECTS, Table.EFFECT_POINTS);
    }

    private Stream<Row> read(GroupData data, List<Table> wanted) {
        return wanted.stream().filter(tables::contains).flatMap(table -> data.lake().read(table).stream());
    }

    @Override
    public List<Row> run(GroupData data) {
        double alpha = settings.statistics().alpha();
        List<Row> values =
                read(data, MeasureRows.VALUES).flatMap(MeasureRows::values).toList();
        MeanTests tests = new MeanTests(
                Observations.of(values),
                data.subjects(),
                Table.MEASURE_TESTS,
                name -> settings.aboutZero().contains(name.text(MEASURE))
                        || name.text(MEASURE).endsWith("-change"),
                alpha);
        EffectRows writer = new EffectRows(maxT, settings.statistics().design().isMatched(), alpha);
        List<Row> effects = new ArrayList<>();
        IdentityHashMap<Row, Hypothesis> drawable = new IdentityHashMap<>();
        for (Inquiry inquiry : settings.inquiries()) {
            List<MeanTests.Estimate> estimates = data
                    .engine()
                    .onDriver(settings.hypotheses(inquiry, tests.observations().conditions()), tests::of)
                    .stream()
                    .flatMap(List::stream)
                    .toList();
            requireMatches(inquiry.question(), tests);
            estimates.stream()
                    .collect(Collectors.groupingBy(QuestionsStep::family, LinkedHashMap::new, Collectors.toList()))
                    .forEach((name, family) -> {
                        MeanTests.correct(family, alpha);
                        for (MeanTests.Estimate estimate : family) {
                            Row row = writer.of(
                                    estimate.hypothesis().contrast(),
                                    true,
                                    estimate.cell().name(),
                                    estimate.row(),
                                    name);
                            effects.add(row);
                            drawable.put(row, estimate.hypothesis());
                        }
                    });
        }
        Map<Contrast, DefaultHypothesis> defaults = settings.defaults(values).stream()
                .collect(Collectors.toMap(Hypothesis::contrast, own -> own, (first, second) -> first));
        read(data, MeasureRows.TESTS).filter(test -> test.has(P)).forEach(test -> {
            Contrast contrast = Contrast.of(test);
            Row row = writer.of(contrast, false, MeasureRows.name(test), test, MeasureRows.family(test));
            effects.add(row);
            // Mu clusters may compare conditions from a shared baseline, and the ERP tables keep nobody's own values.
            Optional.ofNullable(defaults.get(contrast))
                    .filter(own -> test.table() == Table.BAND_TESTS ? !own.comparesConditions() : !test.holds(PEAK))
                    .ifPresent(own -> drawable.put(row, own));
        });
        List<Row> rows = new ArrayList<>(writer.finish(effects));
        leading(effects.stream()
                        .filter(row -> row.has(ESTIMATE) && drawable.containsKey(row))
                        .toList())
                .forEach(row -> rows.addAll(points(row, requireNonNull(drawable.get(row)), tests)));
        return rows;
    }

    /** One term and measure, in all its conditions, signals, bands and windows. An F test stands apart from its pairs. */
    private static String family(MeanTests.Estimate estimate) {
        Contrast contrast = estimate.hypothesis().contrast();
        return contrast.question() + ": " + contrast.term() + (contrast.kind() == Contrast.Kind.ANOVA ? " (F), " : ", ")
                + estimate.cell().name().text(MEASURE);
    }

    /** A misspelt name would otherwise narrow a question to less than was meant. */
    private static void requireMatches(Question question, MeanTests tests) {
        Observations observations = tests.observations();
        if (observations.slots().size() < 2) {
            return;
        }
        String place = Question.SECTION + "." + question.name() + ": ";
        BiConsumer<Map.Entry<String, List<String>>, List<String>> require = (named, known) -> named.getValue().stream()
                .filter(name -> known.stream().noneMatch(name::equalsIgnoreCase))
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException(place + "no measure has the " + named.getKey() + " " + name + ". "
                            + (known.isEmpty() ? "Remove it" : "Use one of: " + Text.list(known))
                            + ". The sessions' results are kept.");
                });
        question.scope()
                .byColumn()
                .forEach((column, names) -> require.accept(
                        Map.entry(column.name(), names),
                        observations.cells().stream()
                                .map(Observations.Cell::name)
                                .filter(name -> name.has(column))
                                .map(name -> name.text(column))
                                .distinct()
                                .toList()));
        require.accept(
                Map.entry(Question.CONDITION, question.among().getOrDefault(Question.CONDITION, List.of())),
                observations.conditions());
        if (observations.cells().stream()
                .map(Observations.Cell::name)
                .noneMatch(name -> question.scope().covers(name)
                        && (!question.tested().equals(List.of(List.<String>of()))
                                || tests.aboutZero().test(name)))) {
            throw new InputException(place
                    + "no measure suits it. Narrow it less, and test an intercept only of a change, an amplitude or a weight."
                    + " The sessions' results are kept.");
        }
    }

    /** The clearest signal of each measure, for the few clearest measures of each term. */
    private static List<Row> leading(List<Row> effects) {
        return Row.groups(effects, PLANNED, QUESTION, TERM).stream()
                .flatMap(
                        term -> Answers.split(term, row -> Answers.isOfCluster(row) || EffectSentences.isOfTrials(row)))
                .flatMap(term -> Row.groups(
                                term.stream()
                                        .sorted(EffectSentences.CLEAREST_FIRST)
                                        .toList(),
                                CONTRAST,
                                AMONG,
                                CONDITION,
                                MEASURE,
                                BAND,
                                WINDOW)
                        .stream()
                        .limit(term.get(0).flag(PLANNED) ? FIGURES_PER_TERM : FIGURES_PER_DEFAULT)
                        .map(signals -> signals.get(0)))
                .toList();
    }

    private static List<Row> points(Row effect, Hypothesis hypothesis, MeanTests tests) {
        return tests.observations().cells().stream()
                .filter(cell -> Stream.<Field>of(SIGNAL, MEASURE, BAND, WINDOW)
                                .allMatch(column -> Objects.equals(cell.name().value(column), effect.value(column)))
                        && EffectRows.unit(cell.name().text(UNIT), hypothesis.contrast())
                                .equals(effect.text(UNIT)))
                .limit(1)
                .flatMap(cell -> tests.points(hypothesis, cell).stream()
                        .map(point -> Table.EFFECT_POINTS
                                .row()
                                .from(effect, EFFECT)
                                .from(cell.name(), UNIT)
                                .with(SUBJECT, point.subject())
                                .with(GROUP, EffectRows.orNull(point.group()))
                                .with(COVARIATE, point.x().orElse(Double.NaN))
                                .with(VALUE, point.value())))
                .toList();
    }

    @Override
    public String methods(Findings findings) {
        List<Row> planned = findings.rows(Table.EFFECTS).stream()
                .filter(row -> row.flag(PLANNED) && row.has(P))
                .toList();
        if (planned.isEmpty()) {
            return "";
        }
        boolean within = settings.inquiries().stream()
                .anyMatch(own -> own.levels().containsKey(Question.CONDITION)
                        || own.levels().containsKey(Question.SESSION));
        return settings.inquiries().stream()
                        .map(own -> "The question “" + own.question().name() + "” tested "
                                + own.question().describe() + ".")
                        .collect(Collectors.joining(" "))
                + (within
                        ? " Conditions and sessions were reduced to one contrast per participant before the fit."
                        : "")
                + " Models were fitted by least squares, with covariates centred and categories coded to sum to zero."
                + (settings.inquiries().stream()
                                .anyMatch(own ->
                                        own.people().values(Participant.SITE).size() > 1)
                        ? " For terms between participants, each site had its own mean, and participants were permuted within sites."
                        : "")
                + " Two-sided p values came from up to " + settings.statistics().permutations()
                + " permutations or sign flips of the residuals (Freedman and Lane 1983; Winkler et al. 2014)"
                + (planned.stream()
                                .anyMatch(row -> Objects.toString(row.value(STATISTIC_KIND))
                                        .startsWith("Welch"))
                        ? ", with Welch's statistic (Welch 1947; Welch 1951) for unequal groups."
                        : ".")
                + " Over the conditions, signals, bands and windows of each term and measure, "
                + (maxT ? "the family-wise error rate was held at " : "the false discovery rate was held at ")
                + Text.number(settings.statistics().alpha())
                + (maxT ? " by the greatest statistic (Westfall and Young 1993)." : " (Benjamini and Hochberg 1995).")
                + " Confidence intervals are parametric and not corrected (Cumming and Finch 2001).";
    }
}
