package dev.rolandic.recording;

/** Something that happened, timed from the first sample by a clock that runs on through gaps. */
public record Event(double onsetSeconds, double durationSeconds, String label) {}
