package dev.rolandic.pipeline;

import dev.rolandic.InputException;
import dev.rolandic.cohort.RawFile;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Takes one session through its steps on headers and events alone. It supposes that every signal is clean, so whatever
 * stops the session here stops it in a run too.
 */
public final class DryRun {
    private final SessionJob job;
    private final List<String> warnings = new ArrayList<>();
    private final List<Object> expectations = new ArrayList<>();
    private Outcome outcome;

    private DryRun(SessionJob job) {
        this.job = job;
        outcome = Outcome.untried(job.session(), Outcome.Status.INCLUDED, "");
    }

    static DryRun of(SessionJob job) {
        DryRun dry = new DryRun(job);
        try {
            for (SessionStep step : job.running()) {
                Optional<String> exclusion = step.rehearse(dry);
                if (exclusion.isPresent()) {
                    dry.outcome = Outcome.untried(job.session(), Outcome.Status.EXCLUDED, exclusion.get());
                    break;
                }
            }
        } catch (InputException | UncheckedIOException e) {
            dry.outcome = Outcome.untried(job.session(), Outcome.Status.FAILED, String.valueOf(e.getMessage()));
        }
        return dry;
    }

    public Outcome outcome() {
        return outcome;
    }

    /** The session's recordings, in order. */
    public List<RawFile> files() {
        return job.files();
    }

    /** The path that names the session in messages. */
    public String path() {
        return files().get(0).path();
    }

    /** Notes a warning about a recording, without a full stop. */
    public void warn(String path, String warning) {
        warnings.add(path + ": " + warning + ".");
    }

    List<String> warnings() {
        return warnings;
    }

    /** Leaves for later steps what a step's tables would hold. */
    public void expect(Record expectation) {
        expectations.add(expectation);
    }

    /** What an earlier step left; empty if the session did not get that far. */
    public <T> Optional<T> expected(Class<T> type) {
        return expectations.stream().filter(type::isInstance).map(type::cast).findFirst();
    }
}
