package dev.rolandic.recording;

import java.util.List;

/**
 * What a recording holds.
 *
 * @param samplingRateHz the highest rate of any channel, or 0 if there is none
 * @param warnings what was odd about the file, though it could be read
 */
public record Header(
        String format, List<Channel> channels, double samplingRateHz, List<Segment> segments, List<String> warnings) {

    /** Stored samples of a channel at the highest rate. */
    public long samples() {
        return segments.stream().mapToLong(Segment::samples).sum();
    }
}
