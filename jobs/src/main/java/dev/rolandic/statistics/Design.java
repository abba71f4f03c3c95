package dev.rolandic.statistics;

import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Who and what is compared.
 *
 * @param sets the conditions of each repeated-measures design, by its name
 * @param groups in the order in which they are subtracted, or {@link #AUTO}
 * @param covariates columns of the participants table
 * @param pairColumn names each person's pair; empty if there is none
 * @param rematch the columns by which contributors are paired afresh
 * @param calipers how far partners may differ in a column of numbers
 */
public record Design(
        Map<String, List<String>> sets,
        List<String> groups,
        List<String> covariates,
        String pairColumn,
        List<String> rematch,
        Map<String, Double> calipers)
        implements Serializable {
    /** The name of the one design of a study that names none. */
    public static final String ALL = "all conditions";

    static final List<String> AUTO = List.of("");

    static Design read(Settings settings, List<String> conditions) {
        Map<String, List<String>> sets = settings.each("statistics.designs", Values.several(Values.oneOf(conditions)));
        Map<String, Double> calipers = new TreeMap<>();
        settings.each("statistics.rematch-within", Values.quantity(Unit.NONE, 0, 1e9))
                .forEach((column, most) -> calipers.put(TypedTable.key(column), most));
        return new Design(
                sets.isEmpty() ? Map.of(ALL, conditions) : sets,
                settings.get("statistics.groups", Values.or("auto", AUTO, Values.or("off", List.of(), Design::groups))),
                settings.get("statistics.covariates", Values::columns),
                settings.get("statistics.pairs", Values.or("off", "", value -> TypedTable.key(Values.text(value)))),
                settings.get("statistics.rematch", Values::columns),
                calipers);
    }

    private static List<String> groups(ConfigValue value) {
        List<String> groups = Values.texts(value);
        if (groups.stream()
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .distinct()
                        .count()
                < Math.max(2, groups.size())) {
            throw new InputException("a comparison needs two different groups or more. List them, or write off");
        }
        return groups;
    }

    /** The condition and all that it is compared with, directly or through others, sorted. */
    public List<String> linkedTo(String condition) {
        Set<String> linked = new TreeSet<>(Set.of(condition));
        for (int before = 0; before < linked.size(); ) {
            before = linked.size();
            sets.values().stream()
                    .filter(set -> !Collections.disjoint(set, linked))
                    .forEach(linked::addAll);
        }
        return List.copyOf(linked);
    }

    public boolean isMatched() {
        return !pairColumn.isEmpty() || !rematch.isEmpty();
    }

    /** The columns of the participants table that it uses. */
    public List<String> columns() {
        return groups.isEmpty()
                ? List.of()
                : Stream.of(List.of(Participant.GROUP, Participant.SITE, pairColumn), covariates, rematch)
                        .flatMap(List::stream)
                        .toList();
    }

    /** The groups that are compared, as the table spells them; none if there are fewer than two. */
    public List<String> groupsIn(People people) {
        List<String> known = people.values(Participant.GROUP);
        List<String> compared = groups.equals(AUTO)
                ? known
                : groups.stream()
                        .flatMap(name -> known.stream().filter(name::equalsIgnoreCase))
                        .toList();
        return compared.size() < 2 ? List.of() : compared;
    }
}
