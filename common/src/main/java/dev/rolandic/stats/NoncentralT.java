package dev.rolandic.stats;

import dev.rolandic.Range;
import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * The noncentral t distribution at one t of 0 or more, as a function of the noncentrality. It is a Poisson mixture of
 * incomplete beta functions (Lenth 1989), which do not depend on the noncentrality and so are computed once.
 */
final class NoncentralT {
    /** The series has about t² terms. */
    private static final double LARGEST_T = 300;

    /** The logarithm of a first term that is about to underflow. */
    private static final double SMALLEST_LOG = -650;

    private final double t;
    private final double df;
    private final double x;

    /** Entry m is the regularised incomplete beta function of x at (m + 1)/2 and df/2. */
    private double[] betas = new double[2];

    /** What the last even and the last odd entry exceed their successors by. */
    private final double[] falls = new double[2];

    private NoncentralT(double t, double df) {
        this.t = t;
        this.df = df;
        x = t * t / (t * t + df);
        double logRest = logRest(t, df);
        betas[0] = Beta.regularizedBeta(x, 0.5, df / 2);
        betas[1] = -Math.expm1(logRest);
        falls[0] = 2 * Math.sqrt(x) * Math.exp(logRest - Beta.logBeta(0.5, df / 2));
        falls[1] = x * df / 2 * Math.exp(logRest);
    }

    private static double logRest(double t, double df) {
        return -df / 2 * Math.log1p(t * t / df);
    }

    /** The noncentralities that put t at the upper and the lower alpha/2 point. */
    static Range limits(double t, double df, double alpha) {
        double z = EffectSizes.criticalZ(alpha);
        if (t > LARGEST_T || logRest(t, df) < SMALLEST_LOG) {
            return ofHugeT(t, df, alpha, z);
        }
        NoncentralT distribution = new NoncentralT(t, df);
        return new Range(distribution.solve(1 - alpha / 2, -z), distribution.solve(alpha / 2, z));
    }

    /** The limits are quantiles of t · √(χ²/df) + Z. Here one part dominates or both are normal, so their reaches add in square. */
    private static Range ofHugeT(double t, double df, double alpha, double z) {
        ChiSquaredDistribution chiSquared = new ChiSquaredDistribution(null, df, 1e-14);
        UnivariateFunction quantile = p -> t * Math.sqrt(chiSquared.inverseCumulativeProbability(p) / df);
        double median = quantile.value(0.5);
        return new Range(
                median - Math.hypot(median - quantile.value(alpha / 2), z),
                median + Math.hypot(median - quantile.value(1 - alpha / 2), z));
    }

    /** Brackets the root from its normal approximation. The probability falls as the noncentrality rises. */
    private double solve(double probability, double z) {
        UnivariateFunction excess = noncentrality -> cumulative(noncentrality) - probability;
        double spread = Math.sqrt(1 + t * t / (2 * df));
        double floor = -Math.abs(z) - 0.01;
        double near = Math.max(floor, t * (1 - 1 / (4 * df + 1)) + z * spread);
        double step = Math.copySign(0.02 * spread, excess.value(near));
        double far = Math.max(floor, near + step);
        while (far > floor && excess.value(far) * step > 0) {
            near = far;
            step *= 3;
            far = Math.max(floor, near + step);
        }
        return new BrentSolver(1e-8).solve(200, excess, Math.min(near, far), Math.max(near, far));
    }

    private double cumulative(double noncentrality) {
        double mean = noncentrality * noncentrality / 2;
        int first = (int) Math.max(0, mean - 8 * Math.sqrt(mean));
        int last = (int) (mean + 8 * Math.sqrt(mean)) + 12;
        extend(2 * last + 2);
        double log = first == 0 ? -mean : first * Math.log(mean) - mean;
        double even = Math.exp(log - Gamma.logGamma(first + 1));
        double odd = Math.exp(log - Gamma.logGamma(first + 1.5)) * noncentrality / Math.sqrt(2);
        double sum = 0;
        for (int j = first; j <= last; j++) {
            sum += even * betas[2 * j] + odd * betas[2 * j + 1];
            even *= mean / (j + 1);
            odd *= mean / (j + 1.5);
        }
        return (Erf.erfc(noncentrality / Math.sqrt(2)) + sum) / 2;
    }

    private void extend(int length) {
        int known = betas.length;
        if (length > known) {
            betas = Arrays.copyOf(betas, length);
            for (int m = known; m < length; m++) {
                double shape = (m - 1) / 2.0;
                betas[m] = betas[m - 2] - falls[m % 2];
                falls[m % 2] *= x * (shape + df / 2) / (shape + 1);
            }
        }
    }
}
