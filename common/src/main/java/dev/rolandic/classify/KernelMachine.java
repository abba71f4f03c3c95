package dev.rolandic.classify;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A margin that is a weighted sum of Gaussians around some rows: an RBF support vector machine, exact or approximate. */
public record KernelMachine(float gamma, float intercept, float[] weights, float[][] centres) implements Scorer {
    private static final int BATCH = 512;

    /** 1 / (features · variance), as scikit-learn's "scale". */
    public static float usualGamma(double meanOfValues, double meanOfSquares, int features) {
        double variance = meanOfSquares - meanOfValues * meanOfValues;
        return (float) (variance > 0 ? 1 / (features * variance) : 1);
    }

    @Override
    public double[] score(float[][] rows) {
        Distances distances = new Distances(centres);
        Linear sum = new Linear(weights, intercept);
        return IntStream.iterate(0, from -> from < rows.length, from -> from + BATCH)
                .boxed()
                .flatMapToDouble(from -> Arrays.stream(sum.score(distances.similarities(
                        Arrays.copyOfRange(rows, from, Math.min(rows.length, from + BATCH)), gamma))))
                .toArray();
    }

    @Override
    public List<float[]> parts() {
        return Stream.concat(Stream.of(new float[] {gamma, intercept}, weights), Arrays.stream(centres))
                .toList();
    }
}
