package dev.rolandic.classify;

import dev.rolandic.kernel.Matrices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Picks features and standardises them. A missing value, such as a pruned channel's, becomes the mean.
 *
 * @param columns those that are kept
 */
public record Scaling(int[] columns, float[] means, float[] deviations) implements Serializable {

    /** Keeps the features that vary and that at least half of these rows have. */
    public static Scaling of(float[][] rows) {
        int features = rows[0].length;
        double[] counts = new double[features];
        double[] means = new double[features];
        double[] squares = new double[features];
        for (float[] row : rows) {
            for (int f = 0; f < features; f++) {
                if (!Float.isNaN(row[f])) {
                    double change = row[f] - means[f];
                    means[f] += change / ++counts[f];
                    squares[f] += change * (row[f] - means[f]);
                }
            }
        }
        int[] kept = IntStream.range(0, features)
                .filter(f -> 2 * counts[f] >= rows.length && squares[f] > 0)
                .toArray();
        return new Scaling(kept, pick(kept, f -> means[f]), pick(kept, f -> Math.sqrt(squares[f] / counts[f])));
    }

    private static float[] pick(int[] indices, IntToDoubleFunction value) {
        return Matrices.toFloats(Arrays.stream(indices).mapToDouble(value).toArray());
    }

    /** Only the features whose class means lie furthest apart, which is the order of the F statistic. */
    public Scaling best(int count, float[][] rows, boolean[] positive) {
        if (count >= columns.length) {
            return this;
        }
        double[] sums = new double[columns.length];
        IntStream.range(0, rows.length)
                .filter(i -> positive[i])
                .forEach(i -> Matrices.addScaled(sums, 1, Matrices.toDoubles(apply(rows[i]))));
        int[] best = IntStream.range(0, columns.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Math.abs(sums[k])))
                .limit(count)
                .mapToInt(k -> k)
                .sorted()
                .toArray();
        return new Scaling(
                Arrays.stream(best).map(k -> columns[k]).toArray(),
                pick(best, k -> means[k]),
                pick(best, k -> deviations[k]));
    }

    /** The same features in their own units, centred alone. */
    public Scaling centring() {
        return new Scaling(columns, means, pick(columns, column -> 1));
    }

    public float[] apply(float[] row) {
        float[] scaled = new float[columns.length];
        for (int k = 0; k < columns.length; k++) {
            scaled[k] = Float.isNaN(row[columns[k]]) ? 0 : (row[columns[k]] - means[k]) / deviations[k];
        }
        return scaled;
    }

    public float[][] apply(float[][] rows) {
        return Arrays.stream(rows).map(this::apply).toArray(float[][]::new);
    }
}
