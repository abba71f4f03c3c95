package dev.rolandic.stats;

import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Every kind of test, with maps that follow its null. There are 36 rows at two sites, in groups of 10 and 26. Age differs
 * between the groups, correlates with severity at about 0.7, and moves the values wherever it is allowed for.
 */
enum Designs {
    MEAN,
    CONDITIONS,
    LEVELS,
    GROUPS,
    SLOPE,
    TWO_SLOPES,
    POOLED_SLOPE,
    WELCH_GROUP,
    WELCH_SLOPE,
    WELCH_INTERACTION,
    WELCH_THREE_GROUPS,
    WELCH_POOLED_GROUP,
    WELCH_MEAN,
    WELCH_POOLED_MEAN;

    static final int ROWS = 36;

    /** The ratio of standard deviations that the test is meant to allow for. */
    double ratio() {
        return this == GROUPS || name().startsWith("WELCH") ? 2 : 1;
    }

    record Study(PermutationTest test, float[][] values) {
        double[][] doubles() {
            return Arrays.stream(values).map(Matrices::toDoubles).toArray(double[][]::new);
        }
    }

    private static double[][] rows(IntFunction<double[]> row) {
        return IntStream.range(0, ROWS).mapToObj(row).toArray(double[][]::new);
    }

    /**
     * One study.
     *
     * @param noise with a mean of 0 and a variance of 1; neighbouring points share half of it
     * @param ratio of the small group's standard deviation to the other's
     * @param effect about the t that is planted at every point
     */
    Study draw(Random random, DoubleSupplier noise, double ratio, int points, int permutations, double effect) {
        long seed = random.nextLong();
        int[] two = IntStream.range(0, ROWS).map(i -> i < 10 ? 0 : 1).toArray();
        int[] three =
                IntStream.range(0, ROWS).map(i -> i < 10 ? 0 : i < 21 ? 1 : 2).toArray();
        int[] one = new int[ROWS];
        List<Boolean> sites =
                IntStream.range(0, ROWS).mapToObj(i -> i % 4 == 0 || i > 26).toList();
        double[][] age = rows(i -> new double[] {two[i] - 26.0 / ROWS + random.nextGaussian()});
        double[][] severity = rows(i -> new double[] {age[i][0] + random.nextGaussian()});
        double[][] group = rows(i -> new double[] {two[i]});
        double[][] ageAndGroup = rows(i -> new double[] {age[i][0], 2 * two[i] - 1});
        PermutationTest test =
                switch (this) {
                    case MEAN -> PermutationTest.ofMean(age, permutations, seed).orElseThrow();
                    case CONDITIONS -> PermutationTest.ofConditions(ROWS / 3, 3, permutations, seed);
                    case LEVELS ->
                        PermutationTest.ofLevels(three, sites, age, permutations, seed)
                                .orElseThrow();
                    case GROUPS ->
                        PermutationTest.ofGroups(three, sites, age, permutations, seed)
                                .orElseThrow();
                    case SLOPE, POOLED_SLOPE ->
                        Terms.test(severity, age, sites, one, permutations, seed)
                                .orElseThrow();
                    case TWO_SLOPES ->
                        Terms.test(
                                        rows(i -> new double[] {severity[i][0], two[i]}),
                                        age,
                                        sites,
                                        one,
                                        permutations,
                                        seed)
                                .orElseThrow();
                    case WELCH_GROUP, WELCH_POOLED_GROUP ->
                        Terms.test(group, age, sites, two, permutations, seed).orElseThrow();
                    case WELCH_SLOPE ->
                        Terms.test(severity, ageAndGroup, sites, two, permutations, seed)
                                .orElseThrow();
                    case WELCH_INTERACTION ->
                        Terms.test(
                                        rows(i -> new double[] {age[i][0] * two[i]}),
                                        ageAndGroup,
                                        sites,
                                        two,
                                        permutations,
                                        seed)
                                .orElseThrow();
                    case WELCH_THREE_GROUPS ->
                        Terms.test(rows(i -> new double[] {two[i], three[i]}), age, sites, three, permutations, seed)
                                .orElseThrow();
                    case WELCH_MEAN, WELCH_POOLED_MEAN ->
                        Terms.mean(ageAndGroup, two, permutations, seed).orElseThrow();
                };
        IntToDoubleFunction nuisance =
                switch (this) {
                    case CONDITIONS -> i -> severity[i - i % 3][0];
                    case MEAN, WELCH_MEAN, WELCH_POOLED_MEAN -> i -> 2 * age[i][0];
                    default -> i -> 2 * age[i][0] + (sites.get(i) ? 5 : 9);
                };
        int responses = name().contains("POOLED") ? 2 : 1;
        float[][] values = new float[ROWS][responses * points];
        for (int i = 0; i < ROWS; i++) {
            double mean =
                    nuisance.applyAsDouble(i) + effect * test.model().tested().get(0)[i];
            double spread = (two[i] == 0 ? ratio : 1) / Math.sqrt(2);
            double last = noise.getAsDouble();
            for (int at = 0; at < values[i].length; at++) {
                double next = noise.getAsDouble();
                values[i][at] = (float) (mean + spread * (last + next));
                last = next;
            }
        }
        return new Study(test.pooling(responses), values);
    }
}
