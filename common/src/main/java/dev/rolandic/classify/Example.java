package dev.rolandic.classify;

import java.io.Serializable;

/**
 * One row to classify.
 *
 * @param run different for every run of every session
 * @param site empty if it is unknown
 * @param values NaN for a feature that its subject lacks
 */
public record Example(
        String subject, String session, String site, int run, double seconds, boolean positive, float[] values)
        implements Serializable {
    /** A run's number is its session's place times this, plus its own number in that session. */
    public static final int RUNS_PER_SESSION = 10_000;

    public Example labelled(boolean label) {
        return new Example(subject, session, site, run, seconds, label, values);
    }

    public Example withValues(float[] others) {
        return new Example(subject, session, site, run, seconds, positive, others);
    }
}
