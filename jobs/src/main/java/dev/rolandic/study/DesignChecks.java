package dev.rolandic.study;

import dev.rolandic.Text;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tests the settings that name columns and groups against the participants table. */
final class DesignChecks {
    private final Study study;
    private final List<Participant> cohort;

    DesignChecks(Study study, List<Participant> cohort) {
        this.study = study;
        this.cohort = cohort;
    }

    void statistics() {
        Design design = study.statistics().design();
        columns("statistics.covariates", design.covariates());
        List<String> known = People.of(cohort, List.of(Participant.GROUP)).values(Participant.GROUP);
        design.groups().stream()
                .filter(group ->
                        !design.groups().equals(Design.AUTO) && known.stream().noneMatch(group::equalsIgnoreCase))
                .forEach(group -> study.settings()
                        .problem(
                                "statistics.groups",
                                "nobody is in the group " + group + ". The groups are: "
                                        + (known.isEmpty() ? "none" : Text.list(known))));
        if (design.groups().equals(Design.AUTO) && known.size() > Design.MAX_GROUPS) {
            study.settings()
                    .problem(
                            "statistics.groups",
                            "the participants have " + known.size() + " groups. List those to compare, or write off");
        }
        design.sets().keySet().stream()
                .filter(study.statistics().conditions()::contains)
                .forEach(name -> study.settings()
                        .problem("statistics.designs", name, "a condition has this name. Choose another"));
        if (design.isMatched()) {
            pairs(design);
        }
        if (design.covariates().contains(Participant.GROUP)) {
            study.settings().problem("statistics.covariates", "the group is what is tested. Remove it from the list");
        }
    }

    private void pairs(Design design) {
        Settings settings = study.settings();
        People people = People.of(cohort, design.columns());
        String key = design.rematch().isEmpty() ? "statistics.pairs" : "statistics.rematch";
        if (design.groupsIn(people).size() != 2) {
            settings.problem(
                    key, "pairs need exactly two groups. Name them in statistics.groups and in the participants table");
        } else if (!design.rematch().isEmpty()) {
            if (!design.pairColumn().isEmpty()) {
                settings.problem(key, "statistics.pairs fixes the pairs already. Set that to off");
            }
            columns(key, design.rematch());
            design.calipers().keySet().stream()
                    .filter(column -> !design.rematch().contains(column) || !people.isNumeric(column))
                    .forEach(column -> settings.problem(
                            "statistics.rematch-within",
                            column + " is no column of numbers in statistics.rematch. List it there"));
        } else if (people.values(design.pairColumn()).isEmpty()) {
            columns(key, List.of(design.pairColumn()));
        } else {
            people.facts().keySet().stream()
                    .filter(subject -> people.hasAll(subject, List.of(design.pairColumn(), Participant.GROUP)))
                    .collect(Collectors.groupingBy(
                            subject -> people.fact(subject, design.pairColumn()) + " "
                                    + people.fact(subject, Participant.GROUP),
                            TreeMap::new,
                            Collectors.toList()))
                    .values()
                    .stream()
                    .filter(alike -> alike.size() > 1)
                    .forEach(alike -> settings.problem(
                            key,
                            Text.list(alike)
                                    + " have the same pair and group. Give each pair one person of each group"));
        }
    }

    void combat() {
        List<String> keep = study.combatKeeps();
        List<String> needed = Stream.concat(Stream.of(Participant.SITE), keep.stream())
                .distinct()
                .toList();
        List<String> compared = Stream.concat(keep.stream(), Stream.of(Participant.GROUP))
                .distinct()
                .toList();
        People people = People.of(
                cohort, Stream.concat(needed.stream(), compared.stream()).toList());
        List<String> subjects = List.copyOf(people.facts().keySet());
        List<String> lacking = subjects.stream()
                .filter(subject -> !people.hasAll(subject, needed))
                .toList();
        if (!columns("combat.keep", keep)) {
            return;
        }
        if (!lacking.isEmpty()) {
            study.settings()
                    .problem(
                            "combat.keep",
                            "ComBat needs everyone's " + Text.list(needed) + ". Complete the participants table for "
                                    + Text.list(lacking));
            return;
        }
        List<String> sites = subjects.stream()
                .map(subject -> people.fact(subject, Participant.SITE))
                .toList();
        if (!study.has("combat.keep") && people.values(Participant.GROUP).size() > 1) {
            study.settings()
                    .problem(
                            "combat.keep",
                            "the participants have groups, and ComBat would remove part of their difference with the sites'. Write [group], or [] if you mean that");
        }
        for (String column : compared) {
            long pairs = subjects.stream()
                    .map(s -> List.of(people.fact(s, Participant.SITE), people.fact(s, column)))
                    .distinct()
                    .count();
            if (pairs == sites.stream().distinct().count()
                    && people.values(column).size() > 1) {
                study.settings()
                        .problem(
                                "combat.keep",
                                "site and " + column
                                        + " coincide, so removing one would remove the other. Each site needs more than one "
                                        + column + ", or remove the combat section");
            }
        }
    }

    /** Whether the columns exist, each with numbers alone or none. */
    private boolean columns(String key, List<String> columns) {
        Set<String> known = cohort.stream()
                .flatMap(person -> person.facts().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        boolean usable = true;
        for (String column : columns) {
            List<String> values = People.of(cohort, List.of(column)).values(column);
            List<String> words =
                    values.stream().filter(value -> !People.isNumber(value)).toList();
            if (values.isEmpty()) {
                study.settings()
                        .problem(
                                key,
                                "the participants table has no column " + column + ". It has: "
                                        + (known.isEmpty() ? "none" : Text.list(known)));
                usable = false;
            } else if (!words.isEmpty() && words.size() < values.size() && !column.equals(Participant.GROUP)) {
                study.settings()
                        .problem(
                                key,
                                "the column " + column + " holds numbers, but also " + Text.list(words)
                                        + ". Write numbers alone, or n/a");
                usable = false;
            }
        }
        return usable;
    }
}
