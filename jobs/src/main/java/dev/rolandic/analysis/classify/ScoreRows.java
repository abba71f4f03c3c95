package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Prediction;
import dev.rolandic.classify.Scores;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns one model's folds into rows of the classifier tables. */
record ScoreRows(String set, ClassifySettings.Model model, ClassifySettings.Validation validation, boolean balanced) {
    private static final int ROC_STEPS = 100;
    private static final double ALPHA = 0.05;

    private Row row(Table table) {
        return table.row()
                .with(FEATURES, set)
                .with(MODEL, Text.label(model))
                .with(VALIDATION, Text.label(validation))
                .with(BALANCED, balanced);
    }

    /** Adds to the scores among one feature set's rows that their final model did not converge. */
    static void noteCappedFinalModels(List<Row> rows) {
        Set<String> capped = rows.stream()
                .filter(row -> row.table() == Table.CLASSIFIER_MODELS && row.flag(CAPPED))
                .map(row -> row.text(MODEL))
                .collect(Collectors.toSet());
        rows.stream()
                .filter(row -> row.table() == Table.CLASSIFIER_SCORES && capped.contains(row.text(MODEL)))
                .forEach(row -> row.with(
                        NOTE,
                        (row.has(NOTE) ? row.text(NOTE) + " " : "")
                                + "The final model's solver stopped at its limit of iterations."));
    }

    private static Optional<String> tooFewDraws(LabelPermutations draws, int index) {
        int count = draws.count(index);
        if (count == 0 || draws.smallestP(index) <= ALPHA) {
            return Optional.empty();
        }
        return Optional.of(
                "With " + Text.count(count, "draw") + " of meaningless labels, p cannot reach 0.05"
                        + (1.0 / (count + 1) > ALPHA
                                ? " and the chance level is rough; set classify.chance to 99 or more"
                                : ", because so few people or runs can exchange labels that many draws repeat the true classes"));
    }

    List<Row> of(
            List<CrossValidation.Result> folds,
            ClassifySettings settings,
            LabelPermutations draws,
            List<String> aboutFeatures,
            Random random) {
        int index = settings.models().indexOf(model);
        List<Prediction> all = CrossValidation.predictions(folds, index);
        Scores scores = new Scores(all);
        List<String> notes = new ArrayList<>();
        if (validation.shuffles()) {
            notes.add(
                    "Shuffled rows put near copies on both sides, so this scores memory and will not hold for a new person");
        }
        if (validation == ClassifySettings.Validation.ORDERED
                || validation == ClassifySettings.Validation.ORDERED_HOLDOUT) {
            notes.add(
                    "Rows were cut in their order, without a gap or regard to people, so this score need not hold for a new person");
        }
        folds.stream()
                .flatMap(fold -> fold.obstacle().stream())
                .collect(Collectors.groupingBy(why -> why, TreeMap::new, Collectors.counting()))
                .forEach((why, count) ->
                        notes.add(count + " of " + Text.count(folds.size(), "fold") + " left out: " + why));
        if (Double.isNaN(scores.auc())) {
            notes.add(all.isEmpty() ? "No row could be tested" : "The tested rows hold one class alone");
        }
        scores.caveat().ifPresent(notes::add);
        double p = draws.p(index, scores.auc());
        boolean tested = !Double.isNaN(p);
        tooFewDraws(draws, index).filter(note -> tested).ifPresent(notes::add);
        long capped = folds.stream()
                .filter(fold -> fold.obstacle().isEmpty() && fold.capped().get(index))
                .count();
        if (capped > 0) {
            notes.add(
                    "In " + capped + " of " + Text.count(folds.size(), "fold")
                            + " the solver stopped at its limit of iterations before it converged; a lower classify.cost converges sooner");
        }
        if (model == ClassifySettings.Model.SVM
                && folds.stream().anyMatch(fold -> fold.trainingRows() > settings.exactRows())) {
            notes.add("The kernel was approximated by " + settings.landmarks() + " Nyström features, with LinearSVC");
        }
        List<String> selfAligned = folds.stream()
                .flatMap(fold -> fold.selfAligned().stream())
                .distinct()
                .sorted()
                .toList();
        if (!selfAligned.isEmpty()) {
            notes.add(
                    "Sites unseen in training (" + Text.list(selfAligned)
                            + ") were aligned by ComBat from their own unlabelled rows, so this score holds only for a new site with as many rows and a like share of positives");
        }
        notes.addAll(aboutFeatures);
        Optional<Range> interval = scores.crossValidatedInterval(random);
        List<Row> rows = new ArrayList<>(List.of(row(Table.CLASSIFIER_SCORES)
                .with(AUC, scores.auc())
                .with(ACCURACY, scores.accuracy())
                .with(SENSITIVITY, scores.recall(true))
                .with(SPECIFICITY, scores.recall(false))
                .with(BALANCED_ACCURACY, (scores.recall(true) + scores.recall(false)) / 2)
                .with(AUC_LOW, interval.map(Range::from).orElse(null))
                .with(AUC_HIGH, interval.map(Range::to).orElse(null))
                .with(CHANCE_AUC, draws.meanAuc(index))
                .with(P, p)
                .with(DRAWS, draws.count(index) > 0 ? draws.count(index) : null)
                .with(SMALLEST_P, tested ? draws.smallestP(index) : Double.NaN)
                .with(SUBJECTS, scores.subjects().size())
                .with(TRUE_POSITIVES, scores.count(true, true))
                .with(FALSE_NEGATIVES, scores.count(true, false))
                .with(FALSE_POSITIVES, scores.count(false, true))
                .with(TRUE_NEGATIVES, scores.count(false, false))
                .with(NOTE, notes.isEmpty() ? null : String.join(". ", notes) + ".")
                .with(ROC, Double.isNaN(scores.auc()) ? null : scores.roc(ROC_STEPS))));
        all.stream()
                .collect(Collectors.groupingBy(Prediction::subject, TreeMap::new, Collectors.toList()))
                .forEach((subject, own) -> {
                    Scores theirs = new Scores(own);
                    rows.add(row(Table.CLASSIFIER_SUBJECTS)
                            .with(SUBJECT, subject)
                            .with(ROWS, own.size())
                            .with(AUC, theirs.auc())
                            .with(ACCURACY, theirs.accuracy())
                            .with(
                                    NOTE,
                                    Double.isNaN(theirs.auc()) ? "This person's rows hold one class alone." : null));
                });
        folds.stream()
                .filter(fold -> fold.obstacle().isEmpty())
                .forEach(fold ->
                        rows.addAll(outOfFold(fold.test(), fold.predictions().get(index))));
        return rows;
    }

    private List<Row> outOfFold(List<Example> test, List<Prediction> predictions) {
        return IntStream.range(0, test.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> test.get(i).run(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> {
                    Example first = test.get(own.get(0));
                    return row(Table.CLASSIFIER_PREDICTIONS)
                            .with(FOLD, predictions.get(0).fold())
                            .with(SUBJECT, first.subject())
                            .with(SESSION, first.session())
                            .with(RUN, first.run() % Example.RUNS_PER_SESSION)
                            .with(
                                    TIMES_S,
                                    own.stream()
                                            .mapToDouble(i -> test.get(i).seconds())
                                            .toArray())
                            .with(
                                    LABELS,
                                    own.stream()
                                            .mapToDouble(i -> test.get(i).positive() ? 1 : 0)
                                            .toArray())
                            .with(
                                    SCORES,
                                    own.stream()
                                            .mapToDouble(i -> predictions.get(i).score())
                                            .toArray());
                })
                .toList();
    }
}
