package dev.rolandic.head;

import dev.rolandic.Range;
import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** A linear map, as [row][column], followed by a shift. */
public record Affine(double[][] linear, Vector3D shift) {
    public static Affine scaling(double factor, Vector3D shift) {
        return new Affine(new double[][] {{factor, 0, 0}, {0, factor, 0}, {0, 0, factor}}, shift);
    }

    /** From three rows of four numbers, laid end to end. */
    public static Affine ofRows(double... values) {
        double[][] linear = new double[3][];
        Arrays.setAll(linear, row -> Arrays.copyOfRange(values, 4 * row, 4 * row + 3));
        return new Affine(linear, new Vector3D(values[3], values[7], values[11]));
    }

    Vector3D apply(Vector3D point) {
        return new Vector3D(Matrices.multiply(linear, point.toArray())).add(shift);
    }

    /** Where a direction points afterwards, as a unit vector. */
    Vector3D turn(Vector3D direction) {
        return apply(direction).subtract(shift).normalize();
    }

    public Affine then(Affine next) {
        return new Affine(Matrices.multiply(next.linear, linear), next.apply(shift));
    }

    Affine inverse() {
        double[][] inverse = Matrices.invert(linear);
        return new Affine(inverse, new Vector3D(Matrices.multiply(inverse, shift.toArray())).negate());
    }

    /** The factor on volumes, negative for a mirror image. */
    public double determinant() {
        return new Vector3D(linear[0]).crossProduct(new Vector3D(linear[1])).dotProduct(new Vector3D(linear[2]));
    }

    /** Whether it is finite, and multiplies every length by a factor in this range. */
    public boolean stretchesWithin(Range factors) {
        return Double.isFinite(shift.getNorm() + determinant())
                && Arrays.stream(new SingularValueDecomposition(new Array2DRowRealMatrix(linear)).getSingularValues())
                        .allMatch(factors::contains);
    }
}
