package dev.rolandic.pipeline;

import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import java.util.Set;

/**
 * What a step may ask when it decides whether the study wants it.
 *
 * @param borrowed the sections that only hold settings
 * @param read the tables that the later steps which run will read
 */
public record Request(Study study, Set<String> borrowed, Set<Table> read) {
    /** Whether the study file has this section, and means its step by it. */
    public boolean has(String section) {
        return study.has(section) && !borrowed.contains(section);
    }
}
