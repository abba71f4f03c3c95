package dev.rolandic.analysis.signals;

import dev.rolandic.recording.Epochs;

/**
 * One session's part of a time series that every person has under one name.
 *
 * @param epochs of one channel, in the order of the kept trials
 * @param note how it departs from its definition in this session; empty if it does not
 */
public record Signal(String name, String unit, Epochs epochs, String note) {}
