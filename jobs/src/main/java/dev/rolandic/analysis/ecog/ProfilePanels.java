package dev.rolandic.analysis.ecog;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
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
        return profile.text("shape") + (profile.flag("suppression") ? " suppression" : "");
    }

    private static ObjectNode axes(String title, Row profile) {
        ObjectNode panel = Panels.lines(
                        title,
                        "Time from " + profile.text("alignment") + " (s)",
                        "Scaled amplitude",
                        Waves.times(profile),
                        Map.of())
                .put("low", 0)
                .put("high", 1.05);
        if (profile.has("sound")) {
            Panels.addAll(panel.putArray("shade"), profile.doubles("sound"));
        }
        ObjectNode line =
                Panels.line(panel, "", profile.doubles("samples")).put("colour", profile.integer("cluster") - 1);
        if (profile.has("standard_error")) {
            // The members' standard deviation. They were chosen for being alike, so a confidence interval would not
            // cover.
            Panels.addAll(
                    line.putArray("margin"),
                    Matrices.scaled(profile.doubles("standard_error"), Math.sqrt(profile.integer("electrodes"))));
        }
        return panel;
    }

    static ObjectNode course(Row profile) {
        ObjectNode panel = axes(
                profile.integer("cluster") + ": " + shape(profile) + ", n = " + profile.integer("electrodes"), profile);
        Panels.addAll(
                Panels.line(panel, "", profile.doubles("trend"))
                        .put("dashed", true)
                        .put("trend", true)
                        .putArray("x"),
                profile.doubles("trend_s"));
        Panels.marks(panel, profile.doubles("changes_s"));
        return panel;
    }

    static ObjectNode overlay(Row profile, Row other) {
        ObjectNode panel = axes(
                profile.text("clustering") + " " + profile.integer("cluster") + ", " + other.text("clustering") + " "
                        + other.integer("cluster"),
                profile);
        double shift = other.text("alignment").equals(profile.text("alignment")) ? 0 : other.number("latency_s");
        Panels.addAll(
                Panels.line(panel, "", other.doubles("samples"))
                        .put("dashed", true)
                        .put("trend", true)
                        .putArray("x"),
                Arrays.stream(Waves.times(other)).map(time -> time + shift).toArray());
        return panel;
    }

    /** The tree, the elbow and the variance explained, from rows of profile_tree that begin at two clusters. */
    static List<ObjectNode> tree(List<Row> levels, int count) {
        double[] counts =
                levels.stream().mapToDouble(row -> row.number("clusters")).toArray();
        double[] heights =
                levels.stream().mapToDouble(row -> row.number("height")).toArray();
        ObjectNode tree = Panels.panel("tree", "Tree")
                .put(
                        "cut",
                        count < 2
                                ? 1.05 * heights[0]
                                : (heights[count - 2] + (count - 1 < heights.length ? heights[count - 1] : 0)) / 2);
        for (int i = levels.size() - 1; i >= 0; i--) {
            Panels.addAll(
                    tree.withArrayProperty("merges").addArray(),
                    Stream.of("kept_branch", "joined_branch", "height", "kept_cluster", "joined_cluster")
                            .mapToDouble(levels.get(i)::number)
                            .toArray());
        }
        List<ObjectNode> curves = List.of(
                Panels.lines(
                        "Elbow",
                        "Clusters",
                        "Fall in distance",
                        Arrays.copyOf(counts, counts.length - 1),
                        Map.of(
                                "",
                                IntStream.range(1, heights.length)
                                        .mapToDouble(i -> heights[i - 1] - heights[i])
                                        .toArray())),
                Panels.lines(
                        "Variance explained",
                        "Clusters",
                        "Share",
                        counts,
                        Map.of(
                                "",
                                levels.stream()
                                        .mapToDouble(row -> row.has("explained_variance")
                                                ? row.number("explained_variance")
                                                : Double.NaN)
                                        .toArray())));
        curves.forEach(panel -> Panels.marks(panel, count));
        return Stream.concat(Stream.of(tree), curves.stream()).toList();
    }

    static List<ObjectNode> hemispheres(List<Row> electrodes, List<Row> members) {
        Function<Row, List<String>> id = row -> List.of(row.text("subject"), row.text("session"), row.text("channel"));
        Map<List<String>, Integer> clusters =
                members.stream().collect(Collectors.toMap(id, row -> row.integer("cluster")));
        return Stream.of(true, false)
                .map(left -> {
                    ObjectNode panel = Panels.panel("hemisphere", left ? "Left hemisphere" : "Right hemisphere")
                            .put("left", left);
                    ArrayNode points = panel.putArray("electrodes");
                    electrodes.stream()
                            .filter(row -> row.has("x_mm") && (row.number("x_mm") < 0) == left)
                            .forEach(row -> Panels.addAll(
                                    points.addArray(),
                                    row.number("y_mm"),
                                    row.number("z_mm"),
                                    clusters.getOrDefault(id.apply(row), 0)));
                    return panel;
                })
                .toList();
    }
}
