package dev.rolandic.recording;

/** How a channel's stored integers became its values: value = stored · gain + offset. */
public record Calibration(double gain, double offset) {}
