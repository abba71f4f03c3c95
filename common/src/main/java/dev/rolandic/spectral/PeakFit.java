package dev.rolandic.spectral;

import dev.rolandic.Range;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.spectral.Specparam.Peak;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/** Fits Gaussians jointly within bounds, by Levenberg-Marquardt steps in the parameters that no bound holds. */
final class PeakFit {
    private static final int PARAMETERS = 3;
    private static final double CENTRE_REACH_SDS = 3;
    private static final int MOST_STEPS = 200;
    private static final double TOLERANCE = 1e-6;
    private static final double MOST_DAMPING = 1e8;

    private final double[] frequenciesHz;
    private final double[] target;
    private final double[] lowest;
    private final double[] highest;

    private PeakFit(double[] frequenciesHz, double[] target, List<Peak> guesses, Range widthHz) {
        this.frequenciesHz = frequenciesHz;
        this.target = target;
        lowest = flat(
                guesses,
                peak -> new Peak(
                        Math.max(frequenciesHz[0], peak.centreHz() - CENTRE_REACH_SDS * peak.deviationHz()),
                        0,
                        widthHz.from() / 2));
        highest = flat(
                guesses,
                peak -> new Peak(
                        Math.min(
                                frequenciesHz[frequenciesHz.length - 1],
                                peak.centreHz() + CENTRE_REACH_SDS * peak.deviationHz()),
                        Double.POSITIVE_INFINITY,
                        widthHz.to() / 2));
    }

    /** The best peaks near these guesses, by rising frequency. */
    static List<Peak> refine(double[] frequenciesHz, double[] flattened, List<Peak> guesses, Range widthHz) {
        return guesses.isEmpty()
                ? guesses
                : peaks(new PeakFit(frequenciesHz, flattened, guesses, widthHz).solve(flat(guesses, peak -> peak)))
                        .stream()
                        .filter(peak -> peak.height() > 0)
                        .sorted(Comparator.comparingDouble(Peak::centreHz))
                        .toList();
    }

    static double sum(List<Peak> peaks, double hz) {
        double sum = 0;
        for (Peak peak : peaks) {
            sum += peak.at(hz);
        }
        return sum;
    }

    private static double[] flat(List<Peak> peaks, UnaryOperator<Peak> change) {
        return peaks.stream()
                .map(change)
                .flatMapToDouble(peak -> DoubleStream.of(peak.centreHz(), peak.height(), peak.deviationHz()))
                .toArray();
    }

    private static List<Peak> peaks(double[] flat) {
        return IntStream.range(0, flat.length / PARAMETERS)
                .map(p -> PARAMETERS * p)
                .mapToObj(at -> new Peak(flat[at], flat[at + 1], flat[at + 2]))
                .toList();
    }

    private double[] residuals(double[] parameters) {
        List<Peak> peaks = peaks(parameters);
        double[] residuals = new double[target.length];
        Arrays.setAll(residuals, f -> target[f] - sum(peaks, frequenciesHz[f]));
        return residuals;
    }

    /** [parameter][frequency]. */
    private double[][] jacobian(double[] parameters) {
        double[][] slopes = new double[parameters.length][target.length];
        for (int at = 0; at < parameters.length; at += PARAMETERS) {
            for (int f = 0; f < target.length; f++) {
                double distance = (frequenciesHz[f] - parameters[at]) / parameters[at + 2];
                slopes[at + 1][f] = Math.exp(-0.5 * distance * distance);
                slopes[at][f] = parameters[at + 1] * slopes[at + 1][f] * distance / parameters[at + 2];
                slopes[at + 2][f] = slopes[at][f] * distance;
            }
        }
        return slopes;
    }

    private double[] solve(double[] start) {
        double[] parameters = start;
        double[] residuals = residuals(parameters);
        double damping = 0.1;
        for (int step = 0; step < MOST_STEPS && damping < MOST_DAMPING; step++) {
            double[] next = moved(parameters, residuals, damping);
            double[] after = residuals(next);
            double before = Matrices.dot(residuals, residuals);
            double gain = before - Matrices.dot(after, after);
            if (gain > 0) {
                parameters = next;
                residuals = after;
            }
            if (gain >= 0 && gain <= TOLERANCE * before) {
                break;
            }
            damping *= gain > 0 ? 0.3 : 5;
        }
        return parameters;
    }

    private double[] moved(double[] parameters, double[] residuals, double damping) {
        double[][] slopes = jacobian(parameters);
        double[] descent = Matrices.multiply(slopes, residuals);
        double[][] curvature = new double[parameters.length][parameters.length];
        for (int i = 0; i < parameters.length; i++) {
            if (descent[i] < 0 ? parameters[i] <= lowest[i] : parameters[i] >= highest[i]) {
                Arrays.fill(slopes[i], 0);
                descent[i] = 0;
            }
            for (int j = 0; j <= i; j++) {
                curvature[i][j] = Matrices.dot(slopes[i], slopes[j]);
                curvature[j][i] = curvature[i][j];
            }
            curvature[i][i] += damping * curvature[i][i] + 1e-9;
        }
        double[] change = new CholeskyDecomposition(
                        new Array2DRowRealMatrix(curvature, false), 1, Double.NEGATIVE_INFINITY)
                .getSolver()
                .solve(new ArrayRealVector(descent, false))
                .toArray();
        Arrays.setAll(change, i -> Math.max(lowest[i], Math.min(highest[i], parameters[i] + change[i])));
        return change;
    }
}
