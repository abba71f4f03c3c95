package dev.rolandic.analysis.classify;

import dev.rolandic.classify.Example;
import dev.rolandic.classify.Scaling;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.ComBat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One fold's rows as its models see them.
 *
 * @param unaligned the training rows before ComBat, from which inner folds start afresh
 * @param selfAligned tested sites that training lacks, which were aligned from their own rows
 * @param combat what aligned the rows, if anything did
 * @param obstacle why no model can be fitted, if none can
 */
record Split(
        List<Example> unaligned,
        List<Example> training,
        List<Example> test,
        List<String> selfAligned,
        @Nullable ComBat combat,
        Optional<String> obstacle) {

    static Split of(List<Example> training, List<Example> test, boolean combat) {
        Split plain = new Split(training, training, test, List.of(), null, obstacleIn(training));
        return combat && plain.obstacle.isEmpty() ? plain.aligned() : plain;
    }

    static Optional<String> obstacleIn(List<Example> training) {
        if (!holdBothClasses(training)) {
            return Optional.of("the training rows do not hold both classes");
        }
        return Scaling.of(Trainer.values(training)).columns().length == 0
                ? Optional.of("no feature varies in the training rows")
                : Optional.empty();
    }

    /** ComBat gets no covariate: the label would be needed again to adjust a test row, and so would leak into it. */
    private Split aligned() {
        Map<String, List<Example>> seen = bySite(training);
        Map<String, List<Example>> unseen = bySite(test);
        unseen.keySet().removeAll(seen.keySet());
        if (seen.values().stream().anyMatch(rows -> rows.size() < 2)
                || unseen.values().stream().anyMatch(rows -> rows.size() < 2)) {
            return blocked("ComBat cannot align a site from a single row");
        }
        if (seen.values().stream().noneMatch(Split::holdBothClasses)) {
            return blocked("site and label coincide in the training rows");
        }
        ComBat combat = ComBat.fit(
                values(training), training.stream().map(Example::site).toList(), new double[training.size()][0]);
        for (Map.Entry<String, List<Example>> site : unseen.entrySet()) {
            combat = combat.withSite(
                    site.getKey(),
                    values(site.getValue()),
                    new double[site.getValue().size()][0]);
        }
        List<Example> adjusted = adjust(combat, training);
        return new Split(
                training, adjusted, adjust(combat, test), List.copyOf(unseen.keySet()), combat, obstacleIn(adjusted));
    }

    private Split blocked(String reason) {
        return new Split(training, training, test, List.of(), null, Optional.of(reason));
    }

    static boolean holdBothClasses(List<Example> rows) {
        return rows.stream().map(Example::positive).distinct().count() == 2;
    }

    private static Map<String, List<Example>> bySite(List<Example> rows) {
        return rows.stream().collect(Collectors.groupingBy(Example::site, TreeMap::new, Collectors.toList()));
    }

    private static double[][] values(List<Example> rows) {
        return rows.stream().map(row -> Matrices.toDoubles(row.values())).toArray(double[][]::new);
    }

    static List<Example> adjust(@Nullable ComBat combat, List<Example> rows) {
        return combat == null
                ? rows
                : rows.stream()
                        .map(row -> row.withValues(Matrices.toFloats(
                                combat.adjust(Matrices.toDoubles(row.values()), row.site(), new double[0]))))
                        .toList();
    }
}
