package dev.rolandic.clean;

import dev.rolandic.head.SphericalSpline;
import dev.rolandic.kernel.Block;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.kernel.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Predicts each channel as the median of the spherical splines through many random quarters of the channels. */
final class Ransac {

    private static final int DRAWS = 50;
    private static final double SUBSET_SHARE = 0.25;

    /** The samples that are predicted at once: whole vectors, of which two strips hold a thinned window. */
    private static final int STRIP = 208;

    private final int channels;
    private final int[][] subsets = new int[DRAWS][];

    /** For each draw, [predicted channel][channel of the subset]. */
    private final Block[] splines = new Block[DRAWS];

    private final Medians medians = new Medians(DRAWS);

    /** @param trusted the channels that may predict, of which there must be {@link #subsetSize} or more */
    Ransac(List<Vector3D> sites, List<Integer> trusted, long seed) {
        channels = sites.size();
        Random random = new Random(seed);
        int size = subsetSize(channels);
        for (int draw = 0; draw < DRAWS; draw++) {
            List<Integer> order = new ArrayList<>(trusted);
            Collections.shuffle(order, random);
            subsets[draw] = order.stream().limit(size).mapToInt(c -> c).toArray();
            double[][] weights = SphericalSpline.weights(
                    Arrays.stream(subsets[draw]).mapToObj(sites::get).toList(), sites);
            float[] flat = Matrices.toFloats(
                    Arrays.stream(weights).flatMapToDouble(Arrays::stream).toArray());
            splines[draw] = Block.rows(Arrays.copyOf(flat, Kernel.paddedRows(channels) * size), 0, size);
        }
    }

    static int subsetSize(int channels) {
        return (int) Math.round(SUBSET_SHARE * channels);
    }

    /** The predictions of signals of [channel][sample]. */
    float[][] predict(float[][] signals) {
        int samples = signals[0].length;
        int size = subsets[0].length;
        float[][] predicted = new float[channels][samples];
        float[][] inputs = new float[DRAWS][size * STRIP];
        float[][] outputs = new float[DRAWS][Kernel.ROW_STEP * STRIP];
        for (int from = 0; from < samples; from += STRIP) {
            int count = Math.min(STRIP, samples - from);
            for (int draw = 0; draw < DRAWS; draw++) {
                for (int k = 0; k < size; k++) {
                    System.arraycopy(signals[subsets[draw][k]], from, inputs[draw], k * STRIP, count);
                }
            }
            for (int first = 0; first < channels; first += Kernel.ROW_STEP) {
                for (int draw = 0; draw < DRAWS; draw++) {
                    Arrays.fill(outputs[draw], 0);
                    Kernel.best()
                            .multiplyAdd(
                                    Block.rows(splines[draw].values(), first, size),
                                    Block.rows(inputs[draw], 0, STRIP),
                                    Block.rows(outputs[draw], 0, STRIP),
                                    Kernel.ROW_STEP,
                                    size,
                                    STRIP);
                }
                float[] middle = medians.overwriting(outputs);
                for (int c = first; c < Math.min(channels, first + Kernel.ROW_STEP); c++) {
                    System.arraycopy(middle, (c - first) * STRIP, predicted[c], from, count);
                }
            }
        }
        return predicted;
    }
}
