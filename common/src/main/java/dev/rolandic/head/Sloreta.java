package dev.rolandic.head;

import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.special.Erf;

/**
 * sLORETA (Pascual-Marqui 2002). With lead field K and C = KKᵀ + αI, its power at a voxel is the squared length of the
 * whitened map C^−½ y after projection on that voxel's three whitened lead fields.
 */
public final class Sloreta {
    /** Of each kind, for every map. */
    public static final int SURROGATES = 99;

    /** Directions with less than this share of the greatest eigenvalue hold only the reference or rounding. */
    private static final double EMPTY = 1e-10;

    private static final double DECIBELS = 10 / Math.log(10);

    private final DipoleFitter fitter;
    private final int voxels;
    private final double[][][] fields;

    /** [eigenvector of KKᵀ][electrode]. */
    private final double[][] whitening;

    /** [3 · voxel + axis][eigenvector]: an orthonormal basis for each voxel. */
    private final FloatMatrix bases;

    /** The regularisation α is a share of the mean eigenvalue of KKᵀ. */
    public Sloreta(Head head, List<Vector3D> voxelsMniMm, double regularisation) {
        fitter = new DipoleFitter(head);
        voxels = voxelsMniMm.size();
        Affine fromMni = head.toMni().inverse();
        fields = voxelsMniMm.stream().map(fromMni::apply).map(head::leadField).toArray(double[][][]::new);
        whitening = whitening(fields, regularisation);
        double[][] transposed = Matrices.transpose(whitening);
        bases = new FloatMatrix(3 * voxels, whitening.length);
        for (int v = 0; v < voxels; v++) {
            double[][] basis = Geometry.orthonormal(Matrices.multiply(fields[v], transposed));
            for (int axis = 0; axis < 3; axis++) {
                bases.setRow(3 * v + axis, basis[axis]);
            }
        }
    }

    private static double[][] whitening(double[][][] fields, double regularisation) {
        int electrodes = fields[0][0].length;
        double[][] gram = new double[electrodes][electrodes];
        for (double[][] field : fields) {
            for (double[] map : field) {
                for (int e = 0; e < electrodes; e++) {
                    Matrices.addScaled(gram[e], map[e], map);
                }
            }
        }
        EigenDecomposition parts = new EigenDecomposition(new Array2DRowRealMatrix(gram, false));
        double[] values = parts.getRealEigenvalues();
        double alpha = regularisation * Arrays.stream(values).sum() / (electrodes - 1);
        return IntStream.range(0, electrodes)
                .filter(i -> values[i] > EMPTY * values[0])
                .mapToObj(i -> Matrices.scaled(parts.getEigenvector(i).toArray(), 1 / Math.sqrt(values[i] + alpha)))
                .toArray(double[][]::new);
    }

    public SourceImage image(double[] scalpMap, Random random) {
        double[] map = Descriptive.centred(scalpMap);
        Surrogates surrogates = new Surrogates(fields, whitening, random);
        double[] own = decibels(map);
        return new SourceImage(
                own,
                scores(own, surrogates.moved(map, fitter.residual(map)), random),
                scores(own, surrogates.scrambled(map), random));
    }

    public double[] decibels(double[] map) {
        return Matrices.transpose(decibelsOfWhitened(List.of(Matrices.multiply(whitening, map))))[0];
    }

    /** A rank, placed at random within its step, is uniform if the map is like its surrogates. */
    private double[] scores(double[] own, List<double[]> surrogates, Random random) {
        double within = (random.nextInt(1000) + 0.5) / 1000;
        double[] byRank = IntStream.rangeClosed(0, surrogates.size())
                .mapToDouble(rank -> Math.sqrt(2) * Erf.erfInv(2 * (rank + within) / (surrogates.size() + 1) - 1))
                .toArray();
        double[][] others = decibelsOfWhitened(surrogates);
        double[] scores = new double[voxels];
        for (int v = 0; v < voxels; v++) {
            int rank = 0;
            for (double other : others[v]) {
                rank += other < own[v] ? 1 : 0;
            }
            scores[v] = byRank[rank];
        }
        return scores;
    }

    /** [voxel][map]: log power less its mean over the voxels. */
    private double[][] decibelsOfWhitened(List<double[]> whitened) {
        FloatMatrix currents = bases.times(FloatMatrix.of(Matrices.transpose(whitened.toArray(double[][]::new))));
        double[][] decibels = new double[voxels][whitened.size()];
        for (int v = 0; v < voxels; v++) {
            double[] x = currents.row(3 * v);
            double[] y = currents.row(3 * v + 1);
            double[] z = currents.row(3 * v + 2);
            Arrays.setAll(
                    decibels[v], m -> DECIBELS * Math.log(x[m] * x[m] + y[m] * y[m] + z[m] * z[m] + Double.MIN_NORMAL));
        }
        double[] means = Descriptive.meanOfRows(Arrays.asList(decibels));
        Arrays.stream(decibels).forEach(voxel -> Matrices.addScaled(voxel, -1, means));
        return decibels;
    }
}
