package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.classify.Labelling;
import dev.rolandic.classify.SmallBoosting;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import java.util.IntSummaryStatistics;
import java.util.List;

/** The sentences of the methods paragraph on features and classifiers. */
final class ClassifyMethods {
    private ClassifyMethods() {}

    static String features(FeatureSettings features) {
        Labelling labels = features.labelling();
        String rows =
                switch (features.rows()) {
                    case TIME ->
                        "time points at " + Text.number(features.rateHz()) + " Hz, positive "
                                + (labels.fromOnsetSeconds() == null
                                        ? "within a label"
                                        : labels.fromOnsetSeconds().describe("s") + " after a label's onset")
                                + (labels.match().isEmpty()
                                        ? ""
                                        : ", counting only " + String.join(" or ", labels.match()))
                                + " (spans under " + Text.number(labels.mergeSeconds()) + " s apart merged"
                                + (labels.shiftSeconds() == 0
                                        ? ""
                                        : ", and shifted by " + Text.number(labels.shiftSeconds()) + " s")
                                + ")";
                    case EPOCHS ->
                        "trials, measured at " + features.windowSeconds().describe("s") + ", with "
                                + features.positive() + " positive";
                    case PEOPLE -> "people, averaged over their epochs, with " + features.positive() + " positive";
                };
        return "The rows to classify were " + rows + "."
                + (features.usesEeg()
                        ? " EEG entered as " + Text.label(features.measure()).replace('-', ' ') + "."
                        : "")
                + (features.interpolates()
                        ? " Each cap's good channels were interpolated by spherical splines to "
                                + Text.series(features.montage()) + " (Perrin et al. 1989)."
                        : "")
                + (features.scaleRuns()
                        ? " Each run was standardised by its own unlabelled rows"
                                + (features.rows() == FeatureSettings.Rows.EPOCHS
                                        ? ", or a session as a whole if one of its runs held a single class."
                                        : ".")
                        : "");
    }

    static String classify(Findings findings) {
        return models(ClassifySettings.of(findings.study()))
                + inference(
                        findings.rows(Table.CLASSIFIER_SCORES),
                        FeatureSettings.of(findings.study()).rows());
    }

    private static String inference(List<Row> scores, FeatureSettings.Rows rows) {
        IntSummaryStatistics draws = scores.stream()
                .filter(row -> row.has(P))
                .mapToInt(row -> row.integer(DRAWS))
                .summaryStatistics();
        String test = draws.getCount() == 0
                ? ""
                : " The first validation was repeated with labels "
                        + switch (rows) {
                            case TIME -> "rotated in time within each run";
                            case EPOCHS ->
                                "permuted among each run's trials, or among whole runs or people that held one class";
                            case PEOPLE -> "permuted among the people of each site";
                        }
                        + " (" + (draws.getMin() < draws.getMax() ? draws.getMin() + " to " : "")
                        + Text.count(draws.getMax(), "draw")
                        + "), for a one-sided permutation p of the AUC"
                        + (scores.stream().filter(row -> row.has(P)).allMatch(row -> row.number(SMALLEST_P) > 0.05)
                                ? " that could not reach 0.05."
                                : ".");
        return test
                + (scores.stream().noneMatch(row -> row.has(AUC_LOW))
                        ? ""
                        : " The AUC's 95% interval was "
                                + (rows == FeatureSettings.Rows.PEOPLE
                                        ? "Newcombe's score interval (Newcombe 2006)"
                                        : "a score interval over subjects")
                                + ", with the variance doubled because folds share training rows, and an upper end of at least 0.5.");
    }

    private static String models(ClassifySettings classify) {
        return (classify.sets().size() > 1 ? "The feature sets " : "The feature set ") + Text.series(classify.sets())
                + (classify.sets().size() > 1 ? " were" : " was") + " classified"
                + (classify.perSession() ? " within each session" : "") + " by "
                + Text.series(classify.models().stream()
                        .map(model -> switch (model) {
                            case LOGISTIC -> "logistic regression (C = " + Text.number(classify.cost()) + ")";
                            case LINEAR_SVM ->
                                "a linear support vector machine (Cortes and Vapnik 1995; C = "
                                        + Text.number(classify.cost()) + ")";
                            case BOOSTED ->
                                "gradient boosting (Friedman 2001; "
                                        + classify.boosting().rounds() + " trees of depth "
                                        + classify.boosting().depth() + ", learning rate "
                                        + Text.number(SmallBoosting.STEP) + ")";
                            case KNN -> classify.neighbours() + " nearest neighbours";
                            case SVM ->
                                "an RBF support vector machine (Cortes and Vapnik 1995; C = "
                                        + Text.number(classify.cost()) + ", approximated above " + classify.exactRows()
                                        + " rows)";
                            case FOREST ->
                                "a random forest (Breiman 2001; " + classify.trees() + " trees of depth "
                                        + classify.depth() + ")";
                        })
                        .toList())
                + ", holding out "
                + Text.series(classify.validations().stream()
                        .map(validation -> switch (validation) {
                            case SUBJECTS -> "whole subjects in up to " + classify.folds() + " folds";
                            case SITES -> "whole sites";
                            case BLOCKS ->
                                classify.blocks() + " blocks of each run with a gap of "
                                        + Text.number(classify.gapSeconds()) + " s";
                            case SHUFFLED -> "shuffled rows in up to " + classify.folds() + " folds";
                            case ORDERED -> "consecutive rows of each class in up to " + classify.folds() + " folds";
                            case ORDERED_HOLDOUT -> "the last quarter of the rows";
                            case SHUFFLED_HOLDOUT -> "a shuffled quarter";
                        })
                        .toList())
                + (classify.scale() ? ". Scaling" : ". Features were not scaled. Centring")
                + (classify.balanced().contains(true) ? ", balancing" : "")
                + classify.select().describe(most -> ", the selection of " + most + " features")
                + (classify.tune() ? ", tuning around those values" : "")
                + " and the models were fitted on each training fold alone."
                + (classify.balanced().contains(true)
                                && classify.validations().stream().anyMatch(ClassifySettings.Validation::shuffles)
                        ? " For shuffled validation, all rows were balanced before they were split."
                        : "")
                + (classify.combat()
                        ? " Site effects were removed by ComBat (Johnson et al. 2007; Fortin et al. 2018), fitted on each training fold without the labels; a site unseen in training was aligned from its own unlabelled rows."
                        : "");
    }
}
