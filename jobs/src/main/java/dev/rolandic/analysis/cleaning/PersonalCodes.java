package dev.rolandic.analysis.cleaning;

import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.format.table.TypedTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Event codes that differ between people, which a study writes as a column of the participants table in braces. */
public final class PersonalCodes {
    private static final Pattern COLUMN = Pattern.compile("\\{([^{}]+)}");

    private PersonalCodes() {}

    /** The key of the column that a code stands for, if it stands for one. */
    private static Optional<String> column(String code) {
        Matcher name = COLUMN.matcher(code.strip());
        return name.matches() ? Optional.of(TypedTable.key(name.group(1))) : Optional.empty();
    }

    static boolean areIn(Cleaning cleaning) {
        return cleaning.codes().anyMatch(code -> column(code).isPresent());
    }

    /** A person's codes for one of the study's. A cell may hold several, parted by | or a semicolon. */
    public static Stream<String> of(Participant person, String code) {
        return column(code)
                .map(person.attributes()::get)
                .map(cell ->
                        Arrays.stream(cell.split("[|;]", -1)).map(String::strip).filter(part -> !part.isEmpty()))
                .orElse(Stream.of(code));
    }

    /** Everyone needs a value in each such column, and no code of a person may stand in two of these conditions. */
    static void check(Study study, List<Participant> people) {
        Map<String, Set<String>> lacking = new TreeMap<>();
        for (Participant person : people) {
            Cleaning own = Cleaning.of(study, person);
            own.codes()
                    .filter(code -> column(code)
                            .filter(key -> people.stream()
                                    .anyMatch(other -> other.attributes().containsKey(key)))
                            .isPresent())
                    .forEach(code -> lacking.computeIfAbsent(code, key -> new TreeSet<>())
                            .add(person.subject()));
            if (areIn(Cleaning.of(study.at(person)))) {
                person.files().stream().map(own::in).forEach(cleaning -> requireApart(study, person, cleaning));
            }
        }
        lacking.forEach((code, subjects) -> study.settings()
                .problem(
                        "conditions",
                        "the participants table gives no " + code + " for " + Text.list(subjects)
                                + ". Fill it in, or leave them out with recordings.skip"));
    }

    private static void requireApart(Study study, Participant person, Cleaning cleaning) {
        cleaning.codes().distinct().forEach(code -> {
            List<String> owners = cleaning.conditionsOf(code).stream()
                    .filter(name -> !cleaning.sequences().restricts(name))
                    .toList();
            if (owners.size() > 1) {
                study.settings()
                        .problem(
                                "conditions",
                                "for " + person.subject() + ", the code " + code + " stands in " + Text.series(owners)
                                        + ". Correct the participants table");
            }
        });
    }
}
