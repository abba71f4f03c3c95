package dev.rolandic.statistics;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.cohort.People;
import dev.rolandic.lake.Columns;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Contrasts;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One question asked of a measure that each person has in each condition.
 *
 * @param groups the one that is looked at, or those that are compared; none for everyone
 * @param name of the condition, or of the design
 * @param conditions their places in the study's list
 */
public record Effect(Kind kind, List<String> groups, String name, String versus, List<Integer> conditions)
        implements Serializable {
    /** The test column of the tables. */
    public enum Kind {
        BASELINE,
        ANOVA,
        PAIR,
        GROUP,
        INTERACTION;

        boolean comparesGroups() {
            return this == GROUP || this == INTERACTION;
        }

        boolean comparesConditions() {
            return this != BASELINE && this != GROUP;
        }

        /** Tests of one question share a false discovery rate. Sure falls from the baseline would loosen it for the others. */
        public String question() {
            return comparesGroups() ? "groups" : this == BASELINE ? "baseline" : "conditions";
        }
    }

    /** Every effect of a study, in the order of the tables. */
    static List<Effect> all(StatisticsSettings settings, People people) {
        List<String> names = settings.conditions();
        List<String> groups = settings.design().groupsIn(people);
        Map<String, List<Integer>> sets = new LinkedHashMap<>();
        settings.design()
                .sets()
                .forEach((name, members) -> sets.put(
                        name, members.stream().map(names::indexOf).sorted().toList()));
        sets.values().removeIf(members -> members.size() < 2);
        Set<Effect> effects = new LinkedHashSet<>();
        for (List<String> who : Stream.concat(
                        Stream.of(List.<String>of()), groups.stream().map(List::of))
                .toList()) {
            names.forEach(name -> effects.add(
                    new Effect(Kind.BASELINE, who, name, StatisticsSettings.BASELINE, List.of(names.indexOf(name)))));
            sets.forEach((name, members) -> {
                if (members.size() > 2) {
                    effects.add(new Effect(Kind.ANOVA, who, name, "", members));
                }
                members.forEach(c -> members.stream()
                        .filter(other -> other > c)
                        .forEach(other -> effects.add(
                                new Effect(Kind.PAIR, who, names.get(c), names.get(other), List.of(c, other)))));
            });
        }
        if (!groups.isEmpty()) {
            names.forEach(name -> effects.add(
                    new Effect(Kind.GROUP, groups, name, StatisticsSettings.BASELINE, List.of(names.indexOf(name)))));
            sets.forEach((name, members) -> {
                effects.add(new Effect(Kind.GROUP, groups, name, StatisticsSettings.BASELINE, members));
                effects.add(new Effect(
                        Kind.INTERACTION,
                        groups,
                        name,
                        members.size() == 2 ? names.get(members.get(0)) + " − " + names.get(members.get(1)) : "",
                        members));
            });
        }
        return List.copyOf(effects);
    }

    /** How many responses stand in each of its rows. */
    int responses() {
        return kind == Kind.INTERACTION ? conditions.size() - 1 : 1;
    }

    /** What is tested of one person's [condition][cell]: one row, or for an ANOVA one per condition. */
    List<double[]> of(double[][] values) {
        List<double[]> own = conditions.stream().map(c -> values[c]).toList();
        return switch (kind) {
            case BASELINE, GROUP -> List.of(Descriptive.meanOfRows(own));
            case PAIR, INTERACTION ->
                List.of(own.size() == 2 ? Contrasts.difference(own.get(0), own.get(1)) : Contrasts.orthonormal(own));
            case ANOVA -> own;
        };
    }

    Row row(Table table) {
        String who = String.join(groups.size() == 2 ? " − " : ", ", groups);
        return table.row()
                .with(TEST, Text.label(kind))
                .with(Columns.GROUP, groups.isEmpty() ? null : who)
                .with(CONDITION, name)
                .with(VERSUS, versus.isEmpty() ? null : versus)
                .with(
                        CONTRAST,
                        (groups.isEmpty() ? "" : who + ": ")
                                + switch (kind) {
                                    case GROUP -> name;
                                    case ANOVA -> "ANOVA, " + name;
                                    case INTERACTION -> "× " + (versus.isEmpty() ? name : "(" + versus + ")");
                                    case BASELINE, PAIR -> name + " − " + versus;
                                });
    }
}
