package dev.rolandic.analysis.classify;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.classify.Linear;
import dev.rolandic.classify.Scaling;
import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A fitted stage in the form in which MLlib of Spark 3.5 saves it, which later versions load too.
 *
 * @param type its class within org.apache.spark.ml
 * @param facts what its metadata holds beside the parameters
 * @param tables the Parquet file in each of its folders
 */
record SavedStage(String type, Map<String, Object> parameters, Map<String, Object> facts, Map<String, byte[]> tables) {
    private static final StructType NODES = StructType.fromDDL(
            "treeID int, nodeData struct<id: int, prediction: double, impurity: double, impurityStats: array<double>,"
                    + " rawCount: bigint, gain: double, leftChild: int, rightChild: int,"
                    + " split: struct<featureIndex: int, leftCategoriesOrThreshold: array<double>, numCategories: int>>");

    static SavedStage of(String type, Map<String, Object> parameters) {
        return new SavedStage(type, parameters, Map.of(), Map.of());
    }

    private static SavedStage of(String type, Map<String, Object> parameters, StructType schema, List<?> data) {
        return new SavedStage(type, parameters, Map.of(), Map.of("data", SparkParquet.bytes(schema, Stream.of(data))));
    }

    String uid() {
        return type.substring(type.indexOf('.') + 1);
    }

    String metadata() {
        Map<String, Object> all = new TreeMap<>(facts);
        all.putAll(Map.of(
                "class",
                "org.apache.spark.ml." + type,
                "timestamp",
                0,
                "sparkVersion",
                "3.5.0",
                "uid",
                uid(),
                "paramMap",
                new TreeMap<>(parameters),
                "defaultParamMap",
                Map.of()));
        return new ObjectMapper().valueToTree(all).toString();
    }

    private static List<Double> list(float[] values) {
        return Arrays.stream(Matrices.toDoubles(values)).boxed().toList();
    }

    private static List<?> vector(float... values) {
        return Arrays.asList(1, null, null, list(values));
    }

    /** From these columns to the scaled vector, features. */
    static List<SavedStage> scaling(List<String> columns, Scaling scaling) {
        List<String> filled = columns.stream().map(column -> "_" + column).toList();
        StructType means = new StructType(columns.stream()
                .map(column -> DataTypes.createStructField(column, DataTypes.DoubleType, true))
                .toArray(StructField[]::new));
        return List.of(
                of(
                        "feature.ImputerModel",
                        Map.of("inputCols", columns, "outputCols", filled),
                        means,
                        list(scaling.means())),
                of("feature.VectorAssembler", Map.of("inputCols", filled, "outputCol", "unscaled")),
                of(
                        "feature.StandardScalerModel",
                        Map.of("inputCol", "unscaled", "outputCol", "features", "withMean", true, "withStd", true),
                        new StructType().add("std", SQLDataTypes.VectorType()).add("mean", SQLDataTypes.VectorType()),
                        List.of(vector(scaling.deviations()), vector(scaling.means()))));
    }

    /** Empty for a model that MLlib lacks. */
    static Optional<SavedStage> classifier(Model model, Fitted fitted) {
        int features = fitted.scaling().columns().length;
        return switch (model) {
            case KNN, SVM -> Optional.empty();
            case LOGISTIC -> Optional.of(logistic((Linear) fitted.scorer()));
            case LINEAR_SVM -> Optional.of(machine((Linear) fitted.scorer()));
            case FOREST, BOOSTED -> Optional.of(trees(fitted.scorer().parts(), features, model == Model.FOREST));
        };
    }

    private static SavedStage logistic(Linear model) {
        int features = model.weights().length;
        return of(
                "classification.LogisticRegressionModel",
                Map.of(),
                StructType.fromDDL("numClasses int, numFeatures int")
                        .add("interceptVector", SQLDataTypes.VectorType())
                        .add("coefficientMatrix", SQLDataTypes.MatrixType())
                        .add("isMultinomial", DataTypes.BooleanType),
                List.of(
                        2,
                        features,
                        vector(model.intercept()),
                        Arrays.asList(1, 1, features, null, null, list(model.weights()), true),
                        false));
    }

    private static SavedStage machine(Linear model) {
        return of(
                "classification.LinearSVCModel",
                Map.of(),
                new StructType().add("coefficients", SQLDataTypes.VectorType()).add("intercept", DataTypes.DoubleType),
                List.of(vector(model.weights()), (double) model.intercept()));
    }

    private static SavedStage trees(List<float[]> trees, int features, boolean forest) {
        String tree = of(
                        forest
                                ? "classification.DecisionTreeClassificationModel"
                                : "regression.DecisionTreeRegressionModel",
                        Map.of())
                .metadata();
        return new SavedStage(
                forest ? "classification.RandomForestClassificationModel" : "classification.GBTClassificationModel",
                forest
                        ? Map.of("impurity", "gini", "numTrees", trees.size())
                        : Map.of("impurity", "variance", "maxIter", trees.size()),
                Map.of("numFeatures", features, "numClasses", 2, "numTrees", trees.size()),
                Map.of(
                        "treesMetadata",
                        SparkParquet.bytes(
                                StructType.fromDDL("treeID int, metadata string, weights double"),
                                IntStream.range(0, trees.size()).mapToObj(t -> List.<Object>of(t, tree, 1.0))),
                        "data",
                        SparkParquet.bytes(
                                NODES,
                                IntStream.range(0, trees.size())
                                        .boxed()
                                        .flatMap(t -> IntStream.range(0, trees.get(t).length / 3)
                                                .mapToObj(at -> List.<Object>of(t, node(trees.get(t), at, forest)))))));
    }

    /** With what prediction needs. Gains and counts are not kept. */
    private static List<?> node(float[] tree, int at, boolean forest) {
        boolean leaf = tree[3 * at] < 0;
        double value = leaf ? tree[3 * at + 1] : 0;
        return List.of(
                at,
                forest ? Math.rint(value) : value,
                0.0,
                forest ? List.of(1 - value, value) : List.of(1.0, value, value * value),
                1L,
                leaf ? -1.0 : 0.0,
                leaf ? -1 : at + 1,
                leaf ? -1 : (int) tree[3 * at + 2],
                List.of((int) tree[3 * at], leaf ? List.of() : List.of((double) tree[3 * at + 1]), -1));
    }
}
