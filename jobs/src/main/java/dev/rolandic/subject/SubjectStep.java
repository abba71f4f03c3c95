package dev.rolandic.subject;

import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Step;
import java.util.List;

/** A step that runs once per session, inside an executor task. */
public interface SubjectStep extends Step {
    /** The files that a step may open itself, and whose content then enters its fingerprint. */
    enum Raw {
        NONE,
        RECORDINGS,
        NIRS
    }

    default Raw raw() {
        return Raw.NONE;
    }

    /** Runs on the driver before any session computes, to leave in the lake's internal files what all of them share. */
    default void prepare(Lake lake) {}

    /** Counts what it did to a session, from the small tables that it wrote. */
    default void tally(SubjectData data, Tally tally) {}

    /** The rows of every table that it writes, except any that it has streamed. */
    List<Row> run(SubjectData data);
}
