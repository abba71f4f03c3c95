package dev.rolandic.signal;

import dev.rolandic.kernel.Matrices;

/** Changes the reference of an epoch, [channel][sample], in place. */
public final class Referencing {
    private Referencing() {}

    /** Subtracts the mean of the reference channels from each target channel. */
    public static void subtractMean(float[][] epoch, int[] references, int[] targets) {
        double[] mean = new double[epoch[0].length];
        for (int c : references) {
            for (int t = 0; t < mean.length; t++) {
                mean[t] += epoch[c][t];
            }
        }
        float[] reference = Matrices.toFloats(Matrices.scaled(mean, 1.0 / references.length));
        for (int c : targets) {
            float[] channel = epoch[c];
            for (int t = 0; t < channel.length; t++) {
                channel[t] -= reference[t];
            }
        }
    }
}
