package dev.rolandic.pipeline;

import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Survey;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A step that runs once per session, inside an executor task. */
public interface SessionStep extends Step {
    /** A raw file that a step opens, with the conditions that it may hold. Both enter the step's fingerprint. */
    record RawInput(RawFile file, List<String> conditions) implements Serializable {}

    /** The rows of every table that it writes, except any that it has streamed. */
    List<Row> run(SessionData data);

    /** The raw files that it opens itself, given the session's recordings. */
    default List<RawInput> opens(List<RawFile> recordings) {
        return List.of();
    }

    /** The bytes of signal that it holds at once, as the headers foretell, given which tables stay in memory. */
    default long bytes(List<RawFile> recordings, Survey survey, Predicate<Table> kept) {
        return 0;
    }

    /** Runs on the driver before any session computes, to leave in the lake's internal files what all of them share. */
    default void prepare(Engine engine, Lake lake) {}

    /** Judges a session from its small stored tables, so that new criteria recompute nothing. */
    default void assess(SessionData data, Assessment assessment) {}

    /** Does what it can on headers and events alone. It throws what a run would throw, and gives any reason to exclude. */
    default Optional<String> rehearse(DryRun dry) {
        return Optional.empty();
    }
}
