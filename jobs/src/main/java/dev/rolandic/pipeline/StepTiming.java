package dev.rolandic.pipeline;

import java.io.Serializable;

/** One step's work on one session, or on the cohort. */
public record StepTiming(String step, boolean computed, double seconds) implements Serializable {
    public static StepTiming reused(String step) {
        return new StepTiming(step, false, 0);
    }

    public static StepTiming since(String step, long startNanos) {
        return new StepTiming(step, true, (System.nanoTime() - startNanos) / 1e9);
    }
}
