package dev.rolandic.classify;

import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The linear support vector machine by dual coordinate descent (Hsieh et al. 2008). The method of multipliers keeps the
 * intercept free of the penalty.
 */
public final class LinearSvm {
    private static final int MAX_PASSES = 20_000;

    /** In units of the margin. */
    private static final double TOLERANCE = 1e-2;

    private LinearSvm() {}

    /** Minimises the sum of the rows' hinge losses plus |w|² / 2C. */
    public static Solution<Linear> solve(float[][] rows, boolean[] positive, double cost) {
        double[][] x = Arrays.stream(rows).map(Matrices::toDoubles).toArray(double[][]::new);
        double[] squares =
                Arrays.stream(x).mapToDouble(row -> Matrices.dot(row, row)).toArray();
        double stiffness = Arrays.stream(squares).average().orElseThrow() / x[0].length;
        double[] duals = new double[x.length];
        double[] weights = new double[x[0].length];
        int[] order = IntStream.range(0, x.length).toArray();
        SplittableRandom random = new SplittableRandom(1);
        double intercept = 0;
        double imbalance = 0;
        double violation = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < MAX_PASSES && violation > TOLERANCE; pass++) {
            violation = 0;
            for (int k = 0; k < order.length; k++) {
                int drawn = k + random.nextInt(order.length - k);
                int i = order[drawn];
                order[drawn] = order[k];
                order[k] = i;
                double label = positive[i] ? 1 : -1;
                double gradient = label * (Matrices.dot(weights, x[i]) + intercept + stiffness * imbalance) - 1;
                double moved = Math.max(0, Math.min(cost, duals[i] - gradient / (squares[i] + stiffness)));
                if (moved != duals[i]) {
                    violation = Math.max(violation, Math.abs(gradient));
                    Matrices.addScaled(weights, label * (moved - duals[i]), x[i]);
                    imbalance += label * (moved - duals[i]);
                    duals[i] = moved;
                }
            }
            intercept += stiffness * imbalance;
            violation = Math.max(violation, Math.abs(stiffness * imbalance));
        }
        return new Solution<>(new Linear(Matrices.toFloats(weights), (float) intercept), violation > TOLERANCE);
    }
}
