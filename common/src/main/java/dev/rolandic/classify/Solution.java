package dev.rolandic.classify;

import java.io.Serializable;

/**
 * What a solver returned.
 *
 * @param capped whether it stopped at its limit of iterations, and not because it had converged
 */
public record Solution<T extends Scorer>(T scorer, boolean capped) implements Serializable {}
