package dev.rolandic.ica;

import dev.rolandic.kernel.Block;
import dev.rolandic.kernel.Kernel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The means over samples that one step of ICA needs, for y = W · x. They come from one fused pass: each block is
 * multiplied, scored and multiplied again while it is in the cache, and y is never stored whole.
 *
 * @param score [i][j] = E tanh(yᵢ) yⱼ
 * @param logCosh E ln cosh yᵢ
 * @param tanhSquared E tanh² yᵢ
 * @param curvature [i][j] = E (1 − tanh² yᵢ) yⱼ², if it was asked for
 */
record Moments(double[][] score, double[] logCosh, double[] tanhSquared, double @Nullable [][] curvature) {
    private static final int BLOCK = Samples.BLOCK;

    static Moments of(Samples x, double[][] unmixing, boolean withCurvature, Kernel kernel) {
        int width = x.width;
        int rows = Kernel.paddedRows(x.channels);
        int scoreAt = 2 * width;
        int curvatureAt = scoreAt + width * width;
        Block weights = Block.transposeOf(unmixing, width);
        double[] sums = x.sum(curvatureAt + (withCurvature ? width * width : 0), (from, to, total) -> {
            float[] y = new float[BLOCK * width];
            float[] tanh = new float[BLOCK * width];
            float[] totals = new float[3 * width];
            float[] score = new float[width * width];
            float[] curvature = new float[withCurvature ? width * width : 0];
            double[] product = new double[width];
            Arrays.fill(product, 1);
            Block sources = Block.rows(y, 0, width);
            Block scores = Block.rows(tanh, 0, width).transposed();
            for (int b = from; b < to; b++) {
                Arrays.fill(y, 0);
                kernel.multiplyAdd(Block.rows(x.blocks[b], 0, width), weights, sources, BLOCK, x.channels, width);
                kernel.score(y, tanh, BLOCK, width, totals);
                kernel.multiplyAdd(scores, sources, Block.rows(score, 0, width), rows, BLOCK, width);
                if (withCurvature) {
                    toCurvatureFactors(y, tanh);
                    kernel.multiplyAdd(scores, sources, Block.rows(curvature, 0, width), rows, BLOCK, width);
                }
                boolean last = b == to - 1;
                addColumnTotals(totals, product, total, last);
                if (last || (b - from + 1) % Samples.BLOCKS_PER_FLUSH == 0) {
                    Samples.flush(score, total, scoreAt);
                    Samples.flush(curvature, total, curvatureAt);
                }
            }
        });
        return new Moments(
                x.meanMatrix(sums, scoreAt),
                x.meanRow(sums, 0),
                x.meanRow(sums, width),
                withCurvature ? x.meanMatrix(sums, curvatureAt) : null);
    }

    private static void toCurvatureFactors(float[] y, float[] tanh) {
        for (int i = 0; i < y.length; i++) {
            y[i] *= y[i];
            tanh[i] = 1 - tanh[i] * tanh[i];
        }
    }

    /** Keeps Π (1 + e)/2 running, and takes its logarithm only before it would underflow. */
    private static void addColumnTotals(float[] totals, double[] product, double[] total, boolean last) {
        int width = product.length;
        double halves = Math.scalb(1.0, -BLOCK);
        for (int j = 0; j < width; j++) {
            total[j] += totals[j];
            total[width + j] += totals[2 * width + j];
            product[j] *= totals[width + j] * halves;
            if (last || product[j] < 1e-250) {
                total[j] += Math.log(product[j]);
                product[j] = 1;
            }
        }
    }
}
