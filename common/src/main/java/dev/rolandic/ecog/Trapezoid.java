package dev.rolandic.ecog;

import dev.rolandic.kernel.Matrices;

/**
 * A response as straight lines: a baseline, a rise, a plateau, a fall and a tail.
 *
 * @param corners the samples of onset, peak, the plateau's end and the end
 * @param levels of the baseline, the plateau and the tail
 * @param error the sum of squares that it leaves
 */
record Trapezoid(int[] corners, double[] levels, double error) {
    /** The levels that fit best between these corners. A "fall" that would rise further is none, and the plateau lasts. */
    static Trapezoid through(double[] trace, int[] corners) {
        double[][] normal = {{1e-9, 0, 0}, {0, 1e-9, 0}, {0, 0, 1e-9}};
        double[] products = new double[3];
        for (int t = 0; t < trace.length; t++) {
            double risen = share(t, corners[0], corners[1]);
            double fallen = share(t, corners[2], corners[3]);
            double[] weights = {1 - risen, risen - fallen, fallen};
            for (int i = 0; i < 3; i++) {
                Matrices.addScaled(normal[i], weights[i], weights);
                products[i] += weights[i] * trace[t];
            }
        }
        double[] levels = Matrices.multiply(Matrices.invert(normal), products);
        double error = Matrices.dot(trace, trace) - Matrices.dot(levels, products);
        levels[2] = normal[2][2] > 1e-6 ? levels[2] : levels[1];
        int last = trace.length - 1;
        return (levels[2] - levels[1]) * (levels[1] - levels[0]) > 0 && corners[2] < last
                ? through(trace, new int[] {corners[0], corners[1], last, last})
                : new Trapezoid(corners, levels, error);
    }

    private static double share(int t, int from, int to) {
        return t <= from ? 0 : t >= to ? 1 : (double) (t - from) / (to - from);
    }

    /** Moves one or two neighbouring corners at a time, in shrinking steps, until nothing fits better. */
    Trapezoid refined(double[] trace) {
        Trapezoid best = this;
        for (int step = Integer.highestOneBit(Math.max(1, trace.length / 16)); step > 0; ) {
            Trapezoid before = best;
            for (int corner = 0; corner < 3; corner++) {
                for (int move = 0; move < 9; move++) {
                    int[] at = best.corners.clone();
                    at[corner] += step * (move % 3 - 1);
                    at[corner + 1] += step * (move / 3 - 1);
                    if (at[0] >= 0 && at[0] < at[1] && at[1] <= at[2] && at[2] <= at[3] && at[3] < trace.length) {
                        Trapezoid moved = through(trace, at);
                        best = moved.error < best.error - 1e-12 ? moved : best;
                    }
                }
            }
            step = best.error < before.error ? step : step / 2;
        }
        return best;
    }
}
