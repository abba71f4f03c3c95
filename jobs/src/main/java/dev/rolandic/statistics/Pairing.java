package dev.rolandic.statistics;

import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.Matching;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pairs the people who contribute to a source: as the participants table says, or afresh. */
public record Pairing(Design design, People people) {
    /** Pairs of subjects, each with the first group's member first. */
    public List<List<String>> among(Collection<String> subjects) {
        List<String> groups = design.groupsIn(people);
        List<String> columns = design.rematch().isEmpty() ? List.of(design.pairColumn()) : design.rematch();
        List<String> numeric =
                design.rematch().stream().filter(this::isMeasured).toList();
        List<String> exact = Stream.concat(
                        columns.stream(), design.rematch().isEmpty() ? Stream.empty() : Stream.of(Participant.SITE))
                .filter(column -> !numeric.contains(column))
                .toList();
        List<List<String>> pairs = new ArrayList<>();
        subjects.stream()
                .sorted()
                .filter(subject -> people.hasAll(subject, columns))
                .collect(Collectors.groupingBy(
                        subject -> exact.stream()
                                .map(column -> people.attribute(subject, column))
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(alike -> pairs.addAll(match(in(groups.get(0), alike), in(groups.get(1), alike), numeric)));
        return pairs;
    }

    /** Two values, such as 1 and 2 for sex, are codes unless the study says how far they may differ. */
    private boolean isMeasured(String column) {
        return people.isNumeric(column)
                && (people.values(column).size() > 2 || design.calipers().containsKey(column));
    }

    private List<String> in(String group, List<String> subjects) {
        return subjects.stream()
                .filter(subject -> people.attribute(subject, Participant.GROUP).equals(group))
                .toList();
    }

    private double number(String subject, String column) {
        return Double.parseDouble(people.attribute(subject, column));
    }

    /** Partners' distance is the sum of their differences, each in standard deviations of all participants. */
    private List<List<String>> match(List<String> first, List<String> second, List<String> numeric) {
        double[][] distances = new double[first.size()][second.size()];
        for (String column : numeric) {
            double deviation = Descriptive.standardDeviation(people.attributes().keySet().stream()
                    .filter(subject -> people.hasAll(subject, List.of(column)))
                    .mapToDouble(subject -> number(subject, column))
                    .toArray());
            double[] others = second.stream()
                    .mapToDouble(subject -> number(subject, column))
                    .toArray();
            double caliper = design.calipers().getOrDefault(column, Double.POSITIVE_INFINITY);
            for (int a = 0; a < first.size(); a++) {
                double own = number(first.get(a), column);
                for (int b = 0; b < others.length; b++) {
                    double apart = Math.abs(own - others[b]);
                    distances[a][b] +=
                            apart > caliper + 1e-9 ? Double.POSITIVE_INFINITY : apart == 0 ? 0 : apart / deviation;
                }
            }
        }
        int[] partners = Matching.of(distances);
        return IntStream.range(0, first.size())
                .filter(a -> partners[a] >= 0)
                .mapToObj(a -> List.of(first.get(a), second.get(partners[a])))
                .toList();
    }
}
