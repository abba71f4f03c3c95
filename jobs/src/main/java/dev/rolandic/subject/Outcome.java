package dev.rolandic.subject;

import dev.rolandic.lake.Effort;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What became of one session.
 *
 * @param step where it was excluded or failed; empty otherwise
 * @param current the fingerprint of each table that this run computed or reused
 * @param kernel the one that its task ran on; empty if it needed no task
 */
public record Outcome(
        Session session,
        Status status,
        String step,
        String reason,
        Map<Table, String> current,
        List<Effort> efforts,
        List<String> warnings,
        String kernel)
        implements Serializable {

    /** The status column of the subjects table. */
    public enum Status {
        INCLUDED,
        EXCLUDED,
        FAILED,
        MISSING;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A session that no step was tried on. */
    public static Outcome untried(Session session, Status status, String reason) {
        return new Outcome(session, status, "", reason, Map.of(), List.of(), List.of(), "");
    }
}
