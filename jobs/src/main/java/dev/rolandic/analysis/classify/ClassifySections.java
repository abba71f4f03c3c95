package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The report's section on classification. */
final class ClassifySections {
    private static final int MAX_SUBJECTS = 50;

    private ClassifySections() {}

    static Page.Section build(Findings findings) {
        List<Row> scores = findings.rows(Table.CLASSIFIER_SCORES);
        List<Page.Part> parts = new ArrayList<>();
        comparison(scores).ifPresent(parts::add);
        List<String> notes = scores.stream()
                .filter(row -> row.has(NOTE))
                .map(row -> row.text(NOTE))
                .distinct()
                .toList();
        parts.add(new Page.Grid(
                "Held-out scores. Chance is the mean AUC with meaningless labels, and p is the one-sided permutation p from those draws, uncorrected for the number of models and feature sets.",
                List.of(
                        "Features",
                        "Model",
                        "Validation",
                        "Sampling",
                        "AUC",
                        "95% interval",
                        "Chance",
                        "p",
                        "Accuracy",
                        "Sensitivity",
                        "Specificity",
                        "Balanced accuracy",
                        "Note"),
                scores.stream()
                        .map(row -> Page.cells(
                                row.text(FEATURES),
                                row.text(MODEL),
                                row.text(VALIDATION) + (shuffles(row) ? "\u00A0⚠" : ""),
                                rows(row),
                                Page.fixed(row, AUC),
                                row.has(AUC_LOW) ? Page.fixed(row, AUC_LOW) + " to " + Page.fixed(row, AUC_HIGH) : "",
                                Page.fixed(row, CHANCE_AUC),
                                permutationP(row),
                                Page.fixed(row, ACCURACY),
                                Page.fixed(row, SENSITIVITY),
                                Page.fixed(row, SPECIFICITY),
                                Page.fixed(row, BALANCED_ACCURACY),
                                row.has(NOTE) ? notes.indexOf(row.text(NOTE)) + 1 : ""))
                        .toList()));
        notes.forEach(note -> parts.add(new Page.Paragraph("Note " + (notes.indexOf(note) + 1) + ". " + note)));
        groups(scores.stream().filter(row -> row.has(ROC)), row -> row.text(FEATURES) + ", " + rows(row) + " rows")
                .forEach((title, own) -> parts.add(Panels.figure(
                        "ROC curves, " + title,
                        "All folds together. The dashed diagonal is chance.",
                        groups(own.stream(), row -> row.text(VALIDATION)).entrySet().stream()
                                .map(curves -> roc(curves.getKey(), curves.getValue()))
                                .toList())));
        List<Row> first = scores.stream()
                .filter(row -> row.text(VALIDATION).equals(scores.get(0).text(VALIDATION)))
                .toList();
        parts.add(new Page.Grid(
                "Confusion matrices of the first validation",
                List.of(
                        "Features",
                        "Model",
                        "Sampling",
                        "Positive, called positive",
                        "Positive, called negative",
                        "Negative, called positive",
                        "Negative, called negative"),
                first.stream()
                        .map(row -> Page.cells(
                                row.text(FEATURES),
                                row.text(MODEL),
                                rows(row),
                                row.value(TRUE_POSITIVES),
                                row.value(FALSE_NEGATIVES),
                                row.value(FALSE_POSITIVES),
                                row.value(TRUE_NEGATIVES)))
                        .toList()));
        parts.add(bySubject(findings.rows(Table.CLASSIFIER_SUBJECTS).stream()
                .filter(row -> row.text(VALIDATION).equals(scores.get(0).text(VALIDATION)))
                .toList()));
        groups(findings.rows(Table.CLASSIFIER_IMPORTANCE).stream(), row -> row.text(FEATURES))
                .forEach((set, own) -> parts.add(importance(set, own)));
        return new Page.Section("Classification", parts);
    }

    /** The best score of the first validation, with the range of the others, since choosing it flatters it. */
    static Optional<Conclusion> conclusion(List<Row> scores, String page) {
        List<Row> first = scores.stream()
                .filter(row -> row.has(AUC)
                        && row.text(VALIDATION).equals(scores.get(0).text(VALIDATION)))
                .sorted(Comparator.comparingDouble(row -> -row.number(AUC)))
                .toList();
        return first.stream()
                .findFirst()
                .map(best -> new Conclusion(
                        Conclusion.Standing.DESCRIPTIVE,
                        "",
                        "The " + best.text(MODEL) + " classifier on the " + best.text(FEATURES)
                                + " features had an AUC of " + Page.fixed(best, AUC) + " ("
                                + (best.has(AUC_LOW)
                                        ? "95% CI " + Page.fixed(best, AUC_LOW) + " to " + Page.fixed(best, AUC_HIGH)
                                                + "; "
                                        : "")
                                + Text.count(best.integer(SUBJECTS), "participant") + "; validation by "
                                + best.text(VALIDATION) + ")"
                                + (best.has(AUC_LOW) && best.number(AUC_LOW) <= 0.5
                                        ? ", which is no evidence of doing better than chance."
                                        : ", where chance is 0.5.")
                                + (first.size() > 1
                                        ? " It is the best of " + first.size()
                                                + ", and so likely to be too high; the worst had "
                                                + Page.fixed(first.get(first.size() - 1), AUC) + "."
                                        : ""),
                        best.has(NOTE) ? List.of(best.text(NOTE)) : List.of(),
                        page));
    }

    private static Map<String, List<Row>> groups(Stream<Row> rows, Function<Row, String> key) {
        return rows.collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static String permutationP(Row score) {
        return !score.has(P)
                ? ""
                : Text.number(score.number(P), 2) + " (" + Text.count(score.integer(DRAWS), "draw")
                        + (score.number(SMALLEST_P) > 0.05 ? ", which cannot reach 0.05)" : ")");
    }

    private static boolean shuffles(Row score) {
        return score.text(VALIDATION).startsWith("shuffled");
    }

    private static String rows(Row score) {
        return score.flag(BALANCED) ? "balanced" : "all";
    }

    /** The best shuffled score beside the same model's honest one. */
    private static Optional<Page.Part> comparison(List<Row> scores) {
        return scores.stream()
                .filter(row -> shuffles(row) && row.has(AUC))
                .max(Comparator.comparingDouble(row -> row.number(AUC)))
                .map(
                        best -> new Page.Caution(
                                "With shuffled rows, " + best.text(MODEL) + " on " + best.text(FEATURES)
                                        + " reaches an AUC of " + Page.fixed(best, AUC)
                                        + scores.stream()
                                                .filter(row -> !shuffles(row)
                                                        && !row.text(VALIDATION).startsWith("ordered")
                                                        && Stream.of(FEATURES, MODEL, BALANCED)
                                                                .allMatch(column -> Objects.equals(
                                                                        row.value(column), best.value(column))))
                                                .map(honest -> "; with " + honest.text(VALIDATION) + " held out, "
                                                        + Page.fixed(honest, AUC))
                                                .collect(Collectors.joining())
                                        + ". Neighbouring rows are near copies, so shuffling lets a model recognise rows that it has seen, even under labels that mean nothing. Only a score with subjects or sites held out says what to expect of a new person."));
    }

    private static ObjectNode roc(String validation, List<Row> models) {
        int points = models.get(0).floats(ROC).length;
        double[] rates =
                IntStream.range(0, points).mapToDouble(i -> i / (points - 1.0)).toArray();
        Map<String, double[]> curves = new LinkedHashMap<>();
        models.forEach(row -> curves.put(row.text(MODEL), row.doubles(ROC)));
        return Panels.dashed(
                Panels.lines(validation, "False-positive rate (share)", "Sensitivity (share)", rates, curves),
                "chance",
                rates);
    }

    private static Page.Part bySubject(List<Row> scores) {
        Function<Row, String> column =
                row -> row.text(FEATURES) + ", " + row.text(MODEL) + (row.flag(BALANCED) ? ", balanced" : "");
        List<String> columns = scores.stream().map(column).distinct().toList();
        return new Page.Grid(
                "Each subject's AUC in that validation, or accuracy (in brackets) where their rows hold one class. tables/classifier_subjects.csv has them all.",
                Stream.concat(Stream.of("Subject"), columns.stream()).toList(),
                groups(scores.stream(), row -> row.text(SUBJECT)).entrySet().stream()
                        .limit(MAX_SUBJECTS)
                        .map(person -> Page.cells(Stream.concat(
                                        Stream.of(person.getKey()),
                                        columns.stream()
                                                .map(name -> person.getValue().stream()
                                                        .filter(row -> column.apply(row)
                                                                .equals(name))
                                                        .map(row -> row.has(AUC)
                                                                ? Page.fixed(row, AUC)
                                                                : "(" + Page.fixed(row, ACCURACY) + ")")
                                                        .findFirst()
                                                        .orElse("")))
                                .toArray()))
                        .toList());
    }

    private static Page.Part importance(String set, List<Row> channels) {
        String top = groups(channels.stream(), row -> row.text(MODEL)).entrySet().stream()
                .map(model -> "Most important to " + model.getKey() + ": "
                        + model.getValue().stream()
                                .sorted(Comparator.comparingDouble(row -> -row.number(IMPORTANCE)))
                                .limit(5)
                                .map(row -> row.text(CHANNEL) + " (" + Text.percent(row.number(IMPORTANCE)) + ")")
                                .collect(Collectors.joining(", "))
                        + ".")
                .collect(Collectors.joining(" "));
        List<ObjectNode> panels = groups(
                        channels.stream().filter(row -> row.has(POSITION) && Float.isFinite(row.floats(POSITION)[0])),
                        row -> row.text(MODEL) + ", " + row.text(STREAM))
                .entrySet()
                .stream()
                .map(own -> sites(own.getKey(), own.getValue()))
                .toList();
        return panels.isEmpty()
                ? new Page.Paragraph(top)
                : Panels.figure(
                        "Importance by channel, " + set, "A circle's area is the channel's share. " + top, panels);
    }

    private static ObjectNode sites(String title, List<Row> channels) {
        boolean probe = channels.get(0).text(STREAM).equals(FeatureSettings.FNIRS);
        ObjectNode panel = Panels.panel("sites", title)
                .put("xLabel", probe ? "Probe x (mm)" : "Angle to the right (°)")
                .put("yLabel", probe ? "Probe y (mm)" : "Angle to the front (°)");
        ArrayNode points = panel.putArray("points");
        channels.forEach(row -> panel.withArray("names").add(row.text(CHANNEL)));
        for (Row channel : channels) {
            Vector3D at = new Vector3D(channel.doubles(POSITION));
            Vector3D flat =
                    probe ? at : new Vector3D(at.getAlpha(), 0).scalarMultiply(90 - Math.toDegrees(at.getDelta()));
            Panels.addAll(points.addArray(), flat.getX(), flat.getY(), channel.number(IMPORTANCE));
        }
        return panel;
    }
}
