package dev.rolandic.stats;

import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Freedman-Lane tests of any term of a linear model between people. Matrices are [row][column]. With one variance group
 * the statistic is the ordinary t or F. With several it is Welch's, unless a group is too small for a variance of its own.
 */
public final class Terms {
    private Terms() {}

    /**
     * Tests some columns, allowing for the others. Each block has its own intercept, and rows are permuted within blocks.
     * The estimate is the coefficient per unit of the tested column, if there is only one.
     *
     * @return empty if the tested columns cannot be told from each other, the blocks and the nuisance columns
     */
    public static Optional<PermutationTest> test(
            double[][] tested,
            double[][] nuisance,
            List<?> blockOfRow,
            int[] varianceGroupOfRow,
            int permutations,
            long seed) {
        if (tested.length == 0 || tested[0].length == 0) {
            return Optional.empty();
        }
        List<int[]> blocks = LinearModel.blocks(blockOfRow);
        return LinearModel.of(blocks, List.of(Matrices.transpose(tested)), List.of(Matrices.transpose(nuisance)))
                .map(model -> {
                    Optional<WelchF> welch = WelchF.of(model, varianceGroupOfRow);
                    int[] twins = BlockPermutations.twins(
                            tested.length,
                            i -> List.of(
                                    blockOfRow.get(i),
                                    welch.isPresent() ? varianceGroupOfRow[i] : 0,
                                    key(tested[i]),
                                    key(nuisance[i])));
                    return new PermutationTest(
                            model, new BlockPermutations(blocks, twins, permutations, seed), 1, welch);
                });
    }

    /**
     * Tests the intercept by flipping signs. It is the mean where the nuisance columns are zero, so centre them first.
     *
     * @return empty if the nuisance columns leave no room for an intercept
     */
    public static Optional<PermutationTest> mean(
            double[][] nuisance, int[] varianceGroupOfRow, int permutations, long seed) {
        return nuisance.length == 0
                ? Optional.empty()
                : PermutationTest.ofMean(nuisance, permutations, seed)
                        .map(pooled -> new PermutationTest(
                                pooled.model(), pooled.shuffles(), 1, WelchF.of(pooled.model(), varianceGroupOfRow)));
    }

    /** Adding 0 turns the −0 of an interaction's product into 0. */
    private static List<Double> key(double[] row) {
        return Arrays.stream(row).mapToObj(value -> value + 0.0).toList();
    }
}
