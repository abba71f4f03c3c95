package dev.rolandic.cohort;

import dev.rolandic.Text;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.format.table.TypedTable.Heading;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the people and sessions that the rows of a typed table are about. */
public final class Roster {
    public static final Heading SUBJECT = Heading.of("participant_id", "subject", "subject_id", "participant", "id");
    private static final Heading RUN = Heading.of("run", "task");
    private static final Heading SESSION = Heading.of("session", "session_id");

    private final Map<String, List<Participant>> byKey;
    private final Map<String, String> byKeyWithoutZeros = new HashMap<>();

    Roster(List<Participant> cohort) {
        byKey = cohort.stream().collect(Collectors.groupingBy(person -> key(person.subject())));
        cohort.forEach(person -> byKeyWithoutZeros.put(withoutZeros(key(person.subject())), person.subject()));
    }

    private static String key(String id) {
        // Our own CSV files put an apostrophe before text that a spreadsheet would run.
        return id.replaceFirst("^'(?=[=+@-])", "").toLowerCase(Locale.ROOT).replaceFirst("^(sub|ses)-", "");
    }

    private static String withoutZeros(String key) {
        return key.replaceFirst("^0+(?=\\d+$)", "");
    }

    /** The sessions of a row's person; none for someone who has no recordings. */
    public List<Participant> sessions(TypedTable.Line line) {
        String id = line.required(SUBJECT);
        String meant = byKeyWithoutZeros.get(withoutZeros(key(id)));
        if (!byKey.containsKey(key(id)) && meant != null) {
            throw line.refuse(
                    "there is no subject " + id + ", but there is " + meant
                            + ", so a spreadsheet may have dropped the zeros",
                    "Format the column as text and write " + meant);
        }
        return byKey.getOrDefault(key(id), List.of());
    }

    /** The one session that a row is about. */
    public Participant session(TypedTable.Line line) {
        List<Participant> sessions = sessions(line);
        if (sessions.isEmpty()) {
            throw line.refuse(
                    "subject " + line.required(SUBJECT) + " has no recordings", "Correct the id, or remove the row");
        }
        List<Participant> named = sessions.stream()
                .filter(person -> line.text(SESSION)
                        .map(name -> key(name).equals(key(person.sessionName())))
                        .orElse(true))
                .toList();
        if (named.size() != 1) {
            throw line.refuse(
                    "it does not name one of the subject's sessions",
                    "Give a session column one of: "
                            + Text.list(sessions.stream()
                                    .map(Participant::sessionName)
                                    .toList()));
        }
        return named.get(0);
    }

    /** The one run that a row is about. */
    public RawFile run(TypedTable.Line line) {
        List<RawFile> runs = session(line).files();

        List<RawFile> named = runs.stream()
                .filter(run -> line.text(RUN)
                        .map(name -> RawFile.key(name).equals(RawFile.key(run.name())))
                        .orElse(true))
                .toList();
        if (named.size() != 1) {
            throw line.refuse(
                    "it does not name one of the session's runs",
                    "Give a run column one of: "
                            + Text.list(runs.stream().map(RawFile::name).toList()));
        }
        return named.get(0);
    }
}
