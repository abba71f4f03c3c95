package dev.rolandic.classify;

import dev.rolandic.Range;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How well held-out rows were classified. A figure is NaN where a class that it needs is absent. */
public final class Scores {
    /** With fewer subjects, resampling them says too little. */
    public static final int MIN_SUBJECTS_FOR_INTERVAL = 8;

    private static final int RESAMPLES = 1000;

    /** By falling score. */
    private final List<Prediction> ranked;

    private final List<String> subjects;
    private final List<List<Prediction>> folds;
    private final int oneClassFolds;
    private final boolean comparable;

    public Scores(List<Prediction> predictions) {
        ranked = predictions.stream()
                .sorted(Comparator.comparingDouble(Prediction::score).reversed())
                .toList();
        subjects = predictions.stream()
                .map(Prediction::subject)
                .distinct()
                .sorted()
                .toList();
        Collection<List<Prediction>> byFold = ranked.stream()
                .collect(Collectors.groupingBy(Prediction::fold, TreeMap::new, Collectors.toList()))
                .values();
        oneClassFolds = (int) byFold.stream()
                .filter(fold ->
                        fold.stream().map(Prediction::positive).distinct().count() < 2)
                .count();
        comparable = oneClassFolds < byFold.size();
        folds = comparable ? List.copyOf(byFold) : List.of(ranked);
    }

    /** What a reader must know if the AUC is not the mean over every fold. */
    public Optional<String> caveat() {
        return oneClassFolds == 0 || Double.isNaN(auc())
                ? Optional.empty()
                : Optional.of(
                        comparable
                                ? "The AUC leaves out " + oneClassFolds + " of " + folds.size()
                                        + " folds, which hold one class alone"
                                : "No fold holds both classes, so the AUC ranks the scores of different models together, which biases it downwards");
    }

    public List<String> subjects() {
        return subjects;
    }

    public int count(boolean positive, boolean called) {
        return (int) ranked.stream()
                .filter(p -> p.positive() == positive && p.called() == called)
                .count();
    }

    /** The share of one class that was called rightly: sensitivity or specificity. */
    public double recall(boolean positive) {
        return count(positive, positive) / (double) (count(positive, true) + count(positive, false));
    }

    public double accuracy() {
        return (count(true, true) + count(false, false)) / (double) ranked.size();
    }

    /**
     * The mean of the folds' AUCs, weighted by their rows. Scores of different models are not ranked against each other,
     * since a fold with more positives leaves fewer to train on, which biases a pooled AUC downwards.
     */
    public double auc() {
        return auc(subject -> 1);
    }

    private double auc(ToDoubleFunction<String> weight) {
        double sum = 0;
        double rows = 0;
        for (List<Prediction> fold : folds) {
            double positives = 0;
            double negatives = 0;
            double ordered = 0;
            for (int from = 0, to = 0; from < fold.size(); from = to) {
                double[] tied = new double[2];
                for (;
                        to < fold.size()
                                && Double.compare(
                                                fold.get(to).score(),
                                                fold.get(from).score())
                                        == 0;
                        to++) {
                    tied[fold.get(to).positive() ? 1 : 0] +=
                            weight.applyAsDouble(fold.get(to).subject());
                }
                ordered += tied[0] * (positives + tied[1] / 2);
                positives += tied[1];
                negatives += tied[0];
            }
            if (positives > 0 && negatives > 0) {
                sum += (positives + negatives) * ordered / (positives * negatives);
                rows += positives + negatives;
            }
        }
        return sum / rows;
    }

    /**
     * The 95% interval of the AUC over subjects drawn with replacement; empty if there are too few. It takes the models
     * as given, and so is too narrow where the folds train on each other: see {@link #crossValidatedInterval}.
     */
    public Optional<Range> interval(Random random) {
        double[] draws = subjects.size() < MIN_SUBJECTS_FOR_INTERVAL ? new double[0] : resampled(random);
        return draws.length == 0
                ? Optional.empty()
                : Optional.of(new Range(draws[draws.length / 40], draws[draws.length - 1 - draws.length / 40]));
    }

    /** The 95% interval of the AUC of folds that train on each other; empty with too few subjects or a pooled AUC. */
    public Optional<Range> crossValidatedInterval(Random random) {
        if (subjects.size() < MIN_SUBJECTS_FOR_INTERVAL || !comparable) {
            return Optional.empty();
        }
        boolean oneClassEach = ranked.stream()
                        .map(p -> Map.entry(p.subject(), p.positive()))
                        .distinct()
                        .count()
                == subjects.size();
        return Optional.of(
                oneClassEach
                        ? AucInterval.ofPeople(auc(), folds)
                        : AucInterval.ofResamples(auc(), resampled(random), subjects.size()));
    }

    /** The AUCs of subjects drawn with replacement, rising. */
    private double[] resampled(Random random) {
        return IntStream.range(0, RESAMPLES)
                .mapToDouble(draw -> {
                    Map<String, Double> weights = new HashMap<>();
                    subjects.forEach(
                            subject -> weights.merge(subjects.get(random.nextInt(subjects.size())), 1.0, Double::sum));
                    return auc(subject -> weights.getOrDefault(subject, 0.0));
                })
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    /** Of all folds together: the sensitivity at false-positive rates from 0 to 1 in so many steps. */
    public double[] roc(int steps) {
        double positives = ranked.stream().filter(Prediction::positive).count();
        double negatives = ranked.size() - positives;
        double[] curve = new double[steps + 1];
        double[] before = {0, 0};
        double[] seen = {0, 0};
        int step = 0;
        for (int i = 0; i < ranked.size(); i++) {
            seen[ranked.get(i).positive() ? 1 : 0]++;
            if (i + 1 == ranked.size()
                    || ranked.get(i + 1).score() != ranked.get(i).score()) {
                for (; step < steps && step * negatives / steps < seen[0]; step++) {
                    curve[step] = (before[1]
                                    + (seen[1] - before[1])
                                            * (step * negatives / steps - before[0])
                                            / (seen[0] - before[0]))
                            / positives;
                }
                before = seen.clone();
            }
        }
        curve[steps] = 1;
        return curve;
    }
}
