package dev.rolandic.analysis.classify;

import dev.rolandic.Seeds;
import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Fold;
import dev.rolandic.classify.Forest;
import dev.rolandic.classify.Linear;
import dev.rolandic.classify.Logistic;
import dev.rolandic.classify.Prediction;
import dev.rolandic.classify.Scaling;
import dev.rolandic.classify.Scores;
import dev.rolandic.classify.SmallForest;
import dev.rolandic.classify.Solution;
import dev.rolandic.engine.Engine;
import dev.rolandic.kernel.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.classification.RandomForestClassificationModel;
import org.apache.spark.ml.classification.RandomForestClassifier;
import org.apache.spark.ml.tree.ContinuousSplit;
import org.apache.spark.ml.tree.InternalNode;
import org.apache.spark.ml.tree.Node;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Fits scaling, selection, tuning and models. They see training rows alone, so nothing held out can reach them. */
public record Trainer(Engine engine, ClassifySettings settings) {
    private static final int INNER_FOLDS = 3;

    /** Much of MLlib's time goes into each node's histograms, so they get half its usual bins. */
    private static final int FOREST_BINS = 16;

    private static final int ROWS_PER_TASK = 20_000;

    /** Up to so many rows, starting a Spark job costs more than the work. */
    private static final int DRIVER_ROWS = 2000;

    /** One model with its cost, neighbours or depth. */
    private record Candidate(Model model, double parameter) {}

    static float[][] values(List<Example> rows) {
        return rows.stream().map(Example::values).toArray(float[][]::new);
    }

    static List<Example> pick(List<Example> rows, int[] indices) {
        return Arrays.stream(indices).mapToObj(rows::get).toList();
    }

    static List<Example> balance(List<Example> rows, long seed) {
        return pick(
                rows, Fold.balanced(rows, IntStream.range(0, rows.size()).toArray(), Seeds.stream(seed, "balance")));
    }

    /** The final models, fitted on all these rows; none if there is an obstacle. */
    public List<Fitted> fit(List<Example> rows, boolean balanced, long seed) {
        return fit(Split.of(rows, List.of(), settings.combat()), balanced, seed);
    }

    /** One per model of the study, in its order; none if there is an obstacle. */
    List<Fitted> fit(Split split, boolean balanced, long seed) {
        if (split.obstacle().isPresent()) {
            return List.of();
        }
        List<Candidate> usual = settings.models().stream()
                .map(model -> new Candidate(
                        model,
                        switch (model) {
                            case LOGISTIC, SVM -> settings.cost();
                            case KNN -> settings.neighbours();
                            case FOREST -> settings.depth();
                        }))
                .toList();
        return fit(
                split.training(),
                settings.tune() ? tune(split.unaligned(), usual, balanced, seed) : usual,
                balanced,
                seed);
    }

    /** The inner folds hold out subjects if there are several, and otherwise blocks. Ties go to the study's own value. */
    private List<Candidate> tune(List<Example> training, List<Candidate> usual, boolean balanced, long seed) {
        List<Candidate> grid = usual.stream()
                .flatMap(own -> (switch (own.model) {
                            case LOGISTIC -> DoubleStream.of(1, 0.01, 0.0001);
                            case SVM -> DoubleStream.of(1, 0.1, 10);
                            case KNN -> DoubleStream.of(1, 5, 25);
                            case FOREST -> DoubleStream.of(1, 0.5, 0.25);
                        })
                        .mapToObj(factor -> new Candidate(own.model, own.parameter * factor)))
                .toList();
        List<Fold> folds = Fold.bySubject(training, INNER_FOLDS, Seeds.stream(seed, "inner"));
        List<List<Prediction>> predictions = grid.stream()
                .<List<Prediction>>map(candidate -> new ArrayList<>())
                .toList();
        int number = 0;
        for (Fold fold : folds.size() > 1 ? folds : Fold.byBlocks(training, INNER_FOLDS, settings.gapSeconds())) {
            Split inner = Split.of(pick(training, fold.training()), pick(training, fold.test()), settings.combat());
            List<Fitted> fits = inner.obstacle().isEmpty() ? fit(inner.training(), grid, balanced, seed) : List.of();
            for (int c = 0; c < fits.size(); c++) {
                predictions.get(c).addAll(predict(fits.get(c), inner.test(), number));
            }
            number++;
        }
        double[] aucs = predictions.stream()
                .mapToDouble(own -> new Scores(own).auc())
                .map(auc -> Double.isNaN(auc) ? 0 : auc)
                .toArray();
        return usual.stream()
                .map(own -> grid.get(IntStream.range(0, grid.size())
                        .filter(c -> grid.get(c).model == own.model)
                        .reduce((a, b) -> aucs[b] > aucs[a] ? b : a)
                        .orElseThrow()))
                .toList();
    }

    private List<Fitted> fit(List<Example> all, List<Candidate> candidates, boolean balanced, long seed) {
        List<Example> even = balanced ? balance(all, seed) : all;
        List<Example> training = Split.obstacleIn(even).isEmpty() ? even : all;
        float[][] values = values(training);
        boolean[] positive = new boolean[values.length];
        IntStream.range(0, values.length)
                .forEach(i -> positive[i] = training.get(i).positive());
        Scaling selected = Scaling.of(values).best(settings.select().orElse(Integer.MAX_VALUE), values, positive);
        Scaling scaling = settings.scale() ? selected : selected.centring();
        LabelledFrames.Matrix matrix = new LabelledFrames.Matrix(scaling.apply(values), positive);
        boolean people = all.stream().map(Example::subject).distinct().count() == all.size();
        return candidates.stream()
                .map(candidate -> onDriver(candidate, matrix, people, scaling, seed)
                        .orElseGet(() -> onSpark(candidate, matrix, scaling, seed)))
                .toList();
    }

    /** Spark SQL takes seconds to start, and MLlib runs a job per iteration. A small fit needs neither. */
    private Optional<Fitted> onDriver(
            Candidate candidate, LabelledFrames.Matrix matrix, boolean people, Scaling scaling, long seed) {
        int rows = matrix.rows().length;
        return switch (candidate.model) {
            case KNN ->
                Optional.of(new Fitted(
                        scaling, NearestNeighbours.of((int) candidate.parameter, matrix), new double[0], false));
            case SVM ->
                rows <= Math.min(DRIVER_ROWS, settings.exactRows())
                        ? Optional.of(machine(scaling, RbfSvm.exact(matrix, candidate.parameter)))
                        : Optional.empty();
            case LOGISTIC ->
                Math.min(rows, scaling.columns().length) <= Logistic.MOST_FEATURES
                        ? Optional.of(
                                linear(scaling, Logistic.solve(matrix.rows(), matrix.positive(), candidate.parameter)))
                        : Optional.empty();
            case FOREST -> {
                if (!people) {
                    yield Optional.empty();
                }
                SmallForest.Grown grown = SmallForest.fit(
                        matrix.rows(),
                        matrix.positive(),
                        settings.trees(),
                        (int) Math.ceil(candidate.parameter),
                        FOREST_BINS,
                        seed);
                yield Optional.of(new Fitted(scaling, grown.forest(), grown.importance(), false));
            }
        };
    }

    private Fitted onSpark(Candidate candidate, LabelledFrames.Matrix matrix, Scaling scaling, long seed) {
        Broadcast<LabelledFrames.Matrix> shared = engine.spark().broadcast(matrix);
        try {
            Dataset<Row> frame = LabelledFrames.of(engine.sql(), shared);
            return switch (candidate.model) {
                case KNN -> machine(scaling, new NearestNeighbours((int) candidate.parameter).train(frame));
                case SVM ->
                    machine(
                            scaling,
                            new RbfSvm(candidate.parameter, settings.exactRows(), settings.landmarks(), seed)
                                    .train(frame));
                case LOGISTIC -> {
                    // MLlib penalises the mean loss, where scikit-learn's C weighs its sum.
                    LogisticRegressionModel model = new LogisticRegression()
                            .setRegParam(1 / (candidate.parameter * matrix.rows().length))
                            .setStandardization(false)
                            .setTol(1e-5)
                            .fit(frame);
                    yield linear(
                            scaling,
                            new Solution<>(
                                    new Linear(
                                            Matrices.toFloats(
                                                    model.coefficients().toArray()),
                                            (float) model.intercept()),
                                    model.summary().totalIterations() >= model.getMaxIter()));
                }
                case FOREST -> {
                    RandomForestClassificationModel model = new RandomForestClassifier()
                            .setNumTrees(settings.trees())
                            .setMaxDepth((int) Math.ceil(candidate.parameter))
                            .setFeatureSubsetStrategy("sqrt")
                            .setMaxBins(FOREST_BINS)
                            .setCacheNodeIds(true)
                            .setSeed(seed)
                            .fit(frame);
                    yield new Fitted(
                            scaling,
                            new Forest(Arrays.stream(model.trees())
                                    .map(tree -> flatten(tree.rootNode()))
                                    .toList()),
                            model.featureImportances().toArray(),
                            false);
                }
            };
        } finally {
            shared.destroy();
        }
    }

    private static Fitted machine(Scaling scaling, Solution<?> solution) {
        return new Fitted(scaling, solution.scorer(), new double[0], solution.capped());
    }

    private static Fitted linear(Scaling scaling, Solution<Linear> solution) {
        return new Fitted(
                scaling,
                solution.scorer(),
                Arrays.stream(Matrices.toDoubles(solution.scorer().weights()))
                        .map(Math::abs)
                        .toArray(),
                solution.capped());
    }

    private static float[] flatten(Node root) {
        float[] nodes = new float[3 * (root.numDescendants() + 1)];
        flatten(root, nodes, 0);
        return nodes;
    }

    /** Writes a subtree from a node on, and returns the next free node. */
    private static int flatten(Node node, float[] nodes, int at) {
        if (!(node instanceof InternalNode inner)) {
            double[] counts = node.impurityStats().stats();
            nodes[3 * at] = -1;
            nodes[3 * at + 1] = (float) (counts[1] / (counts[0] + counts[1]));
            return at + 1;
        }
        int right = flatten(inner.leftChild(), nodes, at + 1);
        nodes[3 * at] = inner.split().featureIndex();
        nodes[3 * at + 1] = (float) ((ContinuousSplit) inner.split()).threshold();
        nodes[3 * at + 2] = right;
        return flatten(inner.rightChild(), nodes, right);
    }

    /** Scores held-out rows, on the executors if they are many. */
    List<Prediction> predict(Fitted fitted, List<Example> test, int fold) {
        double[] scores = test.size() <= DRIVER_ROWS ? fitted.score(values(test)) : scoreOnSpark(fitted, test);
        return IntStream.range(0, scores.length)
                .mapToObj(i ->
                        new Prediction(fold, test.get(i).subject(), test.get(i).positive(), scores[i]))
                .toList();
    }

    private double[] scoreOnSpark(Fitted fitted, List<Example> test) {
        Broadcast<Fitted> model = engine.spark().broadcast(fitted);
        try {
            return engine
                    .dataset(Arrays.asList(values(test)), ROWS_PER_TASK)
                    .glom()
                    .map(rows -> model.value().score(rows.toArray(float[][]::new)))
                    .collect()
                    .stream()
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        } finally {
            model.destroy();
        }
    }
}
