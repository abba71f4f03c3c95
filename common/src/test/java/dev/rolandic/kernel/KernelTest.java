package dev.rolandic.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
    private static final List<Kernel> TWINS = List.of(new VectorKernel(), Kernel.scalar());

    @Property(tries = 60, seed = "1")
    void bothTwinsMultiplyAsTheDefinitionSays(
            @ForAll @IntRange(min = 1, max = 5) int tiles,
            @ForAll @IntRange(min = 1, max = 70) int inner,
            @ForAll @IntRange(min = 1, max = 9) int vectors,
            @ForAll boolean transposed,
            @ForAll long seed) {
        int rows = 4 * tiles;
        int columns = 16 * vectors;
        Random random = new Random(seed);
        float[] a = Signals.of(rows * inner, i -> random.nextGaussian());
        float[] b = Signals.of((inner + 1) * columns, i -> random.nextGaussian());
        float[] start = Signals.of(rows * columns, i -> random.nextGaussian());
        float[] expected = Signals.of(
                rows * columns,
                i -> start[i]
                        + IntStream.range(0, inner)
                                .mapToDouble(
                                        k -> (double) a[transposed ? k * rows + i / columns : i / columns * inner + k]
                                                * b[(k + 1) * columns + i % columns])
                                .sum());
        for (Kernel kernel : TWINS) {
            float[] c = start.clone();
            kernel.multiplyAdd(
                    transposed ? Block.rows(a, 0, rows).transposed() : Block.rows(a, 0, inner),
                    Block.rows(b, 1, columns),
                    Block.rows(c, 0, columns),
                    rows,
                    inner,
                    columns);
            assertThat(c).containsExactly(expected, within(3e-5f));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3, 1, 10, 1e4})
    void bothTwinsScoreAsTanhAndLogCosh(double scale) {
        Random random = new Random(2);
        int rows = Kernel.SCORE_ROWS;
        int width = 32;
        float[] y = Signals.of(rows * width, i -> scale * random.nextGaussian());
        for (Kernel kernel : TWINS) {
            float[] tanh = new float[y.length];
            float[] totals = new float[3 * width];
            kernel.score(y, tanh, rows, width, totals);
            assertThat(tanh).containsExactly(Signals.of(y.length, i -> Math.tanh(y[i])), within(3e-7f));
            double[] column = IntStream.range(0, rows)
                    .mapToDouble(row -> y[row * width + 17])
                    .toArray();
            double logCosh = Arrays.stream(column)
                    .map(v -> Math.abs(v) > 100 ? Math.abs(v) - Math.log(2) : Math.log(Math.cosh(v)))
                    .sum();
            assertThat(totals[17] + Math.log(totals[width + 17]) - rows * Math.log(2))
                    .isCloseTo(logCosh, within(1e-4 * Math.max(1, scale)));
            assertThat((double) totals[2 * width + 17])
                    .isCloseTo(
                            Arrays.stream(column)
                                    .map(v -> Math.pow(Math.tanh(v), 2))
                                    .sum(),
                            within(1e-4));
        }
    }

    @Test
    void anIdleCoreIsBorrowedAndABusyOneIsNot() {
        CountDownLatch both = new CountDownLatch(2);
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        IdleCores.occupy(2, () -> {
            IdleCores.forEach(2, piece -> {
                threads.add(Thread.currentThread());
                both.countDown();
                try {
                    assertThat(both.await(30, TimeUnit.SECONDS)).isTrue();
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
            });
            return threads;
        });
        assertThat(threads).hasSize(2);
        threads.clear();
        IdleCores.occupy(
                2,
                () -> IdleCores.occupy(2, () -> {
                    IdleCores.forEach(1000, piece -> threads.add(Thread.currentThread()));
                    return threads;
                }));
        assertThat(threads).containsExactly(Thread.currentThread());
    }
}
