package dev.rolandic.fnirs;

import dev.rolandic.fnirs.NirsSeries.Span;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * The filter 1 − Σ aₖz⁻ᵏ of an autoregressive model. It starts afresh after each gap, and so drops as many samples of each
 * span as its order.
 *
 * @param spans each longer than the order
 * @param taps 1, −a₁, −a₂ and so on
 */
record Prewhitening(List<Span> spans, double[] taps) {
    /** Keeps the normal equations definite for a signal that is all but predictable. */
    private static final double RIDGE = 1e-12;

    /** Only leaves out what was not measured. */
    static Prewhitening none(List<Span> spans) {
        return new Prewhitening(spans, new double[] {1});
    }

    /**
     * By conditional least squares. The Yule-Walker equations pad the residuals with zeros, and with a spectrum as steep
     * as that of fNIRS the steps at the ends bias them badly.
     */
    static Prewhitening fit(List<Span> spans, double[] residuals, int order) {
        double[][] products = new double[order + 1][order + 1];
        for (Span span : spans) {
            int first = span.from() + order;
            for (int lag = 0; lag <= order; lag++) {
                double sum = 0;
                for (int t = first; t < span.to(); t++) {
                    sum += residuals[t] * residuals[t - lag];
                }
                products[0][lag] += sum;
                // Along a diagonal the sums differ only in their first and last terms.
                for (int i = 1; i + lag <= order; i++) {
                    sum += residuals[first - i] * residuals[first - i - lag]
                            - residuals[span.to() - i] * residuals[span.to() - i - lag];
                    products[i][i + lag] += sum;
                }
            }
        }
        double[][] normal = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                normal[i][j] = products[1 + Math.min(i, j)][1 + Math.max(i, j)];
            }
            normal[i][i] += RIDGE * products[0][0] + Double.MIN_NORMAL;
        }
        double[] coefficients = new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 0, 0)
                .getSolver()
                .solve(new ArrayRealVector(Arrays.copyOfRange(products[0], 1, order + 1)))
                .toArray();
        return new Prewhitening(
                spans,
                IntStream.rangeClosed(0, order)
                        .mapToDouble(k -> k == 0 ? 1 : -coefficients[k - 1])
                        .toArray());
    }

    static int rows(List<Span> spans, int order) {
        return spans.stream().mapToInt(span -> span.to() - span.from() - order).sum();
    }

    double[] apply(double[] column) {
        int order = taps.length - 1;
        double[] white = new double[rows(spans, order)];
        int row = 0;
        for (Span span : spans) {
            int count = span.to() - span.from() - order;
            for (int k = 0; k <= order; k++) {
                int from = span.from() + order - k;
                double tap = taps[k];
                for (int t = 0; t < count; t++) {
                    white[row + t] += tap * column[from + t];
                }
            }
            row += count;
        }
        return white;
    }
}
