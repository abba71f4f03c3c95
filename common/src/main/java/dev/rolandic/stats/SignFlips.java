package dev.rolandic.stats;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Flips of the sign of each person's consecutive rows. A flip and its mirror image give the same statistic, so only half are distinct. */
record SignFlips(int people, int rowsPerPerson, int permutations, long seed) implements Shuffles {
    private boolean isExact() {
        return people <= 31 && (1L << (people - 1)) <= permutations;
    }

    @Override
    public int draws() {
        return isExact() ? (1 << (people - 1)) - 1 : permutations;
    }

    @Override
    public void forEach(Visitor visitor) {
        int[] order = IntStream.range(0, people * rowsPerPerson).toArray();
        double[] signs = new double[order.length];
        Random random = new Random(seed);
        for (int draw = 1; draw <= draws(); draw++) {
            for (int i = 0; i < people; i++) {
                boolean flipped = isExact() ? (draw >> i & 1) == 1 : random.nextBoolean();
                Arrays.fill(signs, i * rowsPerPerson, (i + 1) * rowsPerPerson, flipped ? -1 : 1);
            }
            visitor.visit(order, signs);
        }
    }
}
