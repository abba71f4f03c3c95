package dev.rolandic.group;

import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.study.StatisticsSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A condition against the baseline, or against another condition, by their places in the study's list.
 *
 * @param versus −1 for the baseline, which each map is already measured from
 */
record Contrast(int condition, int versus) {
    static List<Contrast> all(int conditions) {
        List<Contrast> contrasts = new ArrayList<>();
        IntStream.range(0, conditions).forEach(c -> contrasts.add(new Contrast(c, -1)));
        IntStream.range(0, conditions)
                .forEach(c ->
                        IntStream.range(c + 1, conditions).forEach(other -> contrasts.add(new Contrast(c, other))));
        return contrasts;
    }

    /** The difference, for values of [condition][cell]. */
    double[] of(double[][] values) {
        double[] difference = values[condition].clone();
        if (versus >= 0) {
            Matrices.addScaled(difference, -1, values[versus]);
        }
        return difference;
    }

    Row row(Table table, String side, List<String> conditions) {
        return table.row()
                .with("side", side)
                .with("condition", conditions.get(condition))
                .with("versus", versus < 0 ? StatisticsSettings.BASELINE : conditions.get(versus));
    }
}
