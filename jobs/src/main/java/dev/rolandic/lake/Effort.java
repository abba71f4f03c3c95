package dev.rolandic.lake;

import java.io.Serializable;

/** One step's work on one session, or on the cohort. */
public record Effort(String step, boolean computed, double seconds) implements Serializable {
    public static Effort reused(String step) {
        return new Effort(step, false, 0);
    }

    public static Effort since(String step, long startNanos) {
        return new Effort(step, true, (System.nanoTime() - startNanos) / 1e9);
    }
}
