package dev.rolandic.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a session's steps make of it, gathered as they finish or are reused. */
public final class Assessment {
    final List<String> warnings = new ArrayList<>();
    final Tally tally = new Tally();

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

    /** The session is left out of the group steps, and takes no further step of its own. */
    public void exclude(String reason) {
        exclusion = Optional.of(reason);
    }
}
