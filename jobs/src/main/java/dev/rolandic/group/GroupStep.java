package dev.rolandic.group;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Step;
import java.util.List;

/** A step across the included sessions. */
public interface GroupStep extends Step {
    /** The rows of every table that it writes. */
    List<Row> run(GroupData data);
}
