package dev.rolandic.analysis.cleaning;

import java.io.Serializable;

/**
 * A trial that the lab book rules out.
 *
 * @param condition empty if the number counts through all conditions
 * @param block empty if it counts through all of the session's files
 * @param trial from 1
 */
public record DroppedTrial(String condition, String block, int trial, String reason) implements Serializable {
    /** Begins every such reason. */
    public static final String LISTED = "listed in epochs.drop";
}
