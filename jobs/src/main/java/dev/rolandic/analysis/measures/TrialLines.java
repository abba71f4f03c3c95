package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.cohort.RawFile;
import dev.rolandic.format.table.EventTable;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.lake.Row;
import dev.rolandic.recording.Event;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds each of a session's trials in its events tables, and reads the model's variables there. */
final class TrialLines {
    private record Key(String file, double onsetSeconds, String code) {}

    private final List<TrialVariable> variables;
    private final Map<Key, List<TypedTable.Line>> lines = new HashMap<>();

    /** Counts from 1 through the session, dropped trials included. An event that is listed twice counts once. */
    private final Map<List<?>, Integer> numbers = new HashMap<>();

    TrialLines(List<TrialVariable> variables, List<Row> allTrials, List<RawFile> files) {
        this.variables = variables;
        allTrials.forEach(trial -> numbers.putIfAbsent(moment(trial), numbers.size() + 1));
        if (variables.stream().anyMatch(TrialVariable::isInEventsTable)) {
            files.forEach(file -> table(file)
                    .ifPresent(table -> table.lines()
                            .forEach((event, own) -> lines.merge(
                                    new Key(file.path(), event.onsetSeconds(), Event.code(event.label())),
                                    own,
                                    (first, second) -> Stream.concat(first.stream(), second.stream())
                                            .toList()))));
        }
    }

    private static List<?> moment(Row trial) {
        return List.of(trial.text(FILE), trial.number(ONSET_S));
    }

    static Optional<EventTable.Listing> table(RawFile file) {
        return Optional.ofNullable(file.sidecars().events())
                .map(table -> EventTable.listing(
                        table, Optional.of(file.sidecars().eventColumn()).filter(column -> !column.isEmpty())));
    }

    /** Each variable's value for a row of the trials table, or NaN. */
    double[] values(Row trial) {
        List<TypedTable.Line> own = lines.getOrDefault(
                new Key(trial.text(FILE), trial.number(ONSET_S), Event.code(trial.text(EVENT))), List.of());
        double[] values = values(trial, own.stream().findFirst());
        for (TypedTable.Line line : own) {
            if (!Arrays.equals(values, values(trial, Optional.of(line)))) {
                throw line.refuse(
                        "another row has the same onset and event, but other values for single-trials.model",
                        "Keep one row per trial");
            }
        }
        return values;
    }

    private double[] values(Row trial, Optional<TypedTable.Line> line) {
        return variables.stream()
                .mapToDouble(variable -> variable.valueOf(trial, requireNonNull(numbers.get(moment(trial))), line))
                .toArray();
    }
}
