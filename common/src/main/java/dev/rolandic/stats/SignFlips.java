package dev.rolandic.stats;

import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.Random;

/**
 * The two-sided permutation test of a mean against zero, which on differences is the paired t-test. Flipping signs
 * leaves the sum of squares alone, so ranking by |sum| is ranking by |t|.
 */
public final class SignFlips {
    /** A flipped sum within this share of the data's scale counts as equal to the observed one. */
    private static final double TIE = 1e-10;

    /**
     * The outcome in each cell.
     *
     * @param t NaN where the values do not vary
     * @param effectSize Cohen's d: the mean over the standard deviation
     */
    public record Result(double[] mean, double[] t, double[] effectSize, double[] p) {}

    private final int subjects;
    private final int permutations;
    private final long seed;

    /** Tests with the same seed and number of subjects use the same flips, wherever they run. */
    public SignFlips(int subjects, int permutations, long seed) {
        this.subjects = subjects;
        this.permutations = permutations;
        this.seed = seed;
    }

    /** Whether every flip is tried. A flip and its mirror image give the same |t|, so only half are distinct. */
    public boolean isExact() {
        return subjects <= 31 && (1L << (subjects - 1)) <= permutations;
    }

    private int draws() {
        return isExact() ? (1 << (subjects - 1)) - 1 : permutations;
    }

    /** The p of an effect that every subject shows. */
    public double smallestP() {
        return 1.0 / (draws() + 1);
    }

    /** Tests each cell of values given as [subject][cell]. */
    public Result test(double[][] values) {
        int cells = values[0].length;
        double[][] byCell = Matrices.transpose(values);
        double[] bar = new double[cells];
        Arrays.setAll(
                bar,
                c -> Math.abs(Arrays.stream(byCell[c]).sum())
                        - TIE * Arrays.stream(byCell[c]).map(Math::abs).sum());
        int[] reached = new int[cells];
        Random random = new Random(seed);
        double[] sum = new double[cells];
        for (int draw = 1; draw <= draws(); draw++) {
            Arrays.fill(sum, 0);
            for (int s = 0; s < subjects; s++) {
                boolean flip = isExact() ? (draw >> s & 1) == 1 : random.nextBoolean();
                Matrices.addScaled(sum, flip ? -1 : 1, values[s]);
            }
            for (int c = 0; c < cells; c++) {
                reached[c] += Math.abs(sum[c]) < bar[c] ? 0 : 1;
            }
        }
        Result result = new Result(new double[cells], new double[cells], new double[cells], new double[cells]);
        for (int c = 0; c < cells; c++) {
            double deviation = Descriptive.standardDeviation(byCell[c]);
            result.mean[c] = Descriptive.mean(byCell[c]);
            result.effectSize[c] = deviation > 0 ? result.mean[c] / deviation : Double.NaN;
            result.t[c] = result.effectSize[c] * Math.sqrt(subjects);
            result.p[c] = (reached[c] + 1.0) / (draws() + 1);
        }
        return result;
    }
}
