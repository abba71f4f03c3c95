package dev.rolandic.statistics;

import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.Settings;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Tests the settings that name columns and groups against the participants table. */
public final class DesignChecks {
    private final Study study;
    private final List<Participant> cohort;

    public DesignChecks(Study study, List<Participant> cohort) {
        this.study = study;
        this.cohort = cohort;
    }

    /** Nothing is tested without a cohort. */
    public void statistics(StatisticsSettings statistics) {
        if (cohort.isEmpty()) {
            return;
        }
        Design design = statistics.design();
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
        if (design.groups().equals(Design.AUTO) && known.size() > Participant.MAX_GROUPS) {
            study.settings()
                    .problem(
                            "statistics.groups",
                            "the participants have " + known.size() + " groups. List those to compare, or write off");
        }
        design.sets().keySet().stream()
                .filter(statistics.conditions()::contains)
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
            people.attributes().keySet().stream()
                    .filter(subject -> people.hasAll(subject, List.of(design.pairColumn(), Participant.GROUP)))
                    .collect(Collectors.groupingBy(
                            subject -> people.attribute(subject, design.pairColumn()) + " "
                                    + people.attribute(subject, Participant.GROUP),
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

    /** Whether the columns exist, each with numbers alone or none. */
    public boolean columns(String key, List<String> columns) {
        Set<String> known = cohort.stream()
                .flatMap(person -> person.attributes().keySet().stream())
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
