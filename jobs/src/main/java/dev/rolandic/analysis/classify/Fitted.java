package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.classify.Linear;
import dev.rolandic.classify.Scaling;
import dev.rolandic.classify.Scorer;
import dev.rolandic.classify.Solution;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A classifier with the scaling that it was fitted under.
 *
 * @param importance of each of the scaling's columns; empty for a model that has none
 * @param capped whether its solver stopped at its limit of iterations
 */
public record Fitted(Scaling scaling, Scorer scorer, double[] importance, boolean capped) implements Serializable {
    public double[] score(float[][] rows) {
        return scorer.score(scaling.apply(rows));
    }

    /** A linear model's importances are the sizes of its weights. */
    static Fitted of(Scaling scaling, Solution<?> solution) {
        double[] importance = solution.scorer() instanceof Linear linear
                ? Arrays.stream(Matrices.toDoubles(linear.weights()))
                        .map(Math::abs)
                        .toArray()
                : new double[0];
        return new Fitted(scaling, solution.scorer(), importance, solution.capped());
    }

    /** Its rows of classifier_models, given the names of all features. */
    public List<Row> rows(List<String> names) {
        List<float[]> parts = Stream.concat(Stream.of(scaling.means(), scaling.deviations()), scorer.parts().stream())
                .toList();
        return IntStream.range(0, parts.size())
                .mapToObj(i -> Table.CLASSIFIER_MODELS
                        .row()
                        .with(KIND, scorer.kind())
                        .with(PART, i)
                        .with(CAPPED, capped)
                        .with(VALUES, parts.get(i))
                        .with(
                                NAMES,
                                i == 0
                                        ? Arrays.stream(scaling.columns())
                                                .mapToObj(names::get)
                                                .toList()
                                        : List.of()))
                .toList();
    }

    /** The model in such rows, for features in the order of the first row's names. */
    public static Fitted of(List<Row> rows) {
        float[] means = rows.get(0).floats(VALUES);
        return new Fitted(
                new Scaling(
                        IntStream.range(0, means.length).toArray(),
                        means,
                        rows.get(1).floats(VALUES)),
                Scorer.of(
                        rows.get(0).text(KIND),
                        rows.stream().skip(2).map(row -> row.floats(VALUES)).toList()),
                new double[0],
                rows.get(0).has(CAPPED) && rows.get(0).flag(CAPPED));
    }
}
