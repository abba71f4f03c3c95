package dev.rolandic.format.table;

import dev.rolandic.format.InputFile;
import dev.rolandic.format.table.TypedTable.Heading;
import dev.rolandic.recording.Event;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/** Events from a table, such as BIDS's events.tsv: onset and duration in seconds, and a label. */
public final class EventTable {
    private static final Heading ONSET = Heading.of("onset", "onset_s", "onset_sec", "onset_seconds");
    private static final Heading DURATION = Heading.of("duration", "duration_s", "duration_sec", "duration_seconds");
    private static final List<String> LABELS = List.of("trial_type", "label", "event", "code", "value", "type");

    /**
     * A table's events with all that it says of them.
     *
     * @param columns their keys
     * @param lines in the table's order; several if an event is listed more than once
     */
    public record Listing(List<String> columns, Map<Event, List<TypedTable.Line>> lines) {}

    private EventTable() {}

    /** The label is taken from the named column or, with no name, from the first usual one that holds anything. */
    public static List<Event> read(InputFile file, Optional<String> labelColumn) {
        return labelled(file, labelColumn, EventTable::events);
    }

    /** The same events, each with its line. */
    public static Listing listing(InputFile file, Optional<String> labelColumn) {
        return labelled(file, labelColumn, (table, label) -> {
            Map<Event, List<TypedTable.Line>> lines = new LinkedHashMap<>();
            table.lines()
                    .forEach(line -> event(line, label)
                            .ifPresent(event -> lines.computeIfAbsent(event, first -> new ArrayList<>())
                                    .add(line)));
            return new Listing(table.columns(), lines);
        });
    }

    private static <T> T labelled(
            InputFile file, Optional<String> labelColumn, BiFunction<TypedTable, Heading, T> reader) {
        List<String> names = labelColumn.map(List::of).orElse(LABELS);
        TypedTable table = TypedTable.read(file, ONSET, new Heading(names));
        Heading label = names.stream()
                .map(Heading::of)
                .filter(heading -> table.lines().stream()
                        .anyMatch(line -> line.text(heading).isPresent()))
                .findFirst()
                .orElse(new Heading(names));
        return reader.apply(table, label);
    }

    /** An event for each cell of each usual label column, since a span's mark need not stand in the column of the codes. */
    public static List<Event> everyLabel(InputFile file) {
        TypedTable table = TypedTable.read(file, ONSET);
        return LABELS.stream()
                .filter(name -> Collections.frequency(table.columns(), name) == 1)
                .flatMap(name -> events(table, Heading.of(name)).stream())
                .toList();
    }

    private static List<Event> events(TypedTable table, Heading label) {
        List<Event> events = new ArrayList<>();
        table.lines().forEach(line -> event(line, label).ifPresent(events::add));
        events.sort(Comparator.comparingDouble(Event::onsetSeconds));
        return events;
    }

    /** BIDS allows an event whose time is unknown, which can be no epoch. */
    private static Optional<Event> event(TypedTable.Line line, Heading label) {
        OptionalDouble onset = line.number(ONSET);
        return onset.isEmpty()
                ? Optional.empty()
                : line.text(label)
                        .map(text -> new Event(
                                onset.getAsDouble(), line.number(DURATION).orElse(0), text));
    }
}
