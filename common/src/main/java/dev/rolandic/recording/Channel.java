package dev.rolandic.recording;

import java.io.Serializable;

/**
 * One signal of a recording.
 *
 * @param name as stored, trimmed
 * @param unit {@link #MICROVOLTS} for every voltage, otherwise as stored; empty if the file gives none
 */
public record Channel(String name, ChannelType type, String unit, double samplingRateHz) implements Serializable {
    public static final String MICROVOLTS = "uV";
}
