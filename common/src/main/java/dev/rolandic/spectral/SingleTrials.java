package dev.rolandic.spectral;

import dev.rolandic.kernel.Block;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.recording.Epochs;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The wavelet coefficients of each trial of a few channels, for measures that {@link TrialMeans} cannot give. */
public final class SingleTrials {
    private final Epochs epochs;
    private final FilterBank bank;
    private final int frequencies;
    private final int width;
    private final int[] samples;

    /** Across trials, each 0 to 1 and as [frequency][time]. */
    public record Coupling(double[][] coherence, double[][] phaseLagIndex) {}

    public SingleTrials(Epochs epochs, Morlet morlet, double[] timesSeconds) {
        this.epochs = epochs;
        List<FilterBank.Tone> tones = morlet.tones(epochs.samplingRateHz());
        bank = new FilterBank(tones);
        frequencies = tones.size();
        width = Kernel.paddedColumns(epochs.channels());
        samples = bank.centres(epochs, timesSeconds);
    }

    /** [time][coefficient], laid out as the bank leaves them. */
    private float[][] transform(int trial) {
        float[] interleaved = Block.interleave(epochs.data()[trial], width);
        float[][] coefficients = new float[samples.length][];
        for (int t = 0; t < samples.length; t++) {
            coefficients[t] = bank.buffer(width);
            bank.apply(interleaved, samples[t], width, coefficients[t]);
        }
        return coefficients;
    }

    /** One trial's power in dB, as channels × points, with the times of one frequency together. */
    public double[][] decibelsByChannel(int trial) {
        float[][] coefficients = transform(trial);
        double[][] decibels = new double[epochs.channels()][frequencies * samples.length];
        for (int f = 0; f < frequencies; f++) {
            for (int t = 0; t < samples.length; t++) {
                for (int c = 0; c < decibels.length; c++) {
                    double re = coefficients[t][2 * f * width + c];
                    double im = coefficients[t][(2 * f + 1) * width + c];
                    decibels[c][f * samples.length + t] = Welch.decibels(re * re + im * im);
                }
            }
        }
        return decibels;
    }

    /** One trial's power in dB, averaged over the channels, as [frequency][time]. */
    public double[][] decibels(int trial) {
        double[][] decibels = new double[frequencies][samples.length];
        for (double[] channel : decibelsByChannel(trial)) {
            for (int at = 0; at < channel.length; at++) {
                decibels[at / samples.length][at % samples.length] += channel[at] / epochs.channels();
            }
        }
        return decibels;
    }

    /**
     * The first two channels' coherence, |Σ x y*| / √(Σ|x|² Σ|y|²), and their weighted phase-lag index,
     * |Σ Im x y*| / Σ|Im x y*| (Vinck et al. 2011), which ignores whatever they share without a lag.
     */
    public Coupling coupling() {
        double[][][] sums = new double[frequencies][samples.length][5];
        for (int trial = 0; trial < epochs.count(); trial++) {
            float[][] coefficients = transform(trial);
            for (int f = 0; f < frequencies; f++) {
                for (int t = 0; t < samples.length; t++) {
                    int at = 2 * f * width;
                    double xRe = coefficients[t][at];
                    double xIm = coefficients[t][at + width];
                    double yRe = coefficients[t][at + 1];
                    double yIm = coefficients[t][at + width + 1];
                    double lagged = xIm * yRe - xRe * yIm;
                    double[] sum = sums[f][t];
                    sum[0] += xRe * yRe + xIm * yIm;
                    sum[1] += lagged;
                    sum[2] += Math.abs(lagged);
                    sum[3] += xRe * xRe + xIm * xIm;
                    sum[4] += yRe * yRe + yIm * yIm;
                }
            }
        }
        return new Coupling(
                each(sums, sum -> Math.hypot(sum[0], sum[1]) / Math.sqrt(sum[3] * sum[4] + Double.MIN_NORMAL)),
                each(sums, sum -> Math.abs(sum[1]) / (sum[2] + Double.MIN_NORMAL)));
    }

    private static double[][] each(double[][][] sums, ToDoubleFunction<double[]> measure) {
        return Arrays.stream(sums)
                .map(line -> Arrays.stream(line).mapToDouble(measure).toArray())
                .toArray(double[][]::new);
    }
}
