package dev.rolandic.analysis.classify;

import dev.rolandic.classify.Chance;
import dev.rolandic.classify.Example;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Some rows of a feature set as the driver knows them: whose they are and their labels, but not always their values. */
public final class LabelledRows {
    /** Up to so many values or so many rows, a fit takes less time than the Spark jobs that MLlib would run for it. */
    static final int SMALL_VALUES = 250_000;

    private static final int SMALL_ROWS = 2000;

    private final FeatureSource source;
    private final List<Example> examples;
    private final int[] indices;

    /** The same rows as a task receives them. */
    static final class Reference implements Serializable {
        private static final long serialVersionUID = 1L;

        private final FeatureSource source;
        private final int[] indices;
        private final boolean[] positive;

        private Reference(LabelledRows rows) {
            source = rows.source;
            indices = rows.indices;
            positive = Trainer.labels(rows.examples);
        }

        List<Example> read() {
            List<Example> rows = source.read(indices);
            return IntStream.range(0, indices.length)
                    .mapToObj(i -> rows.get(i).labelled(positive[i]))
                    .toList();
        }
    }

    LabelledRows(FeatureSource source, List<Example> examples) {
        this(source, examples, IntStream.range(0, examples.size()).toArray());
    }

    private LabelledRows(FeatureSource source, List<Example> examples, int[] indices) {
        this.source = source;
        this.examples = examples;
        this.indices = indices;
    }

    /** Rows whose values are at hand. */
    public static LabelledRows of(List<Example> examples) {
        return new LabelledRows(new FeatureSource.Held(examples), examples);
    }

    List<Example> examples() {
        return examples;
    }

    FeatureSource source() {
        return source;
    }

    int size() {
        return indices.length;
    }

    long values() {
        return (long) size() * source.features();
    }

    /** This and the next look at the whole set, so that every fold and every permutation gets the same solver. */
    boolean isSmall() {
        return source.rows() <= SMALL_ROWS || (long) source.rows() * source.features() <= SMALL_VALUES;
    }

    boolean arePeople() {
        return source instanceof FeatureSource.Held held
                && held.examples().stream().map(Example::subject).distinct().count() == held.rows();
    }

    Reference reference() {
        return new Reference(this);
    }

    /** Those at these rising places. */
    LabelledRows pick(int[] places) {
        return new LabelledRows(
                source,
                Trainer.pick(examples, places),
                Arrays.stream(places).map(i -> indices[i]).toArray());
    }

    /** In so many consecutive parts. */
    List<LabelledRows> cut(int parts) {
        return IntStream.range(0, parts)
                .mapToObj(part ->
                        pick(IntStream.range((int) ((long) size() * part / parts), (int) (size() * (part + 1L) / parts))
                                .toArray()))
                .toList();
    }

    LabelledRows balanced(long seed) {
        return pick(Trainer.balanced(examples, seed));
    }

    LabelledRows relabelled(Chance chance, Random random) {
        return new LabelledRows(source, chance.relabel(examples, random), indices);
    }
}
