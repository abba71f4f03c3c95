package dev.rolandic.cohort;

import com.typesafe.config.ConfigUtil;
import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * A participants table that lies in the input folder.
 *
 * @param values those of the people who have recordings, by the column's heading
 */
record TableGuess(String name, Map<String, Set<String>> values) {
    private static final String BIDS = "participants.tsv";
    private static final List<String> EXTENSIONS = List.of(".csv", ".tsv", ".xlsx", ".txt");
    private static final long MAX_BYTES = 4L << 20;

    /** The table with one row for each of most people. BIDS's goes first. */
    static Optional<TableGuess> in(Location folder, Set<String> subjects) {
        Roster roster = new Roster(subjects.stream()
                .map(id -> new Participant(id, Optional.empty(), Map.of(), List.of()))
                .toList());
        return folder.list().stream()
                .filter(entry -> !entry.folder() && entry.size() <= MAX_BYTES)
                .map(Location.Entry::location)
                .filter(file ->
                        EXTENSIONS.contains(file.extension()) && !file.name().startsWith("."))
                .sorted(Comparator.comparing((Location file) -> !file.name().equals(BIDS))
                        .thenComparing(Location::name))
                .flatMap(file -> read(file, roster, subjects.size()).stream())
                .findFirst();
    }

    private static Optional<TableGuess> read(Location file, Roster roster, int people) {
        try {
            TypedTable table = TypedTable.read(file, Roster.SUBJECT);
            Map<String, Set<String>> values = new LinkedHashMap<>();
            Set<String> listed = new HashSet<>();
            for (TypedTable.Line line : table.lines()) {
                for (Participant person : roster.sessions(line)) {
                    if (!listed.add(person.subject())) {
                        return Optional.empty();
                    }
                    table.columns().stream()
                            .filter(column -> !Roster.SUBJECT.names().contains(column))
                            .forEach(column -> line.text(TypedTable.Heading.of(column))
                                    .ifPresent(values.computeIfAbsent(
                                            table.heading(column),
                                            heading -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER))::add));
                }
            }
            return 2 * listed.size() > people ? Optional.of(new TableGuess(file.name(), values)) : Optional.empty();
        } catch (InputException notSuchATable) {
            return Optional.empty();
        }
    }

    /** Whether anybody has a value in the column of this key. */
    boolean has(String column) {
        return values.entrySet().stream()
                .anyMatch(own -> TypedTable.key(own.getKey()).equals(column)
                        && !own.getValue().isEmpty());
    }

    /** The lines of a recordings section that name it, and offer its columns as the group. */
    List<String> settings() {
        List<String> lines = new ArrayList<>();
        if (!name.equals(BIDS)) {
            lines.add("# This table has a row for each person.");
            lines.add("participants = " + ConfigUtil.quoteString(PathSetting.IN_INPUT + name));
        }
        List<String> offers = values.entrySet().stream()
                .filter(column -> !TypedTable.key(column.getKey()).equals(Participant.GROUP)
                        && column.getValue().size() >= 2
                        && column.getValue().size() <= Participant.MAX_GROUPS
                        && column.getValue().stream().noneMatch(value -> value.matches("[+-]?\\d+[.,]\\d+")))
                .sorted(Comparator.comparingInt(column -> column.getValue().size()))
                .map(column -> "# group-column = " + ConfigUtil.quoteString(column.getKey()) + "  # it has: "
                        + Text.list(column.getValue()))
                .toList();
        if (!offers.isEmpty()) {
            lines.add(
                    has(Participant.GROUP)
                            ? "# The groups come from the table's column group. For another column, take the # off its line."
                            : "# To take the groups from a column of the participants table, take the # off its line.");
            lines.addAll(offers);
        }
        return lines;
    }
}
