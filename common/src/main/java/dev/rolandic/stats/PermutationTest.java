package dev.rolandic.stats;

import static dev.rolandic.stats.PooledF.TIE;

import dev.rolandic.Range;
import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * A two-sided t or F test by permutation. Covariates are allowed for as Freedman and Lane (1983) do: the residuals of
 * the model without the effect are rearranged, and the whole model is fitted again. Tests with the same design and seed
 * use the same rearrangements, wherever they run.
 *
 * <p>Arrangements are ranked by partial eta squared, which rises with F and stays finite for a perfect fit. Where variances may
 * differ, they are ranked by the parametric p of Welch's statistic.
 */
public final class PermutationTest {
    public static final int FEWEST_TO_FLIP_PROFILES = 10;

    /**
     * The outcome in each cell. F is NaN where the values do not vary.
     *
     * @param estimate the mean or the difference; NaN, as are t and d, unless one degree of freedom is tested
     * @param cohensD the estimate over the residuals' standard deviation
     * @param errorDegrees of t and F, which for Welch's differ from cell to cell
     */
    public record Result(
            double[] estimate,
            double[] t,
            double[] cohensD,
            double[] f,
            double[] etaSquared,
            double[] p,
            double[] errorDegrees) {
        public Result(double[] estimate, double[] t, double[] cohensD, double[] f, double[] etaSquared, double[] p) {
            this(
                    estimate,
                    t,
                    cohensD,
                    f,
                    etaSquared,
                    p,
                    DoubleStream.generate(() -> Double.NaN).limit(p.length).toArray());
        }

        /** The estimate's confidence interval at a level of 1 − alpha, from the t distribution; empty without a t. */
        public Optional<Range> interval(int cell, double alpha) {
            double error = estimate[cell] / t[cell];
            if (!(error > 0 && errorDegrees[cell] > 0)) {
                return Optional.empty();
            }
            double reach =
                    error * new TDistribution(null, errorDegrees[cell]).inverseCumulativeProbability(1 - alpha / 2);
            return Optional.of(new Range(estimate[cell] - reach, estimate[cell] + reach));
        }
    }

    private final LinearModel model;
    private final Shuffles shuffles;
    private final int responses;

    private final Optional<WelchF> welch;

    private PermutationTest(LinearModel model, Shuffles shuffles) {
        this(model, shuffles, 1, Optional.empty());
    }

    PermutationTest(LinearModel model, Shuffles shuffles, int responses, Optional<WelchF> welch) {
        this.welch = welch;
        this.model = model;
        this.shuffles = shuffles;
        this.responses = responses;
    }

    /** Tests the rows' mean against zero by flipping signs. On differences this is the paired t-test. */
    public static PermutationTest ofMean(int rows, int permutations, long seed) {
        return ofMean(new double[rows][0], permutations, seed).orElseThrow();
    }

    /** The same where covariates of [row][column] are zero. Empty if they leave no room for a mean. */
    public static Optional<PermutationTest> ofMean(double[][] covariates, int permutations, long seed) {
        double[] ones = new double[covariates.length];
        Arrays.fill(ones, 1);
        return LinearModel.of(List.of(), List.of(ones), List.of(Matrices.transpose(covariates)))
                .map(model -> new PermutationTest(model, new SignFlips(ones.length, 1, permutations, seed)));
    }

    /**
     * Tests whether the levels of a factor differ, permuting within blocks. With sites as blocks and groups as levels this
     * is the unpaired test; with people as blocks and conditions as levels, the repeated-measures ANOVA.
     *
     * @param levels of each row, from 0; the estimate is level 0 less level 1
     * @param covariates [row][column]
     * @return empty if the levels cannot be told from the blocks and covariates
     */
    public static Optional<PermutationTest> ofLevels(
            int[] levels, List<?> blockOfRow, double[][] covariates, int permutations, long seed) {
        List<int[]> blocks = LinearModel.blocks(blockOfRow);
        int[] twins = BlockPermutations.twins(
                levels.length, i -> List.of(blockOfRow.get(i), levels[i], Arrays.toString(covariates[i])));
        List<double[]> tested = IntStream.range(
                        0, Math.max(1, Arrays.stream(levels).max().orElseThrow()))
                .mapToObj(level -> Arrays.stream(levels)
                        .mapToDouble(own -> own == level ? 1 : 0)
                        .toArray())
                .toList();
        return LinearModel.of(blocks, tested, List.of(Matrices.transpose(covariates)))
                .map(model -> new PermutationTest(model, new BlockPermutations(blocks, twins, permutations, seed)));
    }

    /**
     * Compares independent groups as {@link #ofLevels} does, by Welch's statistic in every arrangement. If a group is too
     * small for a variance of its own, the variances are pooled.
     */
    public static Optional<PermutationTest> ofGroups(
            int[] groups, List<?> blockOfRow, double[][] covariates, int permutations, long seed) {
        return ofLevels(groups, blockOfRow, covariates, permutations, seed)
                .map(pooled ->
                        new PermutationTest(pooled.model, pooled.shuffles, 1, WelchF.ofLevels(pooled.model, groups)));
    }

    /**
     * The repeated-measures ANOVA, with each person's conditions as consecutive rows. The sign of each person's profile
     * is flipped, which needs no sphericity. With fewer than {@link #FEWEST_TO_FLIP_PROFILES} people there are too few
     * flips, and conditions are permuted within people, which does.
     */
    public static PermutationTest ofConditions(int people, int conditions, int permutations, long seed) {
        int rows = people * conditions;
        PermutationTest plain = ofLevels(
                        IntStream.range(0, rows).map(i -> i % conditions).toArray(),
                        IntStream.range(0, rows).mapToObj(i -> i / conditions).toList(),
                        new double[rows][0],
                        permutations,
                        seed)
                .orElseThrow();
        return people < FEWEST_TO_FLIP_PROFILES
                ? plain
                : new PermutationTest(plain.model, new SignFlips(people, conditions, permutations, seed));
    }

    /** Whether t and F are Welch's. */
    public boolean isWelch() {
        return welch.isPresent();
    }

    /**
     * The same test of several responses at once, which stand one after another in each row and whose sums of squares
     * are pooled. On orthonormal contrasts of the conditions this gives the F of group × condition.
     */
    public PermutationTest pooling(int count) {
        return new PermutationTest(model, shuffles, count, welch);
    }

    public int effectDegrees() {
        return responses * model.tested().size();
    }

    public int errorDegrees() {
        return responses * model.errorDegrees();
    }

    /** √(cᵀ(XᵀX)⁻¹c), which turns t into Cohen's d; NaN for more than one degree of freedom. */
    public double effectScale() {
        return effectDegrees() == 1 ? 1 / model.length() : Double.NaN;
    }

    LinearModel model() {
        return model;
    }

    Shuffles shuffles() {
        return shuffles;
    }

    int responses() {
        return responses;
    }

    Optional<WelchF> welch() {
        return welch;
    }

    /** The estimates and statistics alone, with no rearrangement and so with a p of 1. */
    Result observe(double[][] values) {
        return new PermutationTest(model, new SignFlips(model.rows(), 1, 0, 0), responses, welch).test(values);
    }

    /** The p of an effect that is perfectly clear. */
    public double smallestP() {
        double[][] perfect = new double[model.rows()][1];
        for (int k = 0; k < model.tested().size(); k++) {
            for (int i = 0; i < perfect.length; i++) {
                perfect[i][0] += model.tested().get(k)[i] * Math.exp(-k);
            }
        }
        return new PermutationTest(model, shuffles).test(perfect).p[0];
    }

    /** The mean or difference in each cell of values given as [row][cell]; NaN for more than one degree of freedom. */
    public double[] estimate(double[][] values) {
        return effectDegrees() == 1
                ? model.estimate(model.residuals(values))
                : DoubleStream.generate(() -> Double.NaN)
                        .limit(values[0].length / responses)
                        .toArray();
    }

    /** The F that belongs to a partial eta squared. */
    public double f(double etaSquared) {
        return errorDegrees() > 0 && etaSquared < 1 - TIE
                ? etaSquared / (1 - etaSquared) * errorDegrees() / effectDegrees()
                : Double.NaN;
    }

    public Result test(double[][] values) {
        return test(values, draw -> {});
    }

    /** Tests each cell, and shows each arrangement's signed root of eta squared to a listener, the observed one first. */
    public Result test(double[][] values, Consumer<double[]> listener) {
        double[][] residuals = model.residuals(values);
        int cells = values[0].length / responses;
        double[] total = PooledF.totals(values, residuals, cells);
        double[] ones = DoubleStream.generate(() -> 1).limit(values.length).toArray();
        int[] unmoved = IntStream.range(0, values.length).toArray();
        double[] observed = ranked(residuals, total, unmoved, ones);
        listener.accept(observed);
        int[] reached = new int[cells];
        shuffles.forEach((rows, signs) -> {
            double[] draw = ranked(residuals, total, rows, signs);
            listener.accept(draw);
            for (int c = 0; c < cells; c++) {
                reached[c] += Math.abs(draw[c]) < Math.abs(observed[c]) - TIE ? 0 : 1;
            }
        });
        Result result = new Result(
                estimate(values),
                new double[cells],
                new double[cells],
                new double[cells],
                new double[cells],
                new double[cells],
                new double[cells]);
        double[] roots = PooledF.roots(model, residuals, total, unmoved, ones);
        Optional<WelchF.Fit> unpooled = welch.map(own -> own.fit(residuals, total, unmoved, ones));
        for (int c = 0; c < cells; c++) {
            result.etaSquared[c] = total[c] > 0 ? roots[c] * roots[c] : Double.NaN;
            double pooled = f(result.etaSquared[c]);
            double sign = effectDegrees() == 1 ? Math.copySign(1, roots[c]) : Double.NaN;
            result.f[c] = unpooled.isPresent() && Double.isFinite(pooled)
                    ? unpooled.get().f()[c]
                    : pooled;
            result.errorDegrees[c] = unpooled.isPresent() ? unpooled.get().errorDegrees()[c] : errorDegrees();
            result.t[c] = sign * Math.sqrt(result.f[c]);
            result.cohensD[c] = sign * Math.sqrt(pooled) / model.length();
            result.p[c] = (reached[c] + 1.0) / (shuffles.draws() + 1);
        }
        return result;
    }

    /** What arrangements are ranked by. */
    private double[] ranked(double[][] residuals, double[] total, int[] rows, double[] signs) {
        return welch.isPresent()
                ? welch.get().fit(residuals, total, rows, signs).roots(effectDegrees(), errorDegrees())
                : PooledF.roots(model, residuals, total, rows, signs);
    }
}
