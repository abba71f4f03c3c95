package dev.rolandic.pipeline;

import dev.rolandic.engine.Worker;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What became of one session.
 *
 * @param step where it was excluded or failed; empty otherwise
 * @param current the fingerprint of each table that this run computed or reused
 * @param quality null if its EEG was not cleaned
 * @param summaries its rows of the {@link SummaryTables}
 * @param worker where its task ran; null if it needed none
 */
public record Outcome(
        Session session,
        Status status,
        String step,
        String reason,
        Map<Table, String> current,
        List<StepTiming> timings,
        List<String> warnings,
        @Nullable Quality quality,
        Tally tally,
        List<Row> summaries,
        @Nullable Worker worker)
        implements Serializable {

    /** The status column of the subjects table. */
    public enum Status {
        INCLUDED,
        EXCLUDED,
        FAILED,
        MISSING,
        WAITING
    }

    Outcome on(Worker ran) {
        return new Outcome(session, status, step, reason, current, timings, warnings, quality, tally, summaries, ran);
    }

    /** A session that no step was tried on. */
    public static Outcome untried(Session session, Status status, String reason) {
        return new Outcome(
                session, status, "", reason, Map.of(), List.of(), List.of(), null, new Tally(), List.of(), null);
    }
}
