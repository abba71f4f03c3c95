package dev.rolandic.recording;

import java.util.List;
import java.util.Set;

/** An open recording, whose samples are read on demand. One thread uses it at a time. */
public interface Recording extends AutoCloseable {
    Header header();

    /** In order of onset. */
    List<Event> events();

    /**
     * The events at the times of the samples that they belong to, which is what epochs need. They differ from {@link
     * #events} where the file times events by another clock than the amplifier's.
     */
    default List<Event> eventsOnSamples() {
        return events();
    }

    /** The indices of the channels that the file itself marks as bad. */
    default Set<Integer> badChannels() {
        return Set.of();
    }

    /** Presses of a response pad, where the format keeps more of them than an event's label shows. */
    default List<Event> keyPresses() {
        return List.of();
    }

    /**
     * Reads channels that share one sampling rate.
     *
     * @param first counted at those channels' rate, through the segments laid end to end
     * @return [channel][sample], in each channel's unit
     */
    float[][] read(int[] channels, long first, int count);

    @Override
    void close();
}
