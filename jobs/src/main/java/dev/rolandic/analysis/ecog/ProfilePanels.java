package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Waves;
import dev.rolandic.report.Panels;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The panels of the intracranial clusters. */
final class ProfilePanels {
    private ProfilePanels() {}

    static String shape(Row profile) {
        return profile.text(SHAPE) + (profile.flag(SUPPRESSION) ? " suppression" : "");
    }

    private static String name(Row profile) {
        return profile.text(CLUSTERING) + " " + profile.integer(CLUSTER);
    }

    private static ObjectNode axes(String title, Row profile) {
        ObjectNode panel = Panels.lines(
                        title,
                        "Time from " + profile.text(ALIGNMENT) + " (s)",
                        "Scaled amplitude (a.u.)",
                        Waves.times(profile),
                        Map.of())
                .put("low", 0)
                .put("high", 1.05);
        if (profile.has(SOUND)) {
            Panels.addAll(panel.putArray("shade"), profile.doubles(SOUND));
        }
        ObjectNode line = Panels.line(panel, "", profile.doubles(SAMPLES))
                .put("label", name(profile))
                .put("colour", profile.integer(CLUSTER) - 1);
        if (profile.has(STANDARD_ERROR)) {
            // The members' standard deviation. They were chosen for being alike, so a confidence interval would not
            // cover.
            Panels.addAll(
                    line.putArray("margin"),
                    Matrices.scaled(profile.doubles(STANDARD_ERROR), Math.sqrt(profile.integer(ELECTRODES))));
        }
        return panel;
    }

    static ObjectNode course(Row profile) {
        ObjectNode panel = axes(
                profile.integer(CLUSTER) + ": " + shape(profile) + ", n = " + profile.integer(ELECTRODES), profile);
        Panels.addAll(
                Panels.line(panel, "", profile.doubles(TREND))
                        .put("label", "Trend")
                        .put("dashed", true)
                        .put("trend", true)
                        .putArray("x"),
                profile.doubles(TREND_S));
        Panels.marks(panel, profile.doubles(CHANGES_S)).put("label", "Change of trend");
        return panel;
    }

    static ObjectNode overlay(Row profile, Row other) {
        ObjectNode panel = axes(name(profile) + ", " + name(other), profile);
        double shift = other.text(ALIGNMENT).equals(profile.text(ALIGNMENT)) ? 0 : other.number(LATENCY_S);
        Panels.addAll(
                Panels.line(panel, "", other.doubles(SAMPLES))
                        .put("label", name(other))
                        .put("dashed", true)
                        .put("trend", true)
                        .putArray("x"),
                Arrays.stream(Waves.times(other)).map(time -> time + shift).toArray());
        return panel;
    }

    /** The tree, the elbow and the variance explained, from rows of profile_tree that begin at two clusters. */
    static List<ObjectNode> tree(List<Row> levels, int count) {
        double[] counts =
                levels.stream().mapToDouble(row -> row.number(CLUSTERS)).toArray();
        double[] heights =
                levels.stream().mapToDouble(row -> row.number(HEIGHT)).toArray();
        ObjectNode tree = Panels.panel("tree", "Tree")
                .put(
                        "cut",
                        count < 2
                                ? 1.05 * heights[0]
                                : (heights[count - 2] + (count - 1 < heights.length ? heights[count - 1] : 0)) / 2);
        for (int i = levels.size() - 1; i >= 0; i--) {
            Panels.addAll(
                    tree.withArray("merges").addArray(),
                    Stream.of(KEPT_BRANCH, JOINED_BRANCH, HEIGHT, KEPT_CLUSTER, JOINED_CLUSTER)
                            .mapToDouble(levels.get(i)::number)
                            .toArray());
        }
        List<ObjectNode> curves = List.of(
                Panels.lines(
                        "Elbow",
                        "Number of clusters",
                        "Fall in distance (a.u.)",
                        Arrays.copyOf(counts, counts.length - 1),
                        Map.of(
                                "",
                                IntStream.range(1, heights.length)
                                        .mapToDouble(i -> heights[i - 1] - heights[i])
                                        .toArray())),
                Panels.lines(
                        "Variance explained",
                        "Number of clusters",
                        "Variance explained (share)",
                        counts,
                        Map.of(
                                "",
                                levels.stream()
                                        .mapToDouble(row -> row.has(EXPLAINED_VARIANCE)
                                                ? row.number(EXPLAINED_VARIANCE)
                                                : Double.NaN)
                                        .toArray())));
        curves.forEach(panel -> Panels.marks(panel, count).put("label", "Chosen number"));
        return Stream.concat(Stream.of(tree), curves.stream()).toList();
    }

    static List<ObjectNode> hemispheres(List<Row> electrodes, List<Row> members) {
        Function<Row, List<String>> id = row -> List.of(row.text(SUBJECT), row.text(SESSION), row.text(CHANNEL));
        Map<List<String>, Integer> clusters =
                members.stream().collect(Collectors.toMap(id, row -> row.integer(CLUSTER)));
        return Stream.of(true, false)
                .map(left -> {
                    ObjectNode panel = Panels.panel("hemisphere", left ? "left hemisphere" : "right hemisphere")
                            .put("left", left);
                    ArrayNode points = panel.putArray("electrodes");
                    electrodes.stream()
                            .filter(row -> row.has(X_MM) && (row.number(X_MM) < 0) == left)
                            .forEach(row -> {
                                Panels.addAll(
                                        points.addArray(),
                                        row.number(X_MM),
                                        row.number(Y_MM),
                                        row.number(Z_MM),
                                        clusters.getOrDefault(id.apply(row), 0));
                                panel.withArray("sessions").add(Session.of(row).label());
                                panel.withArray("names").add(row.text(CHANNEL));
                            });
                    return panel;
                })
                .filter(panel -> panel.has("names"))
                .toList();
    }
}
