package dev.rolandic.format.array;

import dev.rolandic.format.OpenRecording;
import java.util.Arrays;

/** The elements of an array in a file, in the order in which they are stored, read on demand. */
public interface Numbers {
    double[] read(long first, int count);

    /** As a signal whose channel varies fastest. A value is stored · gains[c] + offsets[c]. */
    OpenRecording.Samples multiplexed(double[] gains, double[] offsets);

    /** As a signal whose time varies fastest. */
    OpenRecording.Samples vectorized(long samples, double[] gains, double[] offsets);

    default OpenRecording.Samples multiplexed(int channels) {
        return multiplexed(ones(channels), new double[channels]);
    }

    default OpenRecording.Samples vectorized(long samples, int channels) {
        return vectorized(samples, ones(channels), new double[channels]);
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}
