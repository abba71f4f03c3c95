package dev.rolandic.recording;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Stretches of equal length around events.
 *
 * @param data [epoch][channel or component][sample]
 * @param firstSample where each epoch starts, in samples from its event; negative before it
 */
public record Epochs(float[][][] data, double samplingRateHz, int firstSample) {
    public int count() {
        return data.length;
    }

    public int channels() {
        return data[0].length;
    }

    public int samples() {
        return data[0][0].length;
    }

    /** The sample of each epoch at which its event lies, or the nearest if the window leaves that out. */
    public int eventSample() {
        return Math.max(0, Math.min(samples() - 1, -firstSample));
    }

    public double[] timesSeconds() {
        return IntStream.range(0, samples())
                .mapToDouble(t -> (firstSample + t) / samplingRateHz)
                .toArray();
    }

    /** Some of the epochs, sharing their samples with these. */
    public Epochs subset(int[] epochs) {
        return new Epochs(
                Arrays.stream(epochs).mapToObj(e -> data[e]).toArray(float[][][]::new), samplingRateHz, firstSample);
    }

    /** Some of the channels, sharing their samples with these epochs. */
    public Epochs pick(int[] channels) {
        float[][][] picked = new float[count()][][];
        Arrays.setAll(
                picked, e -> Arrays.stream(channels).mapToObj(c -> data[e][c]).toArray(float[][]::new));
        return new Epochs(picked, samplingRateHz, firstSample);
    }
}
