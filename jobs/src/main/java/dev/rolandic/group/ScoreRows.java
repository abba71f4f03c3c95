package dev.rolandic.group;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Prediction;
import dev.rolandic.classify.Scores;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.learn.CrossValidation;
import dev.rolandic.study.ClassifySettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns one model's folds into rows of the classifier tables. */
record ScoreRows(String set, ClassifySettings.Model model, ClassifySettings.Validation validation, boolean balanced) {
    private static final int ROC_STEPS = 100;

    private Row row(Table table) {
        return table.row()
                .with("features", set)
                .with("model", Text.label(model))
                .with("validation", Text.label(validation))
                .with("balanced", balanced);
    }

    static List<Prediction> predictions(List<CrossValidation.Result> folds, int model) {
        return folds.stream()
                .filter(fold -> fold.obstacle().isEmpty())
                .flatMap(fold -> fold.predictions().get(model).stream())
                .toList();
    }

    List<Row> of(
            List<CrossValidation.Result> folds,
            ClassifySettings settings,
            double chanceAuc,
            List<String> aboutFeatures,
            Random random) {
        int index = settings.models().indexOf(model);
        List<Prediction> all = predictions(folds, index);
        Scores scores = new Scores(all);
        List<String> notes = new ArrayList<>();
        if (validation.shuffles()) {
            notes.add(
                    "Shuffled rows put near copies on both sides, so this scores memory and will not hold for a new person");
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
        Optional<Range> interval = scores.interval(random);
        List<Row> rows = new ArrayList<>(List.of(row(Table.CLASSIFIER_SCORES)
                .with("auc", scores.auc())
                .with("accuracy", scores.accuracy())
                .with("sensitivity", scores.recall(true))
                .with("specificity", scores.recall(false))
                .with("balanced_accuracy", (scores.recall(true) + scores.recall(false)) / 2)
                .with("auc_low", interval.map(Range::from).orElse(null))
                .with("auc_high", interval.map(Range::to).orElse(null))
                .with("chance_auc", chanceAuc)
                .with("subjects", scores.subjects().size())
                .with("true_positives", scores.count(true, true))
                .with("false_negatives", scores.count(true, false))
                .with("false_positives", scores.count(false, true))
                .with("true_negatives", scores.count(false, false))
                .with("note", notes.isEmpty() ? null : String.join(". ", notes) + ".")
                .with("roc", Double.isNaN(scores.auc()) ? null : scores.roc(ROC_STEPS))));
        all.stream()
                .collect(Collectors.groupingBy(Prediction::subject, TreeMap::new, Collectors.toList()))
                .forEach((subject, own) -> {
                    Scores theirs = new Scores(own);
                    rows.add(row(Table.CLASSIFIER_SUBJECTS)
                            .with("subject", subject)
                            .with("rows", own.size())
                            .with("auc", theirs.auc())
                            .with("accuracy", theirs.accuracy())
                            .with(
                                    "note",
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
                            .with("fold", predictions.get(0).fold())
                            .with("subject", first.subject())
                            .with("session", first.session())
                            .with("run", first.run() % Example.RUNS_PER_SESSION)
                            .with(
                                    "times_s",
                                    own.stream()
                                            .mapToDouble(i -> test.get(i).seconds())
                                            .toArray())
                            .with(
                                    "labels",
                                    own.stream()
                                            .mapToDouble(i -> test.get(i).positive() ? 1 : 0)
                                            .toArray())
                            .with(
                                    "scores",
                                    own.stream()
                                            .mapToDouble(i -> predictions.get(i).score())
                                            .toArray());
                })
                .toList();
    }
}
