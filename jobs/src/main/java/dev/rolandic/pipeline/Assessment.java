package dev.rolandic.pipeline;

import dev.rolandic.lake.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a session's steps make of it, gathered as they finish or are reused. */
public final class Assessment {
    final List<String> warnings = new ArrayList<>();
    final Tally tally = new Tally();
    final List<Row> summaries = new ArrayList<>();

    @Nullable
    Quality quality;

    Optional<String> exclusion = Optional.empty();

    /** Notes what a user should know, without a full stop. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    public Tally tally() {
        return tally;
    }

    public void record(Quality measured) {
        quality = measured;
    }

    /** Adds a row, without its subject and session, to a group table that also lists the sessions that are excluded. */
    public void summarise(Row row) {
        summaries.add(row);
    }

    /** The session is left out of the group steps, and takes no further step of its own. */
    public void exclude(String reason) {
        exclusion = Optional.of(reason);
    }
}
