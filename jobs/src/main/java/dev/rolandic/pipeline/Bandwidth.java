package dev.rolandic.pipeline;

/**
 * The highest frequency that a step needs from the recordings, and the setting that asks for it.
 *
 * @param auto whether that setting follows filter.band
 */
public record Bandwidth(String key, double hz, boolean auto) {}
