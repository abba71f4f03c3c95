package dev.rolandic.cohort;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/**
 * Some columns of the participants table. A step holds only those that it uses, so correcting another recomputes nothing.
 *
 * @param attributes by subject, then by column
 */
public record People(Map<String, Map<String, String>> attributes) implements Serializable {
    /** The group of a study without any. */
    public static final String EVERYONE = "all";

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");

    public static People of(List<Participant> cohort, Collection<String> columns) {
        Map<String, Map<String, String>> attributes = new TreeMap<>();
        cohort.forEach(person -> attributes.put(person.subject(), new TreeMap<>()));
        columns.forEach(column -> Participant.column(cohort, column)
                .forEach((subject, value) ->
                        requireNonNull(attributes.get(subject)).put(column, value)));
        return new People(attributes);
    }

    /** Empty if it is unknown. */
    public String attribute(String subject, String column) {
        return attributes.getOrDefault(subject, Map.of()).getOrDefault(column, "");
    }

    /** A person's group; in a study without any, everyone is in one. */
    public String group(String subject) {
        String own = attribute(subject, Participant.GROUP);
        return !own.isEmpty()
                ? own
                : attributes.values().stream().anyMatch(other -> other.containsKey(Participant.GROUP))
                        ? "no group"
                        : EVERYONE;
    }

    public boolean hasAll(String subject, Collection<String> columns) {
        return columns.stream().noneMatch(column -> attribute(subject, column).isEmpty());
    }

    /** The values that occur in a column, sorted. */
    public List<String> values(String column) {
        return attributes.keySet().stream()
                .map(subject -> attribute(subject, column))
                .filter(value -> !value.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }

    /** Groups are categories, even if they are numbered. */
    public boolean isNumeric(String column) {
        return !column.equals(Participant.GROUP)
                && !column.equals(Participant.SITE)
                && values(column).stream().allMatch(People::isNumber);
    }

    public static boolean isNumber(String value) {
        return NUMBER.matcher(value).matches();
    }

    /** [subject][column], with a number as it is and one indicator for each category but the first. */
    public double[][] covariates(List<String> subjects, List<String> columns) {
        List<ToDoubleFunction<String>> terms = new ArrayList<>();
        for (String column : columns) {
            if (isNumeric(column)) {
                terms.add(subject -> Double.parseDouble(attribute(subject, column)));
            } else {
                subjects.stream()
                        .map(subject -> attribute(subject, column))
                        .distinct()
                        .sorted()
                        .skip(1)
                        .forEach(level ->
                                terms.add(subject -> attribute(subject, column).equals(level) ? 1 : 0));
            }
        }
        return subjects.stream()
                .map(subject -> terms.stream()
                        .mapToDouble(term -> term.applyAsDouble(subject))
                        .toArray())
                .toArray(double[][]::new);
    }
}
