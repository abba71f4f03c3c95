package dev.rolandic.classify;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Labels that mean nothing but keep the structure of the true ones, to show what a protocol scores by chance. */
public enum Chance {
    /** Each run's labels are rotated in time, by any share of its length. */
    SHIFTED,
    /** Labels are permuted among each run's trials, or each session's if a run of it holds one class. */
    TRIALS,
    /** Labels are permuted among the people of each site. */
    PEOPLE,
    /**
     * Labels are permuted among the largest units that hold one class: a site's people, else a person's runs, else a
     * run's trials. The trials of one run share its gain and noise, so they cannot be exchanged with another run's.
     */
    NESTED;

    public List<Example> relabel(List<Example> rows, Random random) {
        if (this == NESTED) {
            return nested(rows, random);
        }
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
                Collections.rotate(donors, random.nextInt(group.size()));
            } else {
                Collections.shuffle(donors, random);
            }
            IntStream.range(0, group.size())
                    .forEach(i -> relabelled[group.get(i)] = rows.get(group.get(i))
                            .labelled(rows.get(donors.get(i)).positive()));
        }
        return List.of(relabelled);
    }

    private static List<Example> nested(List<Example> rows, Random random) {
        Map<String, List<List<Integer>>> pools = new TreeMap<>();
        for (List<Integer> person : IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> rows.get(i).subject(), TreeMap::new, Collectors.toList()))
                .values()) {
            boolean whole = holdsOneClass(rows, person);
            Collection<List<Integer>> parts = whole
                    ? List.of(person)
                    : person.stream()
                            .collect(Collectors.groupingBy(i -> rows.get(i).run(), TreeMap::new, Collectors.toList()))
                            .values();
            for (List<Integer> part : parts) {
                Example first = rows.get(part.get(0));
                if (holdsOneClass(rows, part)) {
                    pools.computeIfAbsent(
                                    whole ? "site " + first.site() : "person " + first.subject(),
                                    key -> new ArrayList<>())
                            .add(part);
                } else {
                    pools.put("run " + first.run(), part.stream().map(List::of).toList());
                }
            }
        }
        Example[] relabelled = new Example[rows.size()];
        for (List<List<Integer>> units : pools.values()) {
            List<List<Integer>> donors = new ArrayList<>(units);
            Collections.shuffle(donors, random);
            for (int u = 0; u < units.size(); u++) {
                boolean label = rows.get(donors.get(u).get(0)).positive();
                units.get(u).forEach(i -> relabelled[i] = rows.get(i).labelled(label));
            }
        }
        return List.of(relabelled);
    }

    private static boolean holdsOneClass(List<Example> rows, List<Integer> indices) {
        return indices.stream().map(i -> rows.get(i).positive()).distinct().count() < 2;
    }

    private static Collection<List<Integer>> exchangeable(List<Example> rows) {
        Set<Integer> blocked = Fold.runs(rows).stream()
                .filter(run -> holdsOneClass(rows, run))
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
