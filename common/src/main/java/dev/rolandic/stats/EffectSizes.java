package dev.rolandic.stats;

import dev.rolandic.Range;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/** Standardised effect sizes and their confidence intervals at a level of 1 − alpha (Cumming and Finch 2001). */
public final class EffectSizes {
    private EffectSizes() {}

    /**
     * The interval of Cohen's d = scale · t, from the noncentral t distribution. Both ends are NaN unless t is finite and
     * df is positive.
     */
    public static Range ofD(double t, double df, double scale, double alpha) {
        if (!(Double.isFinite(t) && Double.isFinite(df) && df > 0)) {
            return new Range(Double.NaN, Double.NaN);
        }
        Range limits = NoncentralT.limits(Math.abs(t), df, alpha);
        return t < 0
                ? new Range(-scale * limits.to(), -scale * limits.from())
                : new Range(scale * limits.from(), scale * limits.to());
    }

    /** Hedges's g, which is d without its bias in small samples. */
    public static double hedges(double d, double df) {
        return d * (1 - 3 / (4 * df - 1));
    }

    /** Fisher's interval. Empty for a perfect correlation, or with no more than one error degree of freedom. */
    public static Optional<Range> ofPartialR(double r, double df, double alpha) {
        if (!(Math.abs(r) < 1 && df > 1)) {
            return Optional.empty();
        }
        double centre = FastMath.atanh(r);
        double reach = criticalZ(alpha) / Math.sqrt(df - 1);
        return Optional.of(new Range(Math.tanh(centre - reach), Math.tanh(centre + reach)));
    }

    static double criticalZ(double alpha) {
        return Math.sqrt(2) * Erf.erfcInv(alpha);
    }
}
