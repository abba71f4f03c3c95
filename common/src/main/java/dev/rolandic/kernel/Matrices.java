package dev.rolandic.kernel;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;

/** Small dense matrices in double, as [row][column]. */
public final class Matrices {
    private Matrices() {}

    public static double[][] multiply(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < b.length; k++) {
                addScaled(product[i], a[i][k], b[k]);
            }
        }
        return product;
    }

    public static double[] multiply(double[][] a, double[] vector) {
        return Arrays.stream(a).mapToDouble(row -> dot(row, vector)).toArray();
    }

    public static double[][] transpose(double[][] a) {
        double[][] transposed = new double[a[0].length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a[i].length; j++) {
                transposed[j][i] = a[i][j];
            }
        }
        return transposed;
    }

    public static double[][] invert(double[][] a) {
        return new LUDecomposition(new Array2DRowRealMatrix(a, false), Double.MIN_NORMAL)
                .getSolver()
                .getInverse()
                .getData();
    }

    /** ln |det a|, which stays in range where the determinant would not. */
    public static double logDeterminant(double[][] a) {
        double[][] rows = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
        double sum = 0;
        for (int k = 0; k < rows.length; k++) {
            int largest = k;
            for (int i = k + 1; i < rows.length; i++) {
                largest = Math.abs(rows[i][k]) > Math.abs(rows[largest][k]) ? i : largest;
            }
            double[] pivot = rows[largest];
            rows[largest] = rows[k];
            sum += Math.log(Math.abs(pivot[k]));
            for (int i = k + 1; i < rows.length; i++) {
                addScaled(rows[i], -rows[i][k] / pivot[k], pivot);
            }
        }
        return sum;
    }

    public static void addScaled(double[] sum, double factor, double[] addend) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * addend[i];
        }
    }

    public static double[] scaled(double[] vector, double factor) {
        double[] scaled = new double[vector.length];
        addScaled(scaled, factor, vector);
        return scaled;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static float[] toFloats(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }

    public static double[] toDoubles(float[] values) {
        double[] doubles = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            doubles[i] = values[i];
        }
        return doubles;
    }

    /** weights · signals, for signals of [channel][sample]. */
    public static float[][] mix(double[][] weights, float[][] signals) {
        float[][] mixed = new float[weights.length][signals[0].length];
        for (int i = 0; i < weights.length; i++) {
            float[] sum = mixed[i];
            for (int k = 0; k < signals.length; k++) {
                float weight = (float) weights[i][k];
                float[] signal = signals[k];
                for (int t = 0; t < sum.length; t++) {
                    sum[t] += weight * signal[t];
                }
            }
        }
        return mixed;
    }
}
