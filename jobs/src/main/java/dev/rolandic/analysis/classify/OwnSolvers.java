package dev.rolandic.analysis.classify;

import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Fold;
import dev.rolandic.classify.LinearSvm;
import dev.rolandic.classify.Logistic;
import dev.rolandic.classify.Prediction;
import dev.rolandic.classify.Scaling;
import dev.rolandic.classify.SmallBoosting;
import dev.rolandic.classify.SmallForest;
import dev.rolandic.classify.Solution;
import dev.rolandic.stats.ComBat;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Fits in one thread the models that MLlib lacks, and twins of its own for the many small refits of a permutation test.
 * Scaling, selection, tuning and models see training rows alone, so nothing held out can reach them.
 *
 * @param twins those of MLlib's models that are to be fitted here
 */
record OwnSolvers(ClassifySettings settings, List<Model> twins, boolean balanced, long seed) implements Serializable {
    /** Correlated features cost MLlib hundreds of jobs a fit, which below so many values are nearly all overhead. */
    private static final int NEWTON_VALUES = 5_000_000;

    /**
     * What a task found in one fold.
     *
     * @param undersampled whether models are to be fitted on balanced rows
     * @param scored the models that were fitted here
     */
    record Outcome(
            @Nullable String obstacle,
            List<String> selfAligned,
            @Nullable ComBat combat,
            boolean undersampled,
            Map<Model, Scored> scored)
            implements Serializable {}

    /**
     * A model's scores of the test rows.
     *
     * @param fitted the model itself, only if there were no test rows
     */
    record Scored(double[] scores, boolean capped, @Nullable Fitted fitted) implements Serializable {}

    /** The training rows of one fit, scaled. */
    private record Scaled(Scaling scaling, LabelledFrames.Matrix matrix) {}

    /** The twins for the folds of this feature set. */
    static List<Model> twinsFor(LabelledRows rows, ClassifySettings settings) {
        List<Model> twins = new ArrayList<>();
        boolean people = rows.arePeople();
        boolean small = people || rows.isSmall();
        if (small) {
            twins.addAll(List.of(Model.LINEAR_SVM, Model.BOOSTED));
        }
        FeatureSource all = rows.source();
        int features = Math.min(all.features(), settings.select().orElse(Integer.MAX_VALUE));
        if (Math.min(all.rows(), features) <= Logistic.MOST_FEATURES
                && (small || (long) all.rows() * features <= NEWTON_VALUES)) {
            twins.add(Model.LOGISTIC);
        }
        if (people) {
            twins.add(Model.FOREST);
        }
        return twins;
    }

    /** Fits those of the models that belong here. */
    Outcome run(List<Example> training, List<Example> test, List<Model> models) {
        Split split = Split.of(training, test, settings.combat());
        Map<Model, Scored> scored = new EnumMap<>(Model.class);
        if (split.obstacle().isPresent()) {
            return new Outcome(split.obstacle().get(), split.selfAligned(), null, false, scored);
        }
        List<Example> used = used(split);
        List<Candidate> own = models.stream()
                .filter(model -> model == Model.KNN
                        || twins.contains(model)
                        || (model == Model.SVM && used.size() <= settings.exactRows()))
                .map(model -> Candidate.of(model, settings))
                .toList();
        if (!own.isEmpty()) {
            List<Candidate> chosen = settings.tune() ? tune(training, own) : own;
            Scaled scaled = scaled(used);
            for (Candidate candidate : chosen) {
                Fitted fitted = fit(candidate, scaled);
                scored.put(
                        candidate.model(),
                        new Scored(
                                fitted.score(Trainer.values(split.test())),
                                fitted.capped(),
                                test.isEmpty() ? fitted : null));
            }
        }
        return new Outcome(null, split.selfAligned(), split.combat(), used.size() < training.size(), scored);
    }

    private List<Example> used(Split split) {
        List<Example> all = split.training();
        if (!balanced) {
            return all;
        }
        List<Example> even = Trainer.pick(all, Trainer.balanced(all, seed));
        return Split.obstacleIn(even).isEmpty() ? even : all;
    }

    private List<Candidate> tune(List<Example> training, List<Candidate> usual) {
        Map<Candidate, List<Prediction>> predictions = new HashMap<>();
        List<Fold> folds = Candidate.innerFolds(training, settings, seed);
        for (int number = 0; number < folds.size(); number++) {
            Fold fold = folds.get(number);
            Split inner = Split.of(
                    Trainer.pick(training, fold.training()), Trainer.pick(training, fold.test()), settings.combat());
            if (inner.obstacle().isEmpty()) {
                Scaled scaled = scaled(used(inner));
                for (Candidate candidate :
                        usual.stream().flatMap(own -> own.grid().stream()).toList()) {
                    predictions
                            .computeIfAbsent(candidate, key -> new ArrayList<>())
                            .addAll(Trainer.predictions(
                                    number, inner.test(), fit(candidate, scaled).score(Trainer.values(inner.test()))));
                }
            }
        }
        return usual.stream()
                .map(own -> own.tuned(candidate -> predictions.getOrDefault(candidate, List.of())))
                .toList();
    }

    private Scaled scaled(List<Example> rows) {
        LabelledFrames.Matrix raw = new LabelledFrames.Matrix(Trainer.values(rows), Trainer.labels(rows));
        Scaling scaling = FeatureScaling.of(raw, settings);
        return new Scaled(scaling, new LabelledFrames.Matrix(scaling.apply(raw.rows()), raw.positive()));
    }

    private Fitted fit(Candidate candidate, Scaled scaled) {
        float[][] rows = scaled.matrix.rows();
        boolean[] positive = scaled.matrix.positive();
        return Fitted.of(
                scaled.scaling,
                switch (candidate.model()) {
                    case KNN -> new Solution<>(NearestNeighbours.of(candidate.whole(), scaled.matrix), false);
                    case SVM -> RbfSvm.exact(scaled.matrix, candidate.parameter());
                    case LOGISTIC -> Logistic.solve(rows, positive, candidate.parameter());
                    case LINEAR_SVM -> LinearSvm.solve(rows, positive, candidate.parameter());
                    case FOREST ->
                        new Solution<>(
                                SmallForest.fit(
                                                rows,
                                                positive,
                                                settings.trees(),
                                                candidate.whole(),
                                                MllibStages.BINS,
                                                seed)
                                        .forest(),
                                false);
                    case BOOSTED ->
                        new Solution<>(
                                SmallBoosting.fit(
                                        rows,
                                        positive,
                                        settings.boosting().rounds(),
                                        candidate.whole(),
                                        MllibStages.BINS),
                                false);
                });
    }
}
