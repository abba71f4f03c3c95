package dev.rolandic.analysis.classify;

import dev.rolandic.Seeds;
import dev.rolandic.analysis.classify.ClassifySettings.Validation;
import dev.rolandic.classify.Chance;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Scores;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The permutation test of the AUC: the whole validation, from the folds on, repeated with meaningless labels. */
public record LabelPermutations(List<Draw> draws) {
    /** AUCs that are equal can differ in their rounding. */
    private static final double TIE = 1e-9;

    /** The draws go to the executors in batches whose labels and scores the driver can hold. */
    private static final int ROWS_PER_BATCH = 50_000;

    /**
     * One repeat.
     *
     * @param aucs by model
     * @param trueClasses whether it happened to divide the rows as the true labels do
     */
    public record Draw(double[] aucs, boolean trueClasses) {}

    public static LabelPermutations of(
            CrossValidation folds,
            List<LabelledRows> sets,
            Validation validation,
            boolean balanced,
            Chance chance,
            int count,
            long seed) {
        List<Boolean> truth = labels(sets);
        List<Boolean> mirrored = truth.stream().map(label -> !label).toList();
        List<Draw> draws = new ArrayList<>();
        int batch = 1 + ROWS_PER_BATCH / (1 + truth.size());
        while (draws.size() < count) {
            List<List<LabelledRows>> relabelled = IntStream.range(draws.size(), Math.min(count, draws.size() + batch))
                    .mapToObj(draw -> {
                        Random random = Seeds.stream(seed, "chance", Integer.toString(draw));
                        return sets.stream()
                                .map(rows -> rows.relabelled(chance, random))
                                .toList();
                    })
                    .toList();
            List<List<CrossValidation.Result>> all = folds.runEach(relabelled, validation, balanced, seed);
            for (int d = 0; d < all.size(); d++) {
                List<CrossValidation.Result> results = all.get(d);
                List<Boolean> labels = labels(relabelled.get(d));
                draws.add(new Draw(
                        IntStream.range(0, folds.trainer().settings().models().size())
                                .mapToDouble(model -> new Scores(CrossValidation.predictions(results, model)).auc())
                                .toArray(),
                        labels.equals(truth) || labels.equals(mirrored)));
            }
        }
        return new LabelPermutations(draws);
    }

    private static List<Boolean> labels(List<LabelledRows> sets) {
        return sets.stream()
                .flatMap(rows -> rows.examples().stream())
                .map(Example::positive)
                .toList();
    }

    private DoubleStream aucs(int model) {
        return draws.stream().mapToDouble(draw -> draw.aucs[model]).filter(Double::isFinite);
    }

    /** The draws that gave an AUC. */
    public int count(int model) {
        return (int) aucs(model).count();
    }

    public double meanAuc(int model) {
        return aucs(model).average().orElse(Double.NaN);
    }

    /** One-sided, with the true labels counted as a draw. NaN without an AUC or without draws. */
    public double p(int model, double auc) {
        return Double.isNaN(auc) || count(model) == 0
                ? Double.NaN
                : (1.0 + aucs(model).filter(drawn -> drawn >= auc - TIE).count()) / (1 + count(model));
    }

    /** The p of a perfect classifier. Few people or runs raise it, since draws then repeat the true classes. */
    public double smallestP(int model) {
        return (1.0
                        + draws.stream()
                                .filter(draw -> draw.trueClasses && Double.isFinite(draw.aucs[model]))
                                .count())
                / (1 + count(model));
    }
}
