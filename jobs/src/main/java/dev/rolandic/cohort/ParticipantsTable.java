package dev.rolandic.cohort;

import dev.rolandic.Text;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.format.table.TypedTable.Heading;
import dev.rolandic.storage.Location;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The table with one row per person, whose columns become attributes of each of the person's sessions. */
final class ParticipantsTable {
    private final Map<String, Map<String, String>> rows = new HashMap<>();
    private final Map<String, String> spellings = new HashMap<>();

    ParticipantsTable(
            Location file, Roster roster, List<Participant> cohort, String groupColumn, Consumer<String> warn) {
        TypedTable table = TypedTable.read(file, Roster.SUBJECT);
        String idColumn = Roster.SUBJECT.names().stream()
                .filter(table.columns()::contains)
                .findFirst()
                .orElseThrow();
        for (TypedTable.Line line : table.lines()) {
            Map<String, String> attributes = new TreeMap<>();
            table.columns().stream()
                    .filter(column -> !column.equals(idColumn))
                    .forEach(column -> line.text(Heading.of(column))
                            .ifPresent(text -> attributes.put(column, value(line, column, text))));
            for (Participant person : roster.sessions(line)) {
                for (String name : groupColumn.equals(Participant.GROUP)
                        ? List.of(Participant.SITE, Participant.GROUP)
                        : List.of(Participant.SITE)) {
                    String fromPath = person.attributes().get(name);
                    if (fromPath != null
                            && !attributes.getOrDefault(name, fromPath).equalsIgnoreCase(fromPath)) {
                        throw line.refuse(
                                "its " + name + " is " + attributes.get(name) + ", but the recording's path says "
                                        + fromPath,
                                "Correct one of them");
                    }
                }
                if (!rows.computeIfAbsent(person.subject(), id -> attributes).equals(attributes)) {
                    throw line.refuse(
                            "an earlier row says something else of " + person.subject(), "Keep one row per person");
                }
            }
        }
        List<String> unlisted = cohort.stream()
                .map(Participant::subject)
                .distinct()
                .filter(id -> !rows.containsKey(id))
                .toList();
        if (!unlisted.isEmpty()) {
            warn.accept(file.name() + " has no row for " + Text.list(unlisted) + ".");
        }
    }

    /** A fraction is kept with a decimal point, and "PWS" and "pws" are one group. */
    private String value(TypedTable.Line line, String column, String text) {
        return text.matches("[+-]?\\d+[.,]\\d+")
                ? Text.number(line.number(Heading.of(column)).orElseThrow(), 15)
                : spellings.computeIfAbsent(column + "/" + text.toLowerCase(Locale.ROOT), key -> text);
    }

    /** Where a session's own tables have the same column, the person's row holds. */
    Participant describe(Participant person) {
        Map<String, String> attributes = new TreeMap<>(person.attributes());
        attributes.putAll(rows.getOrDefault(person.subject(), Map.of()));
        return person.with(attributes);
    }

    /** Makes the column that the study names everyone's group. */
    static void group(Study study, List<Participant> cohort) {
        String column = study.recordings().groupColumn();
        if (column.equals(Participant.GROUP) || cohort.isEmpty()) {
            return;
        }
        Set<String> columns = cohort.stream()
                .flatMap(person -> person.attributes().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        if (!columns.contains(column)) {
            study.settings()
                    .problem(
                            "recordings.group-column",
                            "nobody has a value in such a column. "
                                    + (columns.isEmpty()
                                            ? "Name the table in recordings.participants"
                                            : "Use one of: " + Text.list(columns)));
        }
        cohort.replaceAll(person -> {
            Map<String, String> attributes = new TreeMap<>(person.attributes());
            attributes.compute(
                    Participant.GROUP, (key, earlier) -> person.attributes().get(column));
            return person.with(attributes);
        });
    }
}
