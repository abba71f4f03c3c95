package dev.rolandic.subject;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Step;
import java.util.List;

/** A step that runs once per session, inside an executor task. */
public interface SubjectStep extends Step {
    /** The rows of every table that it writes, except any that it has streamed. */
    List<Row> run(SubjectData data);
}
