package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.lake.Row;
import dev.rolandic.recording.Event;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Something that is known of each trial, coded alike for the whole cohort.
 *
 * @param name as the formula spells it
 * @param levels of a category, with the reference first; none for a number
 */
record TrialVariable(String name, Kind kind, List<String> levels) implements Serializable {
    static final List<String> NO_YES = List.of("no", "yes");
    private static final Set<String> NO = Set.of("no", "n", "false", "0");
    private static final Set<String> YES = Set.of("yes", "y", "true", "1");

    /** The first three come from the trials table, and the others from a column of the events table. */
    enum Kind {
        CONDITION,
        TRIAL,
        RESPONSE_TIME,
        NUMBER,
        YES_OR_NO,
        CATEGORY
    }

    /** The form in which two spellings of a level are equal. */
    static String level(String cell) {
        return Event.code(cell).toLowerCase(Locale.ROOT);
    }

    static boolean isYesOrNo(String level) {
        return YES.contains(level) || NO.contains(level);
    }

    boolean isNumber() {
        return levels.isEmpty();
    }

    boolean isInEventsTable() {
        return kind == Kind.NUMBER || kind == Kind.YES_OR_NO || kind == Kind.CATEGORY;
    }

    /** The number, or the level's place; NaN if it is missing. The line is empty if the recording has no events table. */
    double valueOf(Row trial, int trialNumber, Optional<TypedTable.Line> line) {
        TypedTable.Heading column = TypedTable.Heading.of(name);
        return switch (kind) {
            case CONDITION -> levels.indexOf(trial.text(CONDITION));
            case TRIAL -> trialNumber;
            case RESPONSE_TIME -> trial.has(RESPONSE_S) ? trial.number(RESPONSE_S) : Double.NaN;
            case NUMBER ->
                line.map(own -> own.number(column).orElse(Double.NaN)).orElse(Double.NaN);
            case YES_OR_NO, CATEGORY ->
                line.flatMap(own -> own.text(column).map(cell -> place(cell, own)))
                        .orElse(Double.NaN);
        };
    }

    private double place(String cell, TypedTable.Line line) {
        String level = level(cell);
        if (kind == Kind.YES_OR_NO && isYesOrNo(level)) {
            return YES.contains(level) ? 1 : 0;
        }
        if (!levels.contains(level)) {
            throw line.refuse("its " + name + " is \"" + cell + "\"", "Write n/a or one of: " + Text.list(levels));
        }
        return levels.indexOf(level);
    }
}
