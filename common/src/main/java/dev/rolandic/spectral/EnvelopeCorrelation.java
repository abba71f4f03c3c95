package dev.rolandic.spectral;

import dev.rolandic.Range;
import dev.rolandic.kernel.IdleCores;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Epochs;
import dev.rolandic.signal.FirFilter;
import dev.rolandic.signal.Fourier;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The correlation of log power envelopes after each signal has lost what it shares with the other at no lag (Hipp et al. 2012). */
public final class EnvelopeCorrelation {
    /** An envelope varies no faster than its band is wide, so it is taken at this many times that rate. */
    private static final double SAMPLES_PER_HERTZ = 4;

    private static final double FLOOR = 1e-30;

    private EnvelopeCorrelation() {}

    /** The signed mean over epochs and over both directions, as [channel][channel]. */
    public static double[][] of(Epochs epochs, Range bandHz) {
        FirFilter filter = FirFilter.passing(bandHz, epochs.samplingRateHz());
        int step = (int) Math.max(1, epochs.samplingRateHz() / (SAMPLES_PER_HERTZ * Math.max(bandHz.length(), 8)));
        double[][] mean = new double[epochs.channels()][epochs.channels()];
        for (float[][] epoch : epochs.data()) {
            double[][] analytic = Arrays.stream(epoch)
                    .map(signal -> analytic(filter.apply(signal), step))
                    .toArray(double[][]::new);
            double[][] own = new double[mean.length][];
            IdleCores.forEach(mean.length, x -> own[x] = with(analytic, x));
            for (int x = 0; x < mean.length; x++) {
                for (int y = 0; y < mean.length; y++) {
                    mean[x][y] += (own[x][y] + own[y][x]) / 2 / epochs.count();
                }
            }
        }
        return mean;
    }

    /** Every so many samples of the analytic signal, with real and imaginary parts in turn. */
    private static double[] analytic(float[] signal, int step) {
        int length = signal.length;
        double[] spectrum = Arrays.copyOf(Matrices.toDoubles(signal), 2 * length);
        Fourier.plan(length).realForwardFull(spectrum);
        for (int bin = 1; bin < length; bin++) {
            double gain = 1 + Math.signum(length - 2 * bin);
            spectrum[2 * bin] *= gain;
            spectrum[2 * bin + 1] *= gain;
        }
        Fourier.plan(length).complexInverse(spectrum, true);
        return IntStream.range(0, 2 * (length / step))
                .mapToDouble(i -> spectrum[i / 2 * 2 * step + i % 2])
                .toArray();
    }

    /** The correlation of one channel's envelope with the part of each other channel that is orthogonal to it. */
    private static double[] with(double[][] analytic, int x) {
        double[] own = analytic[x];
        double[] power = new double[own.length / 2];
        Arrays.setAll(power, t -> Math.log(own[2 * t] * own[2 * t] + own[2 * t + 1] * own[2 * t + 1] + FLOOR));
        double[] correlations = new double[analytic.length];
        double[] orthogonal = new double[power.length];
        for (int y = 0; y < analytic.length; y++) {
            for (int t = 0; y != x && t < power.length; t++) {
                double across = analytic[y][2 * t + 1] * own[2 * t] - analytic[y][2 * t] * own[2 * t + 1];
                orthogonal[t] = Math.log(across * across + FLOOR) - power[t];
            }
            correlations[y] = y == x ? 0 : Descriptive.correlation(power, orthogonal);
        }
        return correlations;
    }
}
