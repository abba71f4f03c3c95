package dev.rolandic.recording;

import java.io.Serializable;

/** A stretch recorded without a gap. Its samples are counted at the recording's highest rate. */
public record Segment(double onsetSeconds, long samples) implements Serializable {}
