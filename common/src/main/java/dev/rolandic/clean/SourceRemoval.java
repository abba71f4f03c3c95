package dev.rolandic.clean;

import dev.rolandic.ica.Covariance;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.kernel.Subspace;
import dev.rolandic.recording.Epochs;
import java.util.Arrays;

/**
 * Takes sources out of signals as x − A·W·x, which leaves whole whatever the sources do not span.
 *
 * @param weights W, as [source][channel]: how each source is read from the channels
 * @param maps the transpose of A, as [source][channel]: what one unit of each source adds to each channel
 */
public record SourceRemoval(double[][] weights, double[][] maps) {
    public static final SourceRemoval NONE = new SourceRemoval(new double[0][], new double[0][]);

    /** With the maps that least squares gives these sources, all at once, in signals of this covariance. No source may repeat others. */
    public static SourceRemoval regressing(double[][] weights, double[][] covariance) {
        if (weights.length == 0) {
            return NONE;
        }
        double[][] withChannels = Matrices.multiply(weights, covariance);
        double[][] among = Matrices.multiply(withChannels, Matrices.transpose(weights));
        return new SourceRemoval(weights, Matrices.multiply(Matrices.invert(among), withChannels));
    }

    /** Regression on some of the channels, such as the EOG. Of channels that repeat each other, one dimension is used. */
    public static SourceRemoval ofChannels(int[] regressors, Epochs epochs) {
        Epochs own = epochs.pick(regressors);
        double[][] weights = Arrays.stream(Subspace.whitening(Covariance.between(own, own)))
                .map(white -> {
                    double[] wide = new double[epochs.channels()];
                    for (int r = 0; r < regressors.length; r++) {
                        wide[regressors[r]] = white[r];
                    }
                    return wide;
                })
                .toArray(double[][]::new);
        return regressing(weights, Covariance.between(epochs, epochs));
    }

    public int count() {
        return weights.length;
    }

    /** Cleans signals of [channel][sample] in place. */
    public void apply(float[][] signals) {
        if (count() > 0) {
            subtract(Matrices.mix(weights, signals), signals);
        }
    }

    /** What is left of one map over the channels. */
    public double[] without(double[] map) {
        double[] left = map.clone();
        for (int s = 0; s < count(); s++) {
            Matrices.addScaled(left, -Matrices.dot(weights[s], map), maps[s]);
        }
        return left;
    }

    /** Subtracts what these time courses of the sources add to each channel. */
    void subtract(float[][] courses, float[][] signals) {
        for (int c = 0; c < signals.length; c++) {
            float[] signal = signals[c];
            for (int s = 0; s < courses.length; s++) {
                float share = (float) maps[s][c];
                float[] course = courses[s];
                for (int t = 0; share != 0 && t < signal.length; t++) {
                    signal[t] -= share * course[t];
                }
            }
        }
    }
}
