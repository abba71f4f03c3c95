package dev.rolandic.analysis.classify;

import dev.rolandic.classify.Boosted;
import dev.rolandic.classify.Forest;
import dev.rolandic.classify.Linear;
import dev.rolandic.classify.Scaling;
import dev.rolandic.classify.SmallBoosting;
import dev.rolandic.classify.Solution;
import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.classification.GBTClassificationModel;
import org.apache.spark.ml.classification.GBTClassifier;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.classification.LinearSVCModel;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.classification.RandomForestClassificationModel;
import org.apache.spark.ml.classification.RandomForestClassifier;
import org.apache.spark.ml.tree.ContinuousSplit;
import org.apache.spark.ml.tree.InternalNode;
import org.apache.spark.ml.tree.Node;

/** The stages of each model's pipeline, and the plain numbers of a fitted one. */
final class MllibStages {
    /** Much of MLlib's time goes into each node's histograms, so they get half its usual bins. */
    static final int BINS = 16;

    private static final int MAX_ITERATIONS = 1000;

    private MllibStages() {}

    /** For so many training rows, because MLlib penalises the mean loss, where scikit-learn's C weighs its sum. */
    static PipelineStage[] of(Candidate candidate, ClassifySettings settings, int rows, long seed) {
        double penalty = 1 / (candidate.parameter() * rows);
        PipelineStage classifier =
                switch (candidate.model()) {
                    case KNN -> new NearestNeighbours(candidate.whole());
                    // Only too many rows for the exact machine come here, and inner folds must tune the one that is
                    // then used.
                    case SVM -> new RbfSvm(candidate.parameter(), 0, settings.landmarks(), seed);
                    case LOGISTIC ->
                        new LogisticRegression()
                                .setRegParam(penalty)
                                .setStandardization(false)
                                .setMaxIter(MAX_ITERATIONS)
                                .setTol(1e-6);
                    case LINEAR_SVM ->
                        new LinearSVC()
                                .setRegParam(penalty)
                                .setStandardization(false)
                                .setMaxIter(MAX_ITERATIONS)
                                .setTol(1e-6);
                    case FOREST ->
                        new RandomForestClassifier()
                                .setNumTrees(settings.trees())
                                .setMaxDepth(candidate.whole())
                                .setFeatureSubsetStrategy("sqrt")
                                .setMaxBins(BINS)
                                .setCacheNodeIds(true)
                                .setSeed(seed);
                    case BOOSTED ->
                        new GBTClassifier()
                                .setMaxIter(settings.boosting().rounds())
                                .setMaxDepth(candidate.whole())
                                .setStepSize(SmallBoosting.STEP)
                                .setMaxBins(BINS)
                                .setSeed(seed);
                };
        return new PipelineStage[] {new FeatureScaling(settings), classifier};
    }

    static Fitted fitted(PipelineModel pipeline) {
        Scaling scaling = ((FeatureScaling.Transform) pipeline.stages()[0]).scaling;
        Transformer last = pipeline.stages()[1];
        if (last instanceof LogisticRegressionModel model) {
            return linear(
                    scaling,
                    model.coefficients().toArray(),
                    model.intercept(),
                    model.summary().totalIterations());
        }
        if (last instanceof LinearSVCModel model) {
            return linear(
                    scaling,
                    model.coefficients().toArray(),
                    model.intercept(),
                    model.summary().totalIterations());
        }
        if (last instanceof RandomForestClassificationModel model) {
            List<float[]> trees = Arrays.stream(model.trees())
                    .map(tree -> flatten(tree.rootNode(), leaf -> {
                        double[] counts = leaf.impurityStats().stats();
                        return counts[1] / (counts[0] + counts[1]);
                    }))
                    .toList();
            return new Fitted(
                    scaling, new Forest(trees), model.featureImportances().toArray(), false);
        }
        if (last instanceof GBTClassificationModel model) {
            List<float[]> trees = IntStream.range(0, model.trees().length)
                    .mapToObj(t ->
                            flatten(model.trees()[t].rootNode(), leaf -> model.treeWeights()[t] * leaf.prediction()))
                    .toList();
            return new Fitted(
                    scaling, new Boosted(trees), model.featureImportances().toArray(), false);
        }
        return Fitted.of(scaling, ((ScorerModel) last).solution());
    }

    private static Fitted linear(Scaling scaling, double[] weights, double intercept, int iterations) {
        return Fitted.of(
                scaling,
                new Solution<>(
                        new Linear(Matrices.toFloats(weights), (float) intercept), iterations >= MAX_ITERATIONS));
    }

    private static float[] flatten(Node root, ToDoubleFunction<Node> leaf) {
        float[] nodes = new float[3 * (root.numDescendants() + 1)];
        flatten(root, leaf, nodes, 0);
        return nodes;
    }

    /** Writes a subtree from a node on, and returns the next free node. */
    private static int flatten(Node node, ToDoubleFunction<Node> leaf, float[] nodes, int at) {
        if (!(node instanceof InternalNode inner)) {
            nodes[3 * at] = -1;
            nodes[3 * at + 1] = (float) leaf.applyAsDouble(node);
            return at + 1;
        }
        int right = flatten(inner.leftChild(), leaf, nodes, at + 1);
        nodes[3 * at] = inner.split().featureIndex();
        nodes[3 * at + 1] = (float) ((ContinuousSplit) inner.split()).threshold();
        nodes[3 * at + 2] = right;
        return flatten(inner.rightChild(), leaf, nodes, right);
    }
}
