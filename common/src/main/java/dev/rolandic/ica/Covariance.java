package dev.rolandic.ica;

import dev.rolandic.kernel.Block;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Epochs;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Covariances over epochs laid end to end. */
public final class Covariance {
    private Covariance() {}

    /** [channel of a][channel of b], for two sets of signals of the same epochs. */
    public static double[][] between(Epochs a, Epochs b) {
        int rows = Kernel.paddedRows(a.channels());
        int width = Kernel.paddedColumns(b.channels());
        float[] meansOfA = Samples.means(a);
        boolean same = a.equals(b);
        float[] meansOfB = same ? meansOfA : Samples.means(b);
        double[] sums = new double[rows * width];
        float[] products = new float[sums.length];
        for (int e = 0; e < a.count(); e++) {
            float[] right = centred(b.data()[e], meansOfB, width);
            float[] left = same ? right : centred(a.data()[e], meansOfA, rows);
            for (int t = 0; t < a.samples(); t += Samples.BLOCK) {
                Kernel.best()
                        .multiplyAdd(
                                Block.rows(left, t, same ? width : rows).transposed(),
                                Block.rows(right, t, width),
                                Block.rows(products, 0, width),
                                rows,
                                Math.min(Samples.BLOCK, a.samples() - t),
                                width);
                Samples.flush(products, sums, 0);
            }
        }
        double perSample = 1.0 / a.count() / a.samples();
        return IntStream.range(0, a.channels())
                .mapToObj(
                        i -> Matrices.scaled(Arrays.copyOfRange(sums, i * width, i * width + b.channels()), perSample))
                .toArray(double[][]::new);
    }

    private static float[] centred(float[][] epoch, float[] means, int width) {
        float[] packed = Block.interleave(epoch, width);
        for (int t = 0; t < epoch[0].length; t++) {
            for (int c = 0; c < means.length; c++) {
                packed[t * width + c] -= means[c];
            }
        }
        return packed;
    }
}
