package dev.rolandic.classify;

import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Fits an RBF support vector machine by sequential minimal optimisation with second-order choice of pairs (Fan, Chen
 * and Lin 2005). Nearly all its time goes into rows of the kernel matrix, so those come from the matrix kernel.
 */
public final class Smo {
    private static final double TOLERANCE = 1e-3;

    /** One row alone would be bound by reading the data, and its neighbours are mostly wanted too. */
    private static final int ROWS_AT_ONCE = 16;

    private final float[][] rows;
    private final boolean[] positive;
    private final double cost;
    private final float gamma;
    private final Distances distances;
    private final float[][] kernel;

    /** Each row's multiplier times its sign, and its sign less its margin before the intercept. */
    private final double[] weights;

    private final double[] errors;

    private Smo(float[][] rows, boolean[] positive, double cost, float gamma) {
        this.rows = rows;
        this.positive = positive;
        this.cost = cost;
        this.gamma = gamma;
        distances = new Distances(rows);
        kernel = new float[rows.length][];
        weights = new double[rows.length];
        errors = IntStream.range(0, rows.length)
                .mapToDouble(i -> positive[i] ? 1 : -1)
                .toArray();
    }

    /** Needs both classes, and at most 4 n² bytes. */
    public static KernelMachine fit(float[][] rows, boolean[] positive, double cost, float gamma) {
        return solve(rows, positive, cost, gamma).scorer();
    }

    /** The same, and whether it converged. */
    public static Solution<KernelMachine> solve(float[][] rows, boolean[] positive, double cost, float gamma) {
        return solve(rows, positive, cost, gamma, 1000L * rows.length);
    }

    static Solution<KernelMachine> solve(float[][] rows, boolean[] positive, double cost, float gamma, long maxSteps) {
        return new Smo(rows, positive, cost, gamma).optimise(maxSteps);
    }

    private double roomUp(int i) {
        return (positive[i] ? cost : 0) - weights[i];
    }

    private double roomDown(int i) {
        return weights[i] + (positive[i] ? 0 : cost);
    }

    private float[] kernelRow(int i) {
        if (kernel[i] == null) {
            int from = i - i % ROWS_AT_ONCE;
            float[][] block = distances.similarities(
                    Arrays.copyOfRange(rows, from, Math.min(rows.length, from + ROWS_AT_ONCE)), gamma);
            System.arraycopy(block, 0, kernel, from, block.length);
        }
        return kernel[i];
    }

    private Solution<KernelMachine> optimise(long maxSteps) {
        for (long step = 0; ; step++) {
            int up = 0;
            double highest = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < rows.length; i++) {
                if (errors[i] > highest && roomUp(i) > 0) {
                    highest = errors[i];
                    up = i;
                }
            }
            float[] first = kernelRow(up);
            int down = -1;
            double lowest = highest;
            double bestGain = 0;
            for (int j = 0; j < rows.length; j++) {
                double gap = highest - errors[j];
                if (gap > 0 && roomDown(j) > 0) {
                    lowest = Math.min(lowest, errors[j]);
                    if (gap * gap > bestGain * curvature(first[j])) {
                        bestGain = gap * gap / curvature(first[j]);
                        down = j;
                    }
                }
            }
            if (highest - lowest < TOLERANCE || step > maxSteps) {
                return new Solution<>(machine((highest + lowest) / 2), highest - lowest >= TOLERANCE);
            }
            move(
                    up,
                    down,
                    Math.min((highest - errors[down]) / curvature(first[down]), Math.min(roomUp(up), roomDown(down))));
        }
    }

    private static double curvature(float similarity) {
        return similarity < 1 ? 2 - 2.0 * similarity : 1e-12;
    }

    private void move(int up, int down, double amount) {
        // Set outright at a bound, so that rounding leaves no sliver of room.
        weights[up] = amount == roomUp(up) ? (positive[up] ? cost : 0) : weights[up] + amount;
        weights[down] = amount == roomDown(down) ? (positive[down] ? 0 : -cost) : weights[down] - amount;
        float[] first = kernelRow(up);
        float[] second = kernelRow(down);
        for (int i = 0; i < errors.length; i++) {
            errors[i] -= amount * ((double) first[i] - second[i]);
        }
    }

    private KernelMachine machine(double intercept) {
        int[] support =
                IntStream.range(0, rows.length).filter(i -> weights[i] != 0).toArray();
        return new KernelMachine(
                gamma,
                (float) intercept,
                Matrices.toFloats(
                        Arrays.stream(support).mapToDouble(i -> weights[i]).toArray()),
                Arrays.stream(support).mapToObj(i -> rows[i]).toArray(float[][]::new));
    }
}
