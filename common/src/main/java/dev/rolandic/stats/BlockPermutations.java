package dev.rolandic.stats;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Permutations of the rows within each block, such as a site or a person. */
final class BlockPermutations implements Shuffles {
    private final List<int[]> blocks;
    private final int[] observed;
    private final int permutations;
    private final long seed;
    private final double distinct;

    /**
     * Permutes so many times at most.
     *
     * @param blocks the rows of each
     * @param twins for each row, the first of its block that has the same design, since swapping those changes nothing
     */
    BlockPermutations(List<int[]> blocks, int[] twins, int permutations, long seed) {
        this.blocks = blocks;
        this.permutations = permutations;
        this.seed = seed;
        observed = twins;
        double count = 1;
        int[] seen = new int[twins.length];
        for (int[] block : blocks) {
            for (int i = 0; i < block.length; i++) {
                count = count * (i + 1) / ++seen[twins[block[i]]];
            }
        }
        distinct = Math.rint(count);
    }

    /** For each row, the first whose block and design are equal to its own. */
    static int[] twins(int rows, IntFunction<List<?>> designOfRow) {
        Map<List<?>, Integer> firsts = new HashMap<>();
        return IntStream.range(0, rows)
                .map(i -> firsts.computeIfAbsent(designOfRow.apply(i), key -> i))
                .toArray();
    }

    @Override
    public int draws() {
        return distinct <= permutations ? (int) distinct - 1 : permutations;
    }

    @Override
    public void forEach(Visitor visitor) {
        int[] rows = observed.clone();
        double[] signs = new double[rows.length];
        Arrays.fill(signs, 1);
        Random random = new Random(seed);
        for (int draw = 0; draw < draws(); draw++) {
            for (int[] block : blocks) {
                if (distinct > permutations) {
                    shuffle(rows, block, random);
                } else {
                    // An odometer: the next block moves only when this one is back where it began.
                    advance(rows, block);
                    if (Arrays.stream(block).anyMatch(i -> rows[i] != observed[i])) {
                        break;
                    }
                }
            }
            visitor.visit(rows, signs);
        }
    }

    private static void shuffle(int[] rows, int[] block, Random random) {
        for (int i = block.length - 1; i > 0; i--) {
            swap(rows, block[i], block[random.nextInt(i + 1)]);
        }
    }

    /** The next arrangement in lexical order, or the first after the last. */
    private static void advance(int[] rows, int[] block) {
        int pivot = block.length - 2;
        while (pivot >= 0 && rows[block[pivot]] >= rows[block[pivot + 1]]) {
            pivot--;
        }
        if (pivot >= 0) {
            int larger = block.length - 1;
            while (rows[block[larger]] <= rows[block[pivot]]) {
                larger--;
            }
            swap(rows, block[pivot], block[larger]);
        }
        for (int low = pivot + 1, high = block.length - 1; low < high; low++, high--) {
            swap(rows, block[low], block[high]);
        }
    }

    private static void swap(int[] rows, int a, int b) {
        int held = rows[a];
        rows[a] = rows[b];
        rows[b] = held;
    }
}
