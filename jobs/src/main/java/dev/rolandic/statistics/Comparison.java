package dev.rolandic.statistics;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Contrasts;
import dev.rolandic.stats.FalseDiscovery;
import dev.rolandic.stats.PermutationTest;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An effect's test among some people.
 *
 * @param subjects those who enter it
 * @param partners who is subtracted from each of them, in a matched comparison
 * @param test empty if it cannot be made
 * @param notes who was left out, or why there is no test
 */
public record Comparison(
        Effect effect, List<String> subjects, List<String> partners, Optional<PermutationTest> test, List<String> notes)
        implements Sample {
    /** The same contrast of the conditions' baselines; empty unless it is measured from a shared one. */
    public Optional<PermutationTest.Result> testBaselines(Function<String, BaselineChanges> changes) {
        return test.filter(made -> effect.kind().comparesConditions()
                        && subjects.stream().map(changes).anyMatch(BaselineChanges::sharesBaseline))
                .map(made -> made.test(rows(subject -> changes.apply(subject).baselines())));
    }

    public static void addNote(Row row, String sentences) {
        row.with(NOTE, row.has(NOTE) ? row.text(NOTE) + " " + sentences : sentences);
    }

    @Override
    public List<String> everyone() {
        return Stream.concat(subjects.stream(), partners.stream()).toList();
    }

    @Override
    public double[][] rows(Function<String, double[][]> values) {
        Function<List<String>, double[][]> of = people -> people.stream()
                .flatMap(subject -> effect.of(values.apply(subject)).stream())
                .toArray(double[][]::new);
        double[][] rows = of.apply(subjects);
        double[][] less = of.apply(partners);
        IntStream.range(0, less.length).forEach(i -> rows[i] = Contrasts.difference(rows[i], less[i]));
        return rows;
    }

    /** A row with the effect's name, who entered, and what a reader must know of the test. */
    public Row row(Table table, double alpha) {
        return describe(effect.row(table), alpha);
    }

    /** One row per cell, with its statistics if there is a test. The false discovery rate is left to {@link #adjust}. */
    public List<Row> test(
            Table table, double alpha, List<UnaryOperator<Row>> cells, Function<String, double[][]> values) {
        Row common = row(table, alpha).with(SIGNIFICANT, false);
        List<Row> own = cells.stream().map(cell -> cell.apply(common.copy())).toList();
        test.map(made -> made.test(rows(values)))
                .ifPresent(result -> IntStream.range(0, own.size()).forEach(i -> put(own.get(i), result, i, alpha)));
        return own;
    }

    /** Fills p_fdr and significant from p, in the rows that were tested. */
    public static List<Row> adjust(List<Row> rows, double alpha) {
        List<Row> family = rows.stream().filter(row -> row.has(P)).toList();
        double[] adjusted = FalseDiscovery.adjust(
                family.stream().mapToDouble(row -> row.number(P)).toArray());
        IntStream.range(0, family.size())
                .forEach(i -> family.get(i).with(P_FDR, adjusted[i]).with(SIGNIFICANT, adjusted[i] <= alpha));
        return rows;
    }
}
