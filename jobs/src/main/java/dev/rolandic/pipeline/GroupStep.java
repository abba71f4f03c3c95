package dev.rolandic.pipeline;

import dev.rolandic.lake.Row;
import java.util.List;
import java.util.function.Supplier;

/** A step across the included sessions. */
public interface GroupStep extends Step {
    /** The rows of every table that it writes. */
    List<Row> run(GroupData data);

    /** What it would have to leave out, as warnings, from the dry runs of all sessions that would be included. */
    default List<String> forecast(Plan plan, Supplier<List<DryRun>> dryRuns) {
        return List.of();
    }
}
