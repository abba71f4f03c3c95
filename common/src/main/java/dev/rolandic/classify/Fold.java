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
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

    /** Holds out whole groups of rows, dealt into at most so many folds. Groups of one class alone are spread evenly. */
    public static List<Fold> byGroup(List<Example> rows, Function<Example, String> group, int most, Random random) {
        Map<String, Set<Boolean>> classes = rows.stream()
                .collect(Collectors.groupingBy(
                        group,
                        TreeMap::new,
                        Collectors.mapping(Example::positive, Collectors.toCollection(TreeSet::new))));
        List<String> groups = new ArrayList<>(classes.keySet());
        Collections.shuffle(groups, random);
        groups.sort(Comparator.comparing(name -> String.valueOf(classes.get(name))));
        Map<String, Integer> places =
                IntStream.range(0, groups.size()).boxed().collect(Collectors.toMap(groups::get, i -> i % most));
        return byAssignment(rows.stream()
                .mapToInt(row -> requireNonNull(places.get(group.apply(row))))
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

    /** Deals rows out at random, keeping each fold's share of positives. */
    public static List<Fold> shuffled(List<Example> rows, int folds, Random random) {
        List<Integer> order = IntStream.range(0, rows.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(order, random);
        order.sort(Comparator.comparing(i -> rows.get(i).positive()));
        int[] foldOf = new int[rows.size()];
        IntStream.range(0, foldOf.length).forEach(place -> foldOf[order.get(place)] = place % folds);
        return byAssignment(foldOf);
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
