package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.cohort.People;
import dev.rolandic.erp.PeakWindow;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.statistics.Comparison;
import dev.rolandic.statistics.Comparisons;
import dev.rolandic.statistics.StatisticsSettings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Tests of mean amplitudes between conditions and groups. */
public record AmplitudeTests(Map<String, PeakWindow> peaks, StatisticsSettings settings, People people, long seed)
        implements Serializable {
    /** The mean of each wave in each peak's window, with the peaks of one wave together. */
    double[] means(float[][] waves, double[] times) {
        return Arrays.stream(waves)
                .map(Matrices::toDoubles)
                .flatMapToDouble(wave -> peaks.values().stream()
                        .mapToDouble(window -> window.in(wave, times).mean()))
                .toArray();
    }

    /** Names the cells of {@link #means}, given how to name each wave. */
    List<UnaryOperator<Row>> cells(int waves, BiFunction<Row, Integer, Row> name) {
        return IntStream.range(0, waves)
                .boxed()
                .flatMap(wave -> peaks.keySet().stream()
                        .<UnaryOperator<Row>>map(
                                peak -> row -> name.apply(row, wave).with(PEAK, peak)))
                .toList();
    }

    /**
     * One row per effect and cell. Each effect's cells are one family for the false discovery rate.
     *
     * @param values each person's [condition][cell]
     * @param oneGroup whether these people are a single group, so that no effect of groups applies
     */
    List<Row> test(Table table, Map<String, double[][]> values, List<UnaryOperator<Row>> cells, boolean oneGroup) {
        List<Row> rows = new ArrayList<>();
        for (Comparison comparison : Comparisons.between(settings, people, List.copyOf(values.keySet()), seed)) {
            if (cells.isEmpty() || (oneGroup && !comparison.effect().groups().isEmpty())) {
                continue;
            }
            rows.addAll(Comparison.adjust(
                    comparison.test(table, settings.alpha(), cells, subject -> requireNonNull(values.get(subject))),
                    settings.alpha()));
        }
        return rows;
    }
}
