package dev.rolandic.statistics;

import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.stats.Contrasts;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.PermutationTest;
import dev.rolandic.stats.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One term of a question. Each person is first reduced to the term's contrast of their conditions and sessions, and that is
 * modelled between people, so group × session is a test of the groups' changes.
 *
 * @param condition in which it is asked; empty if the model compares conditions
 *
 */
record TermHypothesis(Inquiry inquiry, List<String> term, String condition, int permutations, long seed)
        implements Hypothesis {
    private record TermSample(
            TermHypothesis hypothesis, List<String> subjects, Optional<PermutationTest> test, List<String> notes)
            implements Sample {
        @Override
        public double[][] rows(Function<String, double[][]> values) {
            return subjects.stream().map(values).map(hypothesis::reduce).toArray(double[][]::new);
        }
    }

    private Question question() {
        return inquiry.question();
    }

    private static List<String> part(List<String> term, boolean within) {
        return term.stream()
                .filter(key -> Question.WITHIN.contains(key) == within)
                .toList();
    }

    private List<String> between() {
        return part(term, false);
    }

    private List<String> conditions() {
        return inquiry.levels().getOrDefault(Question.CONDITION, List.of(condition));
    }

    private List<List<String>> sessions() {
        return question().has(Question.SESSION)
                ? inquiry.levelsOf(Question.SESSION).stream().map(List::of).toList()
                : List.of(inquiry.sessions());
    }

    @Override
    public List<Occasion> occasions() {
        return conditions().stream()
                .flatMap(own -> sessions().stream().map(some -> new Occasion(own, some)))
                .toList();
    }

    private double[] reduce(double[][] occasions) {
        int sessions = occasions.length / conditions().size();
        return combine(
                Question.CONDITION,
                IntStream.range(0, conditions().size())
                        .mapToObj(c -> combine(
                                Question.SESSION, Arrays.asList(occasions).subList(c * sessions, (c + 1) * sessions)))
                        .toList());
    }

    private double[] combine(String factor, List<double[]> levels) {
        return !term.contains(factor)
                ? Descriptive.meanOfRows(levels)
                : levels.size() == 2
                        ? Contrasts.difference(levels.get(1), levels.get(0))
                        : Contrasts.orthonormal(levels);
    }

    /** The covariates that all these people share, for which there is nothing to adjust. */
    List<String> constant(List<String> subjects) {
        DesignMatrix values = new DesignMatrix(inquiry, subjects, List.of(), false);
        return question().between().stream()
                .filter(key -> !term.contains(key) && subjects.size() > 1 && values.isConstant(key))
                .toList();
    }

    /** A term that does not interact with this contrast of conditions or sessions cancels within each person. */
    DesignMatrix design(List<String> subjects) {
        List<String> constant = constant(subjects);
        List<List<String>> terms = question().model().terms().stream()
                .filter(other -> Formula.same(part(other, true), part(term, true)))
                .map(other -> part(other, false))
                .filter(other -> !other.isEmpty() && Collections.disjoint(other, constant))
                .toList();
        return new DesignMatrix(
                inquiry,
                subjects,
                terms,
                !between().isEmpty()
                        && !between().contains(Participant.SITE)
                        && inquiry.people().values(Participant.SITE).size() > 1
                        && terms.stream()
                                .noneMatch(other -> other.size() == 1 && liesWithinSites(other.get(0), subjects)));
    }

    /** An untested category such as the matched pair, each of whose levels has one site, allows for the sites already. */
    private boolean liesWithinSites(String key, List<String> subjects) {
        Function<List<String>, Long> kinds = columns -> subjects.stream()
                .map(subject -> columns.stream()
                        .map(column -> inquiry.people().attribute(subject, column))
                        .toList())
                .distinct()
                .count();
        return inquiry.isCategory(key)
                && !term.contains(key)
                && !key.equals(Participant.SITE)
                && kinds.apply(List.of(key)).equals(kinds.apply(List.of(key, Participant.SITE)));
    }

    @Override
    public Sample among(List<String> complete, List<String> included) {
        Set<String> members = Set.copyOf(inquiry.members());
        Set<String> have = Set.copyOf(complete);
        List<String> subjects = complete.stream().filter(members::contains).toList();
        List<String> without = included.stream()
                .filter(subject -> members.contains(subject) && !have.contains(subject))
                .toList();
        List<String> notes = new ArrayList<>(inquiry.leftOut().stream().toList());
        if (!without.isEmpty()) {
            notes.add("Left out for lacking this measure"
                    + (occasions().size() > 1 ? " in a condition or session: " : ": ") + Text.list(without));
        }
        constant(subjects).forEach(key -> notes.add(dropped(key)));
        DesignMatrix design = design(subjects);
        Optional<String> obstacle = between().stream()
                .filter(inquiry::isCategory)
                .flatMap(key -> inquiry.levelsOf(key).stream()
                        .filter(level -> !design.present(key).contains(level))
                        .map(level -> "nobody with " + question().model().written(key) + " " + level + " enters"))
                .findFirst()
                .or(design::shortage);
        Optional<PermutationTest> test = obstacle.isPresent() ? Optional.empty() : test(design, notes);
        if (test.isEmpty()) {
            notes.add("It is not tested, because "
                    + obstacle.or(design::fault).orElse("it cannot be told from the rest of the model"));
        }
        return new TermSample(this, subjects, test, notes);
    }

    String dropped(String key) {
        return "Everyone has the same " + question().model().written(key) + ", so that is left out of the model";
    }

    private Optional<PermutationTest> test(DesignMatrix design, List<String> notes) {
        double[][] nuisance = design.matrix(design.fitted().stream()
                .filter(other -> !Formula.same(other, between()))
                .toList());
        int[] groups = varianceGroups(design);
        Optional<PermutationTest> test = between().isEmpty()
                ? Terms.mean(nuisance, groups, permutations, seed)
                : Terms.test(design.matrix(List.of(between())), nuisance, design.blocks(), groups, permutations, seed);
        if (test.filter(made -> !made.isWelch()).isPresent()
                && Arrays.stream(groups).anyMatch(group -> group > 0)) {
            notes.add("A group is too small for a variance of its own, so the groups are assumed to vary alike");
        }
        int responses = part(term, true).stream()
                .mapToInt(key -> inquiry.levelsOf(key).size() - 1)
                .reduce(1, (a, b) -> a * b);
        return test.map(made -> made.pooling(responses));
    }

    /** The cells of the categories in the term and of those that it interacts with. A column of two values is one. */
    private int[] varianceGroups(DesignMatrix design) {
        List<String> keys = design.terms().stream()
                .filter(other -> other.containsAll(between()))
                .flatMap(List::stream)
                .distinct()
                .filter(key -> inquiry.isCategory(key) || design.present(key).size() == 2)
                .toList();
        Map<List<String>, Integer> numbers = new HashMap<>();
        int[] groups = design.subjects().stream()
                .map(subject ->
                        keys.stream().map(key -> design.value(subject, key)).toList())
                .mapToInt(cell -> numbers.computeIfAbsent(cell, key -> numbers.size()))
                .toArray();
        boolean oneSize = Set.copyOf(Arrays.stream(groups)
                                .boxed()
                                .collect(Collectors.groupingBy(group -> group, Collectors.counting()))
                                .values())
                        .size()
                == 1;
        Question.Variances assumed = question().variances();
        return assumed == Question.Variances.EQUAL || (assumed == Question.Variances.AUTO && oneSize)
                ? new int[groups.length]
                : groups;
    }

    @Override
    public boolean isAgainstZero() {
        return term.isEmpty();
    }

    @Override
    public boolean flipsSigns() {
        return between().isEmpty();
    }

    @Override
    public boolean hasUnequalGroups(Sample sample) {
        return sample.test().filter(PermutationTest::isWelch).isPresent();
    }

    @Override
    public Question.Scope scope() {
        return question().scope();
    }

    private boolean isPair(String key) {
        return inquiry.isCategory(key) && inquiry.levelsOf(key).size() == 2;
    }

    private String describe(String key) {
        return isPair(key)
                ? inquiry.levelsOf(key).get(1)
                        + Contrast.MINUS
                        + inquiry.levelsOf(key).get(0)
                : question().model().written(key);
    }

    /** Contrasts within people come first and slopes last, which is how an interaction is put into words. */
    @Override
    public Contrast contrast() {
        List<String> keys = term.stream()
                .sorted(Comparator.comparing((String key) -> !Question.WITHIN.contains(key))
                        .thenComparing(key -> !inquiry.isCategory(key)))
                .toList();
        String name = term.isEmpty() ? "intercept" : question().model().name(term);
        if (term.isEmpty()) {
            return new Contrast(
                    question().name(), name, condition, question().describeAmong(), Contrast.Kind.MEAN, "", "", "");
        }
        String last = keys.get(keys.size() - 1);
        // Several slopes are one slope, on their product.
        int first = keys.size()
                - (int) Math.max(
                        1, keys.stream().filter(key -> !inquiry.isCategory(key)).count());
        List<String> inner = keys.subList(0, first).stream().map(this::describe).toList();
        Contrast.Kind kind = keys.stream().anyMatch(key -> inquiry.isCategory(key) && !isPair(key))
                ? Contrast.Kind.ANOVA
                : isPair(last) ? Contrast.Kind.DIFFERENCE : Contrast.Kind.SLOPE;
        boolean difference = kind == Contrast.Kind.DIFFERENCE;
        return new Contrast(
                question().name(),
                name,
                condition,
                question().describeAmong(),
                kind,
                inner.size() == 1
                        ? inner.get(0)
                        : inner.stream().map(Contrast::bracketed).collect(Collectors.joining(Contrast.TIMES)),
                difference
                        ? inquiry.levelsOf(last).get(1)
                        : keys.subList(first, keys.size()).stream()
                                .map(question().model()::written)
                                .collect(Collectors.joining(Contrast.TIMES)),
                difference ? inquiry.levelsOf(last).get(0) : "");
    }

    @Override
    public List<Point> points(Sample sample, double[] values) {
        DesignMatrix design = design(sample.subjects());
        List<String> slopes =
                between().stream().filter(key -> !inquiry.isCategory(key)).toList();
        if (slopes.size() > 1) {
            return List.of();
        }
        double[] adjusted = between().isEmpty() ? values : design.adjusted(between(), values);
        double[] x = slopes.isEmpty() ? new double[0] : design.numbers(slopes.get(0));
        return IntStream.range(0, values.length)
                .mapToObj(i -> new Point(
                        sample.subjects().get(i),
                        between().stream()
                                .filter(inquiry::isCategory)
                                .map(key -> design.value(sample.subjects().get(i), key))
                                .collect(Collectors.joining(", ")),
                        slopes.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(x[i]),
                        adjusted[i]))
                .toList();
    }
}
