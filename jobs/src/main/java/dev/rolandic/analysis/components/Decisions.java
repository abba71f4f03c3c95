package dev.rolandic.analysis.components;

import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Roster;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.format.table.TypedTable.Heading;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The table in which a reviewer overrides the criteria for mu. */
public final class Decisions {
    private static final Heading COMPONENT = Heading.of("component");
    private static final Heading DECOMPOSITION = Heading.of("decomposition");
    private static final Heading ACCEPTED = Heading.of("accepted", "accept", "decision");
    private static final Heading REASON = Heading.of("reason", "note", "comment");

    private final List<Decision> decisions = new ArrayList<>();

    private Decisions(Cohort cohort) {
        cohort.study()
                .readTable(
                        "mu.overrides", MuSettings.of(cohort.study()).overrides(), file -> read(file, cohort.roster()));
    }

    public static List<Decision> of(Cohort cohort) {
        return cohort.table(Decisions.class, Decisions::new).decisions;
    }

    private void read(Location file, Roster roster) {
        Set<List<Object>> seen = new HashSet<>();
        for (TypedTable.Line line : TypedTable.read(file, Roster.SUBJECT, COMPONENT, DECOMPOSITION, ACCEPTED)
                .lines()) {
            Participant person = roster.session(line);
            // Excel translates TRUE and FALSE when it saves them.
            String verdict = line.required(ACCEPTED).toLowerCase(Locale.ROOT);
            boolean accepted = verdict.matches("true|yes|y|1|accept(ed)?|wahr|vrai|verdadero|vero|waar");
            if (!accepted && !verdict.matches("false|no|n|0|reject(ed)?|falsch|faux|falso|onwaar")) {
                throw line.refuse("\"" + verdict + "\" is no decision", "Write yes or no");
            }
            if (!seen.add(List.of(person.subject(), person.sessionName(), line.ordinal(COMPONENT)))) {
                throw line.refuse("an earlier row decides on the same component", "Keep one of them");
            }
            decisions.add(new Decision(
                    person.subject(),
                    person.sessionName(),
                    line.ordinal(COMPONENT),
                    line.required(DECOMPOSITION).toLowerCase(Locale.ROOT),
                    accepted,
                    line.text(REASON).orElse("")));
        }
    }
}
