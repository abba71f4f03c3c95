package dev.rolandic.statistics;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import dev.rolandic.stats.PermutationTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The people who enter a test, and how their values become its rows. */
public interface Sample {
    List<String> subjects();

    /** Empty if it cannot be made. */
    Optional<PermutationTest> test();

    /** Who was left out, or why there is no test. */
    List<String> notes();

    /** The test's [row][cell], from each person's [occasion][cell]. */
    double[][] rows(Function<String, double[][]> values);

    /** With the partners of a matched design. */
    default List<String> everyone() {
        return subjects();
    }

    default int people() {
        return everyone().size();
    }

    /** Adds who entered, and what a reader must know of the test. */
    default Row describe(Row row, double alpha) {
        List<String> all = new ArrayList<>(notes());
        row.with(SUBJECTS, people());
        test().ifPresent(made -> {
            double floor = made.smallestP();
            row.with(SMALLEST_P, floor).with(DF_EFFECT, made.effectDegrees()).with(DF_ERROR, made.errorDegrees());
            if (floor > alpha) {
                all.add("With " + Text.count(people(), "subject") + " the smallest possible p is "
                        + Text.number(floor, 3) + ", so no result can be significant");
            }
        });
        return row.with(NOTE, all.isEmpty() ? null : String.join(". ", all) + ".");
    }

    /** Adds the statistics of one cell. */
    default void put(Row row, PermutationTest.Result result, int cell, double alpha) {
        result.interval(cell, alpha)
                .ifPresent(interval -> row.with(CI_LOW, interval.from()).with(CI_HIGH, interval.to()));
        if (test().orElseThrow().isWelch()) {
            row.with(DF_WELCH, result.errorDegrees()[cell]);
        }
        row.with(CHANGE, result.estimate()[cell])
                .with(T, result.t()[cell])
                .with(COHENS_D, result.cohensD()[cell])
                .with(F, result.f()[cell])
                .with(ETA_SQUARED, result.etaSquared()[cell])
                .with(P, result.p()[cell]);
    }
}
