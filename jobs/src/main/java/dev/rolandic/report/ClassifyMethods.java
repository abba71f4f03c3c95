package dev.rolandic.report;

import dev.rolandic.Text;
import dev.rolandic.classify.Labelling;
import dev.rolandic.fnirs.Haemoglobin;
import dev.rolandic.fnirs.Pruning;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.study.ClassifySettings;
import dev.rolandic.study.FeatureSettings;
import dev.rolandic.study.NirsSettings;
import dev.rolandic.subject.Outcome;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sentences of the methods paragraph on fNIRS, features and classifiers. */
final class ClassifyMethods {
    private ClassifyMethods() {}

    static String nirs(Findings findings) {
        NirsSettings nirs = findings.study().nirs();
        Set<String> stored = findings.with(Outcome.Status.INCLUDED).stream()
                .flatMap(outcome -> findings.lake().read(Table.FNIRS_CHANNELS, outcome.session()).stream())
                .map(row -> row.text("stored"))
                .collect(Collectors.toCollection(TreeSet::new));
        boolean intensities = stored.contains("intensity");
        boolean converted = !stored.equals(Set.of("concentration"));
        Haemoglobin chain = nirs.chain();
        Pruning pruning = nirs.pruning();
        List<String> steps = Stream.of(
                        Double.isFinite(chain.motionRanges())
                                ? "corrected for motion by wavelets (db2, " + Text.number(chain.motionRanges())
                                        + " interquartile ranges)"
                                : "",
                        chain.bandHz().from() > 0
                                ? "high-pass filtered at "
                                        + Text.number(chain.bandHz().from()) + " Hz"
                                : "",
                        Double.isFinite(chain.bandHz().to())
                                ? "low-pass filtered at "
                                        + Text.number(chain.bandHz().to()) + " Hz"
                                : "",
                        converted
                                ? "converted by the modified Beer-Lambert law (pathlength factor "
                                        + Text.number(chain.pathlengthFactor()) + "; "
                                        + (chain.extinction().own().isEmpty() ? "" : "the study's own and ")
                                        + (chain.extinction().wray() ? "Wray's" : "Prahl's")
                                        + " extinction coefficients)"
                                : "")
                .filter(step -> !step.isEmpty())
                .toList();
        return "fNIRS pairs were pruned if listed, flat or not finite"
                + (intensities && Double.isFinite(pruning.snr())
                        ? ", or with a signal-to-noise ratio under " + Text.number(pruning.snr())
                        : "")
                + (intensities && Double.isFinite(pruning.intensity().to())
                        ? ", or with a mean intensity outside "
                                + pruning.intensity().describe("units")
                        : "")
                + (Double.isFinite(pruning.separationMm().to())
                        ? ", or with a separation outside "
                                + pruning.separationMm().describe("mm")
                        : "")
                + ". "
                + (stored.size() > 1
                        ? "The files held " + Text.series(List.copyOf(stored)) + ", and each entered at its own stage. "
                        : "")
                + (converted ? "Optical density was " : "The stored concentrations were ")
                + (steps.isEmpty() ? "used as they were" : Text.series(steps)) + ".";
    }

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
                                + Text.series(features.montage()) + "."
                        : "")
                + (features.scaleRuns()
                        ? " Each run was standardised by its own unlabelled rows"
                                + (features.rows() == FeatureSettings.Rows.EPOCHS
                                        ? ", or a session as a whole if one of its runs held a single class."
                                        : ".")
                        : "");
    }

    static String classify(Findings findings) {
        return models(findings.study().classify())
                + inference(
                        findings.lake().read(Table.CLASSIFIER_SCORES),
                        findings.study().features().rows());
    }

    private static String inference(List<Row> scores, FeatureSettings.Rows rows) {
        IntSummaryStatistics draws = scores.stream()
                .filter(row -> row.has("p"))
                .mapToInt(row -> row.integer("draws"))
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
                        + (scores.stream().filter(row -> row.has("p")).allMatch(row -> row.number("smallest_p") > 0.05)
                                ? " that could not reach 0.05."
                                : ".");
        return test
                + (scores.stream().noneMatch(row -> row.has("auc_low"))
                        ? ""
                        : " The AUC's 95% interval was "
                                + (rows == FeatureSettings.Rows.PEOPLE
                                        ? "Newcombe's score interval"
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
                            case KNN -> classify.neighbours() + " nearest neighbours";
                            case SVM ->
                                "an RBF support vector machine (C = " + Text.number(classify.cost())
                                        + ", approximated above " + classify.exactRows() + " rows)";
                            case FOREST ->
                                "a random forest (" + classify.trees() + " trees of depth " + classify.depth() + ")";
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
                + (classify.select() < Integer.MAX_VALUE ? ", the selection of " + classify.select() + " features" : "")
                + (classify.tune() ? ", tuning around those values" : "")
                + " and the models were fitted on each training fold alone."
                + (classify.balanced().contains(true)
                                && classify.validations().stream().anyMatch(ClassifySettings.Validation::shuffles)
                        ? " For shuffled validation, all rows were balanced before they were split."
                        : "")
                + (classify.combat()
                        ? " Site effects were removed by ComBat (Johnson 2007; Fortin 2018), fitted on each training fold without the labels; a site unseen in training was aligned from its own unlabelled rows."
                        : "");
    }
}
