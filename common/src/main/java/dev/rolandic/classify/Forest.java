package dev.rolandic.classify;

import java.util.Arrays;
import java.util.List;

/**
 * Decision trees, whose leaves' shares of positives are averaged.
 *
 * @param trees each as three numbers per node: the feature, its threshold and the right child's node; the left child
 *     comes next. A leaf has the feature −1, and its share in the threshold's place.
 */
public record Forest(List<float[]> trees) implements Scorer {
    @Override
    public double[] score(float[][] rows) {
        double[] scores = new double[rows.length];
        for (float[] tree : trees) {
            for (int i = 0; i < rows.length; i++) {
                int at = 0;
                while (tree[at] >= 0) {
                    at = rows[i][(int) tree[at]] <= tree[at + 1] ? at + 3 : 3 * (int) tree[at + 2];
                }
                scores[i] += tree[at + 1];
            }
        }
        return Arrays.stream(scores).map(sum -> sum / trees.size()).toArray();
    }

    @Override
    public List<float[]> parts() {
        return trees;
    }
}
