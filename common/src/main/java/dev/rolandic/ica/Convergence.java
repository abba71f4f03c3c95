package dev.rolandic.ica;

/**
 * How an ICA ended.
 *
 * @param gradient the largest entry of the relative gradient
 * @param loss the negative log-likelihood per sample of the whitened data, up to a constant
 */
public record Convergence(boolean converged, int iterations, double gradient, double loss) {}
