package dev.rolandic.fnirs;

import dev.rolandic.kernel.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Least squares for a design of any rank. The nuisance columns are projected out by modified Gram-Schmidt, and the others
 * are solved by a pseudoinverse (Frisch-Waugh-Lovell).
 *
 * @param covariance of the weights
 * @param ownShares of each column's sum of squares, what no other column explains; 0 if its weight is not estimable
 * @param df rows less rank
 */
record LeastSquares(double[] weights, double[][] covariance, double[] ownShares, int df) {
    /** A direction with less of a column's sum of squares than this is rounding. */
    private static final double NEGLIGIBLE = 1e-10;

    /** Takes columns as [column][row], and overwrites them and the data. */
    static LeastSquares of(double[][] columns, double[][] nuisance, double[] data) {
        List<double[]> basis = new ArrayList<>();
        for (double[] column : nuisance) {
            double before = Matrices.dot(column, column);
            double after = projectOut(basis, column);
            if (after > NEGLIGIBLE * before) {
                basis.add(Matrices.scaled(column, 1 / Math.sqrt(after)));
            }
        }
        projectOut(basis, data);
        int count = columns.length;
        double[] scales = Arrays.stream(columns)
                .mapToDouble(column -> Matrices.dot(column, column))
                .map(squares -> squares > 0 ? 1 / Math.sqrt(squares) : 0)
                .toArray();
        Arrays.stream(columns).forEach(column -> projectOut(basis, column));
        double[][] gram = new double[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = scales[i] * scales[j] * Matrices.dot(columns[i], columns[j]);
                gram[j][i] = gram[i][j];
            }
        }
        SingularValueDecomposition parts = new SingularValueDecomposition(new Array2DRowRealMatrix(gram, false));
        double[][] inverse = new double[count][count];
        double[] spanned = new double[count];
        int rank = 0;
        while (rank < count && parts.getSingularValues()[rank] > NEGLIGIBLE) {
            double[] direction = parts.getV().getColumn(rank);
            double size = parts.getSingularValues()[rank++];
            for (int i = 0; i < count; i++) {
                spanned[i] += direction[i] * direction[i];
                for (int j = 0; j < count; j++) {
                    inverse[i][j] += scales[i] * direction[i] * direction[j] * scales[j] / size;
                }
            }
        }
        double[] weights = Matrices.multiply(inverse, Matrices.multiply(columns, data));
        double[] ownShares = new double[count];
        for (int i = 0; i < count; i++) {
            Matrices.addScaled(data, -weights[i], columns[i]);
            ownShares[i] = spanned[i] > 1 - Math.sqrt(NEGLIGIBLE) ? scales[i] * scales[i] / inverse[i][i] : 0;
        }
        int df = data.length - basis.size() - rank;
        double residualVariance = Matrices.dot(data, data) / df;
        Arrays.setAll(inverse, i -> Matrices.scaled(inverse[i], residualVariance));
        return new LeastSquares(weights, inverse, ownShares, df);
    }

    /** Returns the sum of squares that is left. */
    private static double projectOut(List<double[]> basis, double[] column) {
        basis.forEach(unit -> Matrices.addScaled(column, -Matrices.dot(unit, column), unit));
        return Matrices.dot(column, column);
    }
}
