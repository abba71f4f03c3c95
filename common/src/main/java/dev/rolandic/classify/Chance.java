package dev.rolandic.classify;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Labels that mean nothing but keep the structure of the true ones, to show what a protocol scores by chance. */
public enum Chance {
    /** Each run's labels are rotated in time, by 10 to 90% of its length. */
    SHIFTED,
    /** Labels are permuted among each run's trials, or each session's if a run of it holds one class. */
    TRIALS,
    /** Labels are permuted among the people of each site. */
    PEOPLE;

    public List<Example> relabel(List<Example> rows, Random random) {
        Example[] relabelled = new Example[rows.size()];
        Collection<List<Integer>> groups = this == PEOPLE
                ? IntStream.range(0, rows.size())
                        .boxed()
                        .collect(Collectors.groupingBy(i -> rows.get(i).site(), TreeMap::new, Collectors.toList()))
                        .values()
                : this == TRIALS ? exchangeable(rows) : Fold.runs(rows);
        for (List<Integer> group : groups) {
            List<Integer> donors = new ArrayList<>(group);
            if (this == SHIFTED) {
                Collections.rotate(donors, (int) (group.size() * (0.1 + 0.8 * random.nextDouble())));
            } else {
                Collections.shuffle(donors, random);
            }
            IntStream.range(0, group.size())
                    .forEach(i -> relabelled[group.get(i)] = rows.get(group.get(i))
                            .labelled(rows.get(donors.get(i)).positive()));
        }
        return List.of(relabelled);
    }

    private static Collection<List<Integer>> exchangeable(List<Example> rows) {
        Set<Integer> blocked = Fold.runs(rows).stream()
                .filter(run ->
                        run.stream().map(i -> rows.get(i).positive()).distinct().count() < 2)
                .map(run -> rows.get(run.get(0)).run() / Example.RUNS_PER_SESSION)
                .collect(Collectors.toSet());
        return IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> {
                            int session = rows.get(i).run() / Example.RUNS_PER_SESSION;
                            return blocked.contains(session)
                                    ? session * Example.RUNS_PER_SESSION
                                    : rows.get(i).run();
                        },
                        TreeMap::new,
                        Collectors.toList()))
                .values();
    }
}
