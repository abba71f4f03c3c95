package dev.rolandic.fnirs;

import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/** The weights of one series in one run, which are read through contrasts over a session's runs. */
public final class GlmFit {
    /** A contrast, or why there is none. */
    public sealed interface Contrast {}

    /** The design does not determine the contrast. */
    public record NotEstimable(String reason) implements Contrast {}

    /**
     * A contrast's value.
     *
     * @param df Satterthwaite's over the runs
     * @param events those of its conditions whose response was measured
     * @param ownShare the least share of a condition's regressor that no other explains, in that condition's best run
     */
    public record Estimate(double micromolar, double standardError, double df, int events, double ownShare)
            implements Contrast {
        public double t() {
            return micromolar / standardError;
        }

        /** Two-sided. */
        public double p() {
            return 2 * new TDistribution(null, df).cumulativeProbability(-Math.abs(t()));
        }
    }

    private final LeastSquares solution;
    private final int[] events;
    private final IntFunction<Optional<String>> obstacle;

    private GlmFit(LeastSquares solution, int[] events, IntFunction<Optional<String>> obstacle) {
        this.solution = solution;
        this.events = events;
        this.obstacle = obstacle;
    }

    static GlmFit failed(String reason) {
        return new GlmFit(
                new LeastSquares(new double[0], new double[0][], new double[0], 0),
                new int[0],
                condition -> Optional.of(reason));
    }

    static GlmFit of(LeastSquares solution, int[] listedEvents, int[] measuredEvents) {
        return new GlmFit(solution, measuredEvents, condition -> {
            if (listedEvents[condition] == 0) {
                return Optional.of("the condition has no event");
            } else if (measuredEvents[condition] == 0) {
                return Optional.of("every response lies in a bad span or a gap, or outside the recording");
            } else if (solution.ownShares()[condition] == 0) {
                return Optional.of("the condition cannot be told from the other conditions and the drift");
            }
            return solution.covariance()[condition][condition] > 0
                    ? Optional.empty()
                    : Optional.of("the signal is flat");
        });
    }

    /**
     * A weighted sum of conditions. Each condition's weight is its mean by inverse variance over the runs in which it is
     * estimable, so two conditions need not share a run.
     *
     * @param runs at least one
     */
    public static Contrast contrast(List<GlmFit> runs, double[] perCondition) {
        double[][] shares = new double[runs.size()][perCondition.length];
        int events = 0;
        double ownShare = 1;
        for (int condition : IntStream.range(0, perCondition.length)
                .filter(c -> perCondition[c] != 0)
                .toArray()) {
            List<GlmFit> usable = runs.stream()
                    .filter(run -> run.obstacle.apply(condition).isEmpty())
                    .toList();
            if (usable.isEmpty()) {
                return new NotEstimable(runs.stream()
                        .flatMap(run -> run.obstacle.apply(condition).stream())
                        .distinct()
                        .collect(Collectors.joining(", or ")));
            }
            double precision =
                    usable.stream().mapToDouble(run -> run.precision(condition)).sum();
            double best = 0;
            for (int r = 0; r < runs.size(); r++) {
                GlmFit run = runs.get(r);
                if (usable.contains(run)) {
                    shares[r][condition] = perCondition[condition] * run.precision(condition) / precision;
                    events += run.events[condition];
                    best = Math.max(best, run.solution.ownShares()[condition]);
                }
            }
            ownShare = Math.min(ownShare, best);
        }
        double value = 0;
        double variance = 0;
        double squaresPerDf = 0;
        for (int r = 0; r < runs.size(); r++) {
            if (Arrays.stream(shares[r]).anyMatch(share -> share != 0)) {
                LeastSquares run = runs.get(r).solution;
                double own = Matrices.dot(shares[r], Matrices.multiply(run.covariance(), shares[r]));
                value += Matrices.dot(shares[r], run.weights());
                variance += own;
                squaresPerDf += own * own / run.df();
            }
        }
        return new Estimate(value, Math.sqrt(variance), variance * variance / squaresPerDf, events, ownShare);
    }

    private double precision(int condition) {
        return 1 / solution.covariance()[condition][condition];
    }
}
