package dev.rolandic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * The one way in which p-values and intervals are held to their word: many seeded studies are simulated, and the count
 * of those that reject must lie in the central 99% of the binomial distribution that the stated rate gives.
 */
public record NullStudies(int count, long seed) {
    public static final double ALPHA = 0.05;

    /** How many of the studies make the statement true. Each has a random stream of its own. */
    public int countOf(Predicate<Random> statement) {
        return (int) IntStream.range(0, count)
                .filter(i -> statement.test(Seeds.stream(seed, "study", "" + i)))
                .count();
    }

    private int quantile(double probability) {
        return new BinomialDistribution(null, count, ALPHA).inverseCumulativeProbability(probability);
    }

    /** For a p that should be exact: 5% of the nulls are significant. Returns their share. */
    public double assertCalibrated(ToDoubleFunction<Random> p) {
        return assertRate(random -> p.applyAsDouble(random) <= ALPHA, quantile(0.005));
    }

    /** For a p that is corrected or coarse, and so may be cautious: no more than 5% of the nulls are significant. */
    public double assertValid(ToDoubleFunction<Random> p) {
        return assertRate(random -> p.applyAsDouble(random) <= ALPHA, 0);
    }

    /** A 95% interval misses the truth in 5% of the studies. Returns that share. */
    public double assertCovers(double truth, Function<Random, Range> interval) {
        return assertRate(random -> !interval.apply(random).contains(truth), quantile(0.005));
    }

    /** The same for an interval that may be cautious. */
    public double assertCoversAtLeast(double truth, Function<Random, Range> interval) {
        return assertRate(random -> !interval.apply(random).contains(truth), 0);
    }

    /** For studies with a planted effect: at least this share of them are significant. */
    public double assertFinds(double power, ToDoubleFunction<Random> p) {
        double share = countOf(random -> p.applyAsDouble(random) <= ALPHA) / (double) count;
        assertThat(share)
                .as("the share of %d studies with a planted effect that find it", count)
                .isGreaterThanOrEqualTo(power);
        return share;
    }

    private double assertRate(Predicate<Random> error, int fewest) {
        int errors = countOf(error);
        assertThat(errors).as("errors in %d studies", count).isBetween(fewest, quantile(0.995));
        return errors / (double) count;
    }
}
