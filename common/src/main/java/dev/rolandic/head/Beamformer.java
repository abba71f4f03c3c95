package dev.rolandic.head;

import dev.rolandic.kernel.Matrices;
import dev.rolandic.kernel.Subspace;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Linearly constrained minimum-variance filters of unit noise gain (Van Veen et al. 1997; Sekihara and Nagarajan 2008). */
public final class Beamformer {
    /** The covariance's top eigenvectors, as [dimension][channel]. Everything is worked out among these. */
    private final double[][] basis;

    private final double[] variances;
    private final double[] inverses;

    /**
     * Prepares the regularised inverse.
     *
     * @param rank as counted from the channels, the reference and the removed components
     * @param regularisation added to each eigenvalue, as a share of the channels' mean variance
     */
    public Beamformer(double[][] covariance, int rank, double regularisation) {
        Subspace principal = Subspace.of(covariance);
        double loading = regularisation * Descriptive.mean(principal.values());
        basis = Arrays.copyOf(principal.vectors(), rank);
        variances = Arrays.copyOf(principal.values(), rank);
        inverses = Arrays.stream(variances)
                .map(variance -> 1 / (variance + loading))
                .toArray();
    }

    /**
     * The weights, of length 1, for the orientation with the most power.
     *
     * @param leadField [axis][channel], on the data's reference
     * @param outward the direction whose side the orientation is turned to
     */
    public double[] weights(double[][] leadField, Vector3D outward) {
        double[][] field = Matrices.multiply(leadField, Matrices.transpose(basis));
        double[][] filtered = Arrays.stream(field)
                .map(axis -> IntStream.range(0, axis.length)
                        .mapToDouble(k -> axis[k] * inverses[k])
                        .toArray())
                .toArray(double[][]::new);
        double[][] white = Subspace.whitening(Matrices.multiply(filtered, Matrices.transpose(filtered)));
        double[][] best = {
            Subspace.of(Subspace.project(white, Matrices.multiply(filtered, Matrices.transpose(field)), white))
                    .vectors()[0]
        };
        double[][] orientation = Matrices.multiply(best, white);
        double[] weights = Matrices.multiply(Matrices.multiply(orientation, filtered), basis)[0];
        return Matrices.scaled(
                weights,
                Math.copySign(
                        1 / Math.sqrt(Matrices.dot(weights, weights)),
                        new Vector3D(orientation[0]).dotProduct(outward)));
    }

    /** The variance that these weights pass. */
    public double power(double[] weights) {
        double[] own = scores(weights);
        return Matrices.dot(own, own);
    }

    /** In coordinates in which the data are white. */
    private double[] scores(double[] weights) {
        double[] along = Matrices.multiply(basis, weights);
        Arrays.setAll(along, k -> along[k] * Math.sqrt(Math.max(0, variances[k])));
        return along;
    }

    /** The weights, of length 1, of the first principal component of several points' signals. */
    public double[] principal(List<double[]> points) {
        double[][] scores = points.stream().map(this::scores).toArray(double[][]::new);
        double[] direction = Subspace.of(Matrices.multiply(Matrices.transpose(scores), scores))
                .vectors()[0];
        double[] loadings = Matrices.multiply(scores, direction);
        double[] weights = Matrices.multiply(new double[][] {loadings}, points.toArray(double[][]::new))[0];
        return Matrices.scaled(
                weights, Math.copySign(1 / Math.sqrt(Matrices.dot(weights, weights)), Descriptive.mean(loadings)));
    }
}
