package dev.rolandic.pipeline;

import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * A cohort with a known truth that rolandic simulate can write.
 *
 * @param subjects like trials, its usual size
 * @param study the file in conf/ that runs on it; empty if the writer adds its own
 */
public record Simulation(
        String name,
        int subjects,
        int trials,
        int maxTrials,
        Optional<String> study,
        BiConsumer<Options, BiConsumer<String, byte[]>> writer) {
    public static final int MAX_TRIALS = 1000;

    /** The most trials of a cohort whose recordings are each simulated in memory as a whole. */
    public static final int MAX_TRIALS_IN_MEMORY = 240;

    /** The command's options. */
    public record Options(int subjects, long seed, int trials, double dropDb, int sites, int channels) {}
}
