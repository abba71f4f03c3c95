package dev.rolandic.clean;

import dev.rolandic.Range;
import dev.rolandic.ica.Covariance;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.kernel.Subspace;
import dev.rolandic.recording.Epochs;
import dev.rolandic.spectral.Welch;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Blind source separation by canonical correlation of the EEG with its own delay of one sample (De Clercq et al. 2006;
 * De Vos et al. 2010). Sources come by falling autocorrelation, so muscle comes last.
 */
public final class BssCca {
    /** With fewer, chance correlations mix brain into the last sources. */
    public static final int SAMPLES_PER_CHANNEL = 10;

    /** Where the slope of a source's spectrum is measured. */
    public static final Range SLOPE_HZ = new Range(7, 75);

    private static final double WINDOW_SECONDS = 0.5;
    private static final double STEP_HZ = 2;

    /** The spectrum falls off towards the Nyquist frequency in every amplifier. */
    private static final double USABLE_SHARE_OF_RATE = 0.4;

    private static final double NEAR_LINE_HZ = 4;

    /** In standard errors of a correlation. Chance exceeds it in one of 256 channels for 2% of the sources. */
    private static final double BEYOND_CHANCE = 4;

    private final float[][] signals;
    private final double[][] covariance;

    /** [source][channel]. */
    private final double[][] weights;

    /** Separates one stretch of [channel][sample] that is finite and has not been low-passed. */
    public BssCca(float[][] signals) {
        this.signals = signals;
        Epochs now = shifted(signals, 1);
        Epochs before = shifted(signals, 0);
        covariance = Covariance.between(now, now);
        double[][] white = Subspace.whitening(covariance);
        double[][] whiteBefore = Subspace.whitening(Covariance.between(before, before));
        if (white.length == 0 || whiteBefore.length == 0) {
            weights = new double[0][];
        } else {
            double[][] cross = Subspace.project(white, Covariance.between(now, before), whiteBefore);
            weights = Matrices.multiply(
                    Subspace.of(Matrices.multiply(cross, Matrices.transpose(cross)))
                            .vectors(),
                    white);
        }
    }

    private static Epochs shifted(float[][] signals, int from) {
        float[][] window = Arrays.stream(signals)
                .map(signal -> Arrays.copyOfRange(signal, from, signal.length - 1 + from))
                .toArray(float[][]::new);
        return new Epochs(new float[][][] {window}, 1, 0);
    }

    /** Removes so many of the last sources, but at most half of all. */
    public SourceRemoval last(int count) {
        return SourceRemoval.regressing(lastWeights(count), covariance);
    }

    private double[][] lastWeights(int count) {
        return Arrays.copyOfRange(weights, weights.length - Math.min(count, weights.length / 2), weights.length);
    }

    /**
     * Removes those of the last half whose spectrum is flatter than brain's, and that show in some channel.
     *
     * @param slope of log power on log frequency, above which a source is muscle
     * @param lineHz a mains frequency, whose peak or notch is left out of the slope
     */
    public SourceRemoval flatterThan(double slope, double rateHz, OptionalDouble lineHz) {
        double[][] candidates = lastWeights(weights.length);
        if (candidates.length == 0) {
            return SourceRemoval.NONE;
        }
        double[] frequenciesHz = IntStream.iterate(0, i -> i + 1)
                .mapToDouble(i -> SLOPE_HZ.from() + i * STEP_HZ)
                .takeWhile(hz -> hz <= Math.min(SLOPE_HZ.to(), USABLE_SHARE_OF_RATE * rateHz))
                .filter(hz -> lineHz.isEmpty() || Math.abs(hz - lineHz.getAsDouble()) > NEAR_LINE_HZ)
                .toArray();
        double[][] density = new Welch(frequenciesHz, Math.min(WINDOW_SECONDS, signals[0].length / rateHz), rateHz)
                .density(Matrices.mix(candidates, signals));
        return SourceRemoval.regressing(
                IntStream.range(0, candidates.length)
                        .filter(s -> slope(frequenciesHz, density[s]) > slope && shows(candidates[s]))
                        .mapToObj(s -> candidates[s])
                        .toArray(double[][]::new),
                covariance);
    }

    /** Regressing out a source that correlates with every channel only by chance would take brain signal and no muscle. */
    private boolean shows(double[] source) {
        double[] map = Matrices.multiply(covariance, source);
        return IntStream.range(0, map.length)
                .anyMatch(c -> Math.abs(map[c]) > BEYOND_CHANCE * Math.sqrt(covariance[c][c] / signals[0].length));
    }

    private static double slope(double[] frequenciesHz, double[] density) {
        SimpleRegression line = new SimpleRegression();
        for (int f = 0; f < density.length; f++) {
            line.addData(Math.log(frequenciesHz[f]), Math.log(density[f]));
        }
        return line.getSlope();
    }
}
