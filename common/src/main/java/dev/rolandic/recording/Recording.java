package dev.rolandic.recording;

import java.util.List;

/** An open recording, whose samples are read on demand. One thread uses it at a time. */
public interface Recording extends AutoCloseable {
    Header header();

    /** In order of onset. */
    List<Event> events();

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
