package dev.rolandic.classify;

import static java.util.Objects.requireNonNull;

import dev.rolandic.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows that a model is fitted on, and those that it is then tested on, by their index. */
public record Fold(int[] training, int[] test) {

    private static List<Fold> byAssignment(int[] foldOf) {
        return Arrays.stream(foldOf)
                .distinct()
                .sorted()
                .mapToObj(fold -> new Fold(
                        IntStream.range(0, foldOf.length)
                                .filter(i -> foldOf[i] != fold)
                                .toArray(),
                        IntStream.range(0, foldOf.length)
                                .filter(i -> foldOf[i] == fold)
                                .toArray()))
                .toList();
    }

    /** Holds out one site at a time. */
    public static List<Fold> bySite(List<Example> rows) {
        List<String> sites =
                rows.stream().map(Example::site).distinct().sorted().toList();
        return byAssignment(
                rows.stream().mapToInt(row -> sites.indexOf(row.site())).toArray());
    }

    /**
     * Holds out whole people, dealt into at most so many folds. A fold of one class has no AUC, so there are no more
     * folds than can each hold both, unless that would leave a single one.
     */
    public static List<Fold> bySubject(List<Example> rows, int most, Random random) {
        Map<String, Set<Boolean>> classes = rows.stream()
                .collect(Collectors.groupingBy(
                        Example::subject, TreeMap::new, Collectors.mapping(Example::positive, Collectors.toSet())));
        List<String> people = new ArrayList<>(classes.keySet());
        Collections.shuffle(people, random);
        List<List<String>> kinds = Stream.of(Set.of(false, true), Set.of(false), Set.of(true))
                .map(kind -> people.stream()
                        .filter(person -> kind.equals(classes.get(person)))
                        .toList())
                .toList();
        int mixed = kinds.get(0).size();
        int possible = mixed + Math.min(kinds.get(1).size(), kinds.get(2).size());
        int folds = possible < 2 ? most : Math.min(most, possible);
        // Both single classes first fill the folds that the mixed people leave open.
        int[] starts = {
            0,
            mixed,
            mixed < folds && possible >= 2 ? mixed : mixed + kinds.get(1).size()
        };
        Map<String, Integer> places = new HashMap<>();
        for (int k = 0; k < starts.length; k++) {
            for (int i = 0; i < kinds.get(k).size(); i++) {
                places.put(kinds.get(k).get(i), (starts[k] + i) % folds);
            }
        }
        return byAssignment(rows.stream()
                .mapToInt(row -> requireNonNull(places.get(row.subject())))
                .toArray());
    }

    /** Holds out one stretch of every run at a time, and does not train within the gap on either side of it. */
    public static List<Fold> byBlocks(List<Example> rows, int blocks, double gapSeconds) {
        int[] blockOf = new int[rows.size()];
        Map<List<Integer>, Range> guarded = new HashMap<>();
        for (List<Integer> run : runs(rows)) {
            for (int i = 0; i < run.size(); i++) {
                Example row = rows.get(run.get(i));
                blockOf[run.get(i)] = (int) ((long) i * blocks / run.size());
                guarded.merge(
                        List.of(row.run(), blockOf[run.get(i)]),
                        new Range(row.seconds() - gapSeconds, row.seconds() + gapSeconds),
                        (first, last) -> new Range(first.from(), last.to()));
            }
        }
        return byAssignment(blockOf).stream()
                .map(fold -> new Fold(
                        Arrays.stream(fold.training)
                                .filter(i -> {
                                    Range near = guarded.get(List.of(rows.get(i).run(), blockOf[fold.test[0]]));
                                    return near == null
                                            || !near.contains(rows.get(i).seconds());
                                })
                                .toArray(),
                        fold.test))
                .toList();
    }

    /** Deals rows out at random, keeping each fold's share of positives, and so into no more folds than the rarer class has rows. */
    public static List<Fold> shuffled(List<Example> rows, int most, Random random) {
        long positives = rows.stream().filter(Example::positive).count();
        int folds = (int) Math.max(2, Math.min(most, Math.min(positives, rows.size() - positives)));
        List<Integer> order = IntStream.range(0, rows.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(order, random);
        order.sort(Comparator.comparing(i -> rows.get(i).positive()));
        int[] foldOf = new int[rows.size()];
        IntStream.range(0, foldOf.length).forEach(place -> foldOf[order.get(place)] = place % folds);
        return byAssignment(foldOf);
    }

    /** Cuts the rows of each class, in their order, into consecutive parts, as scikit-learn does without shuffling. */
    public static List<Fold> ordered(List<Example> rows, int most) {
        int positives = (int) rows.stream().filter(Example::positive).count();
        int[] sizes = {rows.size() - positives, positives};
        long folds = Math.max(2, Math.min(most, Math.min(sizes[0], sizes[1])));
        int[] seen = new int[2];
        int[] foldOf = new int[rows.size()];
        for (int i = 0; i < foldOf.length; i++) {
            int kind = rows.get(i).positive() ? 1 : 0;
            foldOf[i] = (int) (folds * seen[kind]++ / sizes[kind]);
        }
        return byAssignment(foldOf);
    }

    /** Holds out the last quarter of the rows. */
    public static Fold lastQuarter(List<Example> rows) {
        int first = (int) Math.rint(0.75 * rows.size());
        return new Fold(
                IntStream.range(0, first).toArray(),
                IntStream.range(first, rows.size()).toArray());
    }

    /** The indices of each run's rows, which are in order of time. */
    static Collection<List<Integer>> runs(List<Example> rows) {
        return IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> rows.get(i).run(), TreeMap::new, Collectors.toList()))
                .values();
    }

    /** All rows of the rarer class, and as many of the other. */
    public static int[] balanced(List<Example> rows, int[] indices, Random random) {
        Map<Boolean, List<Integer>> classes = Arrays.stream(indices)
                .boxed()
                .collect(Collectors.partitioningBy(
                        i -> rows.get(i).positive(), Collectors.toCollection(ArrayList::new)));
        int each = classes.values().stream().mapToInt(List::size).min().orElseThrow();
        classes.values().forEach(members -> Collections.shuffle(members, random));
        return each == 0
                ? indices
                : classes.values().stream()
                        .flatMap(members -> members.stream().limit(each))
                        .mapToInt(i -> i)
                        .sorted()
                        .toArray();
    }
}
