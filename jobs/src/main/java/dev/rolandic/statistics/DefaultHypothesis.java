package dev.rolandic.statistics;

import dev.rolandic.cohort.People;
import dev.rolandic.lake.Columns;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A comparison that is made without being asked for: against the baseline, between conditions or between groups. */
public record DefaultHypothesis(Effect effect, StatisticsSettings settings, People people, long seed, Contrast contrast)
        implements Hypothesis {
    /**
     * Those of the study's conditions, then those of each contrast of single trials by itself.
     *
     * @param layout any table of default tests
     */
    public static List<DefaultHypothesis> all(
            StatisticsSettings settings, List<String> contrasts, People people, long seed, Table layout) {
        return Stream.concat(Stream.of(settings), contrasts.stream().map(settings::only))
                .flatMap(own -> Effect.all(own, people).stream()
                        .map(effect ->
                                new DefaultHypothesis(effect, own, people, seed, Contrast.of(effect.row(layout)))))
                .toList();
    }

    /** Adds its name to a row of default tests. */
    public Row name(Row test) {
        return test.from(
                effect.row(test.table()),
                Columns.TEST,
                Columns.GROUP,
                Columns.CONDITION,
                Columns.VERSUS,
                Columns.CONTRAST);
    }

    @Override
    public List<Occasion> occasions() {
        return effect.conditions().stream()
                .map(c -> new Occasion(settings.conditions().get(c), List.of()))
                .toList();
    }

    @Override
    public Comparison among(List<String> complete, List<String> included) {
        Effect ofOccasions = new Effect(
                effect.kind(),
                effect.groups(),
                effect.name(),
                effect.versus(),
                IntStream.range(0, effect.conditions().size()).boxed().toList());
        return Comparisons.one(settings, people, ofOccasions, complete, seed);
    }

    @Override
    public boolean isAgainstZero() {
        return effect.kind() == Effect.Kind.BASELINE;
    }

    @Override
    public boolean flipsSigns() {
        return !effect.kind().comparesGroups() || settings.design().isMatched();
    }

    @Override
    public boolean hasUnequalGroups(Sample sample) {
        return !flipsSigns()
                && Set.copyOf(sample.subjects().stream()
                                        .collect(Collectors.groupingBy(people::group, Collectors.counting()))
                                        .values())
                                .size()
                        > 1;
    }

    @Override
    public Question.Scope scope() {
        return Question.Scope.EVERYTHING;
    }

    /** Whether it repeats a test of everyone within one group. */
    public boolean isWithinGroup() {
        return effect.groups().size() == 1;
    }

    public boolean comparesConditions() {
        return effect.kind().comparesConditions();
    }

    @Override
    public List<Point> points(Sample sample, double[] values) {
        boolean apart = effect.kind().comparesGroups() && !settings.design().isMatched();
        return IntStream.range(0, values.length)
                .mapToObj(i -> new Point(
                        sample.subjects().get(i),
                        apart ? people.group(sample.subjects().get(i)) : "",
                        OptionalDouble.empty(),
                        values[i]))
                .toList();
    }
}
