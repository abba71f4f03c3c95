package dev.rolandic.classify;

import java.util.Arrays;
import java.util.List;

/**
 * Gradient-boosted trees, whose leaves add up to half the log odds.
 *
 * @param trees laid out as in {@link Forest}, each leaf with its value times the tree's weight
 */
public record Boosted(List<float[]> trees) implements Scorer {
    @Override
    public double[] score(float[][] rows) {
        return Arrays.stream(new Forest(trees).score(rows))
                .map(mean -> Scorer.squash(2 * mean * trees.size()))
                .toArray();
    }

    @Override
    public List<float[]> parts() {
        return trees;
    }
}
