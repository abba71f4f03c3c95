package dev.rolandic.format.table;

import dev.rolandic.format.InputFile;
import dev.rolandic.format.table.TypedTable.Heading;
import dev.rolandic.recording.Event;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Events from a table, such as BIDS's events.tsv: onset and duration in seconds, and a label. */
public final class EventTable {
    private static final Heading ONSET = Heading.of("onset", "onset_s", "onset_sec", "onset_seconds");
    private static final Heading DURATION = Heading.of("duration", "duration_s", "duration_sec", "duration_seconds");
    private static final List<String> LABELS = List.of("trial_type", "label", "event", "code", "value", "type");

    private EventTable() {}

    /** The label is taken from the named column or, with no name, from the first usual one that holds anything. */
    public static List<Event> read(InputFile file, Optional<String> labelColumn) {
        List<String> names = labelColumn.map(List::of).orElse(LABELS);
        TypedTable table = TypedTable.read(file, ONSET, new Heading(names));
        Heading label = names.stream()
                .map(Heading::of)
                .filter(heading -> table.lines().stream()
                        .anyMatch(line -> line.text(heading).isPresent()))
                .findFirst()
                .orElse(new Heading(names));
        return events(table, label);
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
        for (TypedTable.Line line : table.lines()) {
            // BIDS allows an event whose time is unknown, which can be no epoch.
            line.number(ONSET)
                    .ifPresent(onset -> line.text(label)
                            .ifPresent(text -> events.add(
                                    new Event(onset, line.number(DURATION).orElse(0), text))));
        }
        events.sort(Comparator.comparingDouble(Event::onsetSeconds));
        return events;
    }
}
