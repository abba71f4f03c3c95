package dev.rolandic.signal;

import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Recording;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A whole channel's mean and standard deviation (with divisor N); NaN if it has no samples. */
public record ChannelSummary(double mean, double deviation) {
    private static final int CHUNK_VALUES = 1 << 22;

    /** Of every channel in order, read a stretch at a time. */
    public static List<ChannelSummary> of(Recording recording) {
        List<Channel> all = recording.header().channels();
        ChannelSummary[] summaries = new ChannelSummary[all.size()];
        for (List<Integer> sameRate : IntStream.range(0, all.size())
                .boxed()
                .collect(Collectors.groupingBy(c -> all.get(c).samplingRateHz()))
                .values()) {
            int[] channels = sameRate.stream().mapToInt(c -> c).toArray();
            long samples = recording.header().samples(all.get(channels[0]));
            int chunk = CHUNK_VALUES / channels.length;
            // Sums are taken from each channel's first value, so that a large offset costs no precision.
            double[] origins = new double[channels.length];
            double[] sums = new double[channels.length];
            double[] squares = new double[channels.length];
            for (long from = 0; from < samples; from += chunk) {
                float[][] values = recording.read(channels, from, (int) Math.min(chunk, samples - from));
                for (int i = 0; i < channels.length; i++) {
                    origins[i] = from == 0 ? values[i][0] : origins[i];
                    for (float value : values[i]) {
                        sums[i] += value - origins[i];
                        squares[i] += (value - origins[i]) * (value - origins[i]);
                    }
                }
            }
            for (int i = 0; i < channels.length; i++) {
                double mean = sums[i] / samples;
                summaries[channels[i]] = new ChannelSummary(
                        origins[i] + mean, Math.sqrt(Math.max(0, squares[i] / samples - mean * mean)));
            }
        }
        return List.of(summaries);
    }
}
