package dev.rolandic.classify;

import dev.rolandic.Range;
import dev.rolandic.stats.Descriptive;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;

/** The 95% interval of a cross-validated AUC. */
final class AucInterval {
    /**
     * Two people of different folds meet twice, since each trains the model that scores the other. Without an effect
     * both meetings err alike, which about doubles the variance that independent test sets would have.
     */
    private static final double SHARED_TRAINING = 2;

    private static final double Z = 1.959964;

    private AucInterval() {}

    /**
     * For people of one class each: Newcombe's score interval, which holds every AUC under whose Hanley-McNeil variance
     * the observed one is plausible. Unlike a bootstrap, it keeps its width when a fold has one person of a class.
     */
    static Range ofPeople(double auc, List<List<Prediction>> folds) {
        List<double[]> sizes = folds.stream()
                .map(fold -> new double[] {people(fold, true), people(fold, false), fold.size()})
                .filter(size -> size[0] > 0 && size[1] > 0)
                .toList();
        double rows = sizes.stream().mapToDouble(size -> size[2]).sum();
        DoubleUnaryOperator variance = truth -> SHARED_TRAINING
                * sizes.stream()
                        .mapToDouble(size -> Math.pow(size[2] / rows, 2) * variance(truth, size[0], size[1]))
                        .sum();
        return scoreInterval(auc, variance);
    }

    private static long people(List<Prediction> fold, boolean positive) {
        return fold.stream()
                .filter(row -> row.positive() == positive)
                .map(Prediction::subject)
                .distinct()
                .count();
    }

    private static double variance(double auc, double positives, double negatives) {
        double others = (positives + negatives) / 2 - 1;
        return auc * (1 - auc) * (1 + others * ((1 - auc) / (2 - auc) + auc / (1 + auc))) / (positives * negatives);
    }

    /** By bisection between the observed AUC and 0 or 1. */
    private static double limit(double auc, double bound, DoublePredicate plausible) {
        double inside = auc;
        double outside = bound;
        for (int step = 0; step < 40; step++) {
            double middle = (inside + outside) / 2;
            if (plausible.test(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    /** For people who have rows of both classes: Wilson's score interval, with the variance of resampled people. */
    static Range ofResamples(double auc, double[] resampled, int people) {
        double spread = auc * (1 - auc);
        double student = Descriptive.student95(people) / Z;
        // People's AUCs lie between 0 and 1, so they vary at most as coin tosses do, however rough the estimate.
        double dispersion = spread < 1e-9
                ? 1.0 / people
                : Math.min(
                        1.0 / people,
                        student * student * StatUtils.variance(resampled) * people / (people - 1) / spread);
        return scoreInterval(auc, truth -> SHARED_TRAINING * dispersion * truth * (1 - truth));
    }

    /**
     * Where people's chance differences cancel, each held-out person opposes the mean of the others, and all folds score
     * low together. An AUC below one half is therefore no evidence, and the upper end is never less.
     */
    private static Range scoreInterval(double auc, DoubleUnaryOperator variance) {
        DoublePredicate plausible = truth -> Math.pow(truth - auc, 2) <= Z * Z * variance.applyAsDouble(truth);
        return new Range(limit(auc, 0, plausible), Math.max(0.5, limit(auc, 1, plausible)));
    }
}
