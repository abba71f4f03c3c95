package dev.rolandic.study;

import java.io.Serializable;

/**
 * A trial that the lab book rules out.
 *
 * @param condition empty if the number counts through all conditions
 * @param trial from 1, through the session's files
 */
public record DroppedTrial(String condition, int trial, String reason) implements Serializable {}
