package dev.rolandic.analysis.classify;

import dev.rolandic.Seeds;
import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Fold;
import dev.rolandic.classify.Prediction;
import dev.rolandic.classify.Scores;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** One model with its cost, neighbours or depth. */
record Candidate(Model model, double parameter) {
    private static final int INNER_FOLDS = 3;

    /** With the study's own value. */
    static Candidate of(Model model, ClassifySettings settings) {
        return new Candidate(
                model,
                switch (model) {
                    case LOGISTIC, SVM, LINEAR_SVM -> settings.cost();
                    case KNN -> settings.neighbours();
                    case FOREST -> settings.depth();
                    case BOOSTED -> settings.boosting().depth();
                });
    }

    int whole() {
        return (int) Math.ceil(parameter);
    }

    /** What tuning chooses among. This one comes first, and so wins a tie. */
    List<Candidate> grid() {
        return (switch (model) {
                    case LOGISTIC, LINEAR_SVM -> DoubleStream.of(1, 0.01, 0.0001);
                    case SVM -> DoubleStream.of(1, 0.1, 10);
                    case KNN -> DoubleStream.of(1, 5, 25);
                    case FOREST -> DoubleStream.of(1, 0.5, 0.25);
                    case BOOSTED -> DoubleStream.of(1, 0.5, 2);
                })
                .mapToObj(factor -> new Candidate(model, parameter * factor))
                .toList();
    }

    /** The one of the grid whose predictions have the highest AUC. */
    Candidate tuned(Function<Candidate, List<Prediction>> innerPredictions) {
        Candidate best = this;
        double highest = 0;
        for (Candidate candidate : grid()) {
            double auc = new Scores(innerPredictions.apply(candidate)).auc();
            if (auc > highest) {
                best = candidate;
                highest = auc;
            }
        }
        return best;
    }

    /** The inner folds hold out subjects if there are several, and otherwise blocks. */
    static List<Fold> innerFolds(List<Example> training, ClassifySettings settings, long seed) {
        List<Fold> folds = Fold.bySubject(training, INNER_FOLDS, Seeds.stream(seed, "inner"));
        return folds.size() > 1 ? folds : Fold.byBlocks(training, INNER_FOLDS, settings.gapSeconds());
    }
}
