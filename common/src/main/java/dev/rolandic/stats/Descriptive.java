package dev.rolandic.stats;

import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;

/** Summaries of a sample. */
public final class Descriptive {
    /** Turns a median absolute deviation into the standard deviation of a normal sample. */
    private static final double MAD_TO_SD = 1.4826;

    private Descriptive() {}

    public static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    public static double mean(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** The element-wise mean of equally long rows. */
    public static double[] meanOfRows(List<double[]> rows) {
        double[] mean = new double[rows.get(0).length];
        rows.forEach(row -> Matrices.addScaled(mean, 1.0 / rows.size(), row));
        return mean;
    }

    public static double[] centred(double[] values) {
        double mean = mean(values);
        double[] centred = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            centred[i] = values[i] - mean;
        }
        return centred;
    }

    /** The position of the largest value; of the first, if there are several. */
    public static int largest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    /** With divisor n − 1. */
    public static double standardDeviation(double[] values) {
        double[] centred = centred(values);
        return Math.sqrt(Matrices.dot(centred, centred) / (values.length - 1));
    }

    /** How many standard errors the 95% confidence interval of a mean of so many values reaches to each side. */
    public static double student95(int count) {
        return new TDistribution(null, count - 1).inverseCumulativeProbability(0.975);
    }

    public static double rootMeanSquare(double[] values) {
        return Math.sqrt(Matrices.dot(values, values) / values.length);
    }

    /** NaN for an empty sample. */
    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    public static double robustDeviation(double[] values) {
        double median = median(values);
        return MAD_TO_SD
                * median(Arrays.stream(values)
                        .map(value -> Math.abs(value - median))
                        .toArray());
    }

    public static double correlation(double[] a, double[] b) {
        double[] x = centred(a);
        double[] y = centred(b);
        return Matrices.dot(x, y) / Math.sqrt(Matrices.dot(x, x) * Matrices.dot(y, y));
    }
}
