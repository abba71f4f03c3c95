package dev.rolandic.classify;

import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.List;

/** A logistic regression, or a linear support vector machine whose margin goes through the logistic function. */
public record Linear(float[] weights, float intercept) implements Scorer {
    @Override
    public double[] score(float[][] rows) {
        double[] exact = Matrices.toDoubles(weights);
        return Arrays.stream(rows)
                .mapToDouble(row -> Scorer.squash(intercept + Matrices.dot(exact, Matrices.toDoubles(row))))
                .toArray();
    }

    @Override
    public List<float[]> parts() {
        return List.of(weights, new float[] {intercept});
    }
}
