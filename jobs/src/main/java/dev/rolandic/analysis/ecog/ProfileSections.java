package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.format.responses.ResponseFile;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The clusters of intracranial time courses: their trends, tree, places and links. */
final class ProfileSections {
    private static final int PANELS_PER_FIGURE = 4;
    private static final Map<String, String> HEADINGS = Map.of(
            EnvelopesStep.STIMULUS,
            "Aligned on the stimulus",
            EnvelopesStep.VOICE,
            "Aligned on the voice",
            ProfilesStep.ANATOMICAL,
            "Anatomically constrained");

    private final Lake lake;
    private final boolean tested;
    private final List<Row> electrodes;
    private final List<Row> profiles;
    private final List<Row> relations;

    ProfileSections(Findings findings) {
        lake = findings.lake();
        tested = !ImportedResponses.of(findings.study()).isOn()
                && ProfileSettings.of(findings.study()).rule() != ProfileSettings.Rule.ALL;
        electrodes = lake.read(Table.ELECTRODES);
        profiles = lake.read(Table.PROFILES);
        relations = lake.read(Table.PROFILE_RELATIONS);
    }

    private String responding() {
        return tested
                ? electrodes.stream().filter(row -> row.flag(RESPONSIVE)).count() + " of "
                        + Text.count(electrodes.size(), "good contact") + " respond."
                : "All " + Text.count(electrodes.size(), "contact")
                        + " are clustered, with no test of whether they respond.";
    }

    /** How many contacts respond, and when each clustering's clusters peak. */
    List<String> sentences() {
        return Stream.concat(
                        Stream.of(responding()),
                        Row.groups(
                                        profiles.stream()
                                                .filter(row -> row.flag(CANONICAL)
                                                        && !row.text(CLUSTERING).equals(ProfilesStep.ANATOMICAL))
                                                .toList(),
                                        CLUSTERING,
                                        ALIGNMENT)
                                .stream()
                                .filter(own -> own.get(0)
                                        .text(CLUSTERING)
                                        .equals(own.get(0).text(ALIGNMENT)))
                                .map(own ->
                                        HEADINGS.get(own.get(0).text(CLUSTERING)) + ", the canonical clusters peak at "
                                                + Text.series(own.stream()
                                                        .map(row -> Text.fixed(row.number(PEAK_S), 2) + " s ("
                                                                + Text.count(row.integer(ELECTRODES), "contact") + ")")
                                                        .toList())
                                                + "."))
                .toList();
    }

    List<Page.Section> build() {
        List<Row> clusterings = lake.read(Table.CLUSTERINGS);
        List<Page.Part> overview = new ArrayList<>(List.of(new Page.Paragraph(responding())));
        overview.addAll(keptByKalman());
        if (!clusterings.isEmpty()) {
            overview.add(new Page.Grid(
                    "k-means is the baseline, with as many clusters. Agreement with it is the adjusted Rand index.",
                    List.of(
                            "Clustering",
                            "Clusters",
                            "Elbow",
                            "Variance explained",
                            "By k-means",
                            "Agreement",
                            "Spread (mm)"),
                    clusterings.stream()
                            .map(row -> Page.cells(
                                    HEADINGS.get(row.text(CLUSTERING)),
                                    row.value(CLUSTERS),
                                    row.value(ELBOW),
                                    Page.fixed(row, EXPLAINED_VARIANCE),
                                    Page.fixed(row, KMEANS_EXPLAINED_VARIANCE),
                                    Page.fixed(row, KMEANS_AGREEMENT),
                                    row.has(SPREAD_MM) ? Text.fixed(row.number(SPREAD_MM), 1) : ""))
                            .toList()));
        }
        overview.addAll(jointProfiles());
        overview.addAll(
                overlays(
                        "same profile",
                        "The two alignments",
                        "Clusters that show the same profile. The voice-aligned one is dashed, and shifted by the mean latency. The mean sound envelope is grey."));
        return Stream.concat(
                        Stream.of(new Page.Section("Time courses", overview)),
                        clusterings.stream().map(this::section))
                .toList();
    }

    private List<Page.Part> keptByKalman() {
        List<String> counts = Stream.of(EnvelopesStep.STIMULUS, EnvelopesStep.VOICE)
                .filter(alignment -> electrodes.stream().anyMatch(row -> row.has(ElectrodeSet.flagOf(alignment))))
                .map(alignment -> electrodes.stream()
                                .filter(row -> row.flag(ElectrodeSet.flagOf(alignment)))
                                .count() + " aligned on the " + alignment)
                .toList();
        return counts.isEmpty()
                ? List.of()
                : List.of(
                        new Page.Paragraph(
                                "The Kalman rule keeps " + Text.series(counts)
                                        + ". It is no significance test: it misses small responses, and with few trials it passes noise."));
    }

    private List<Page.Part> jointProfiles() {
        List<Row> numbered =
                profiles.stream().filter(row -> row.has(JOINT_PROFILE)).toList();
        List<List<Row>> joint = Row.groups(numbered, JOINT_PROFILE);
        return joint.isEmpty()
                ? List.of()
                : List.of(new Page.Grid(
                        "Clustered together, the " + Text.count(numbered.size(), "canonical cluster")
                                + " of the two alignments show " + Text.count(joint.size(), "profile") + ".",
                        List.of("Profile", "Cluster on the stimulus", "Cluster on the voice"),
                        joint.stream()
                                .map(rows -> Page.cells(
                                        rows.get(0).value(JOINT_PROFILE),
                                        clusterIn(rows, EnvelopesStep.STIMULUS),
                                        clusterIn(rows, EnvelopesStep.VOICE)))
                                .toList()));
    }

    private static String clusterIn(List<Row> rows, String clustering) {
        return of(rows, clustering).stream()
                .map(row -> Integer.toString(row.integer(CLUSTER)))
                .collect(Collectors.joining());
    }

    private static List<Row> of(List<Row> rows, Object clustering) {
        return rows.stream()
                .filter(row -> clustering.equals(row.value(CLUSTERING)))
                .toList();
    }

    private Page.Section section(Row clustering) {
        String name = clustering.text(CLUSTERING);
        String heading = requireNonNull(HEADINGS.get(name));
        List<Row> own = of(profiles, name);
        boolean named = electrodes.stream().anyMatch(row -> !row.text(SUBJECT).equals(ResponseFile.NOBODY));
        List<Page.Part> parts = new ArrayList<>();
        parts.addAll(figures(
                heading,
                "Canonical clusters with one standard deviation of their electrodes, their trend (dashed) and the Kalman filter's change points (dotted)"
                        + (own.get(0).has(SOUND) ? ", over the mean sound envelope." : "."),
                own.stream()
                        .filter(row -> row.flag(CANONICAL))
                        .map(ProfilePanels::course)
                        .toList()));
        parts.add(new Page.Grid(
                "Times are in ms, and rates in scaled amplitude per second. Fit is the share of variance that the trend explains. A cluster in brackets is not canonical. Straight lines give a rounded peak a plateau, and a fall that the window cuts off looks too fast, so check each shape against its curve.",
                List.of(
                        "Cluster",
                        "Electrodes",
                        "Subjects",
                        "Stability",
                        "Shape",
                        "Onset",
                        "Peak",
                        "Plateau ends",
                        "End",
                        "Onset rate",
                        "Offset rate",
                        "Fit"),
                own.stream()
                        .map(row -> Page.cells(
                                row.flag(CANONICAL) ? row.value(CLUSTER) : "(" + row.value(CLUSTER) + ")",
                                row.value(ELECTRODES),
                                named ? row.value(SUBJECTS) : "",
                                Page.fixed(row, STABILITY),
                                ProfilePanels.shape(row),
                                milliseconds(row, ONSET_S),
                                milliseconds(row, PEAK_S),
                                milliseconds(row, PLATEAU_END_S),
                                milliseconds(row, END_S),
                                Page.fixed(row, ONSET_RATE),
                                Page.fixed(row, OFFSET_RATE),
                                Page.fixed(row, EXPLAINED_VARIANCE)))
                        .toList()));
        Row.groups(
                        of(relations, name).stream()
                                .filter(row -> !row.has(SHARED_ELECTRODES))
                                .toList(),
                        RELATION)
                .forEach(rows -> parts.add(new Page.Paragraph(Map.of(
                                        "like shape",
                                        "Clusters of like shape: ",
                                        "ends with",
                                        "Clusters that fall at the same time and rate: ")
                                .getOrDefault(
                                        rows.get(0).text(RELATION),
                                        "Pairs in which the first cluster falls as fast as the second rises: ")
                        + rows.stream()
                                .map(row -> row.value(CLUSTER) + " and " + row.value(OTHER_CLUSTER))
                                .collect(Collectors.joining("; "))
                        + ".")));
        if (name.equals(ProfilesStep.ANATOMICAL)) {
            parts.addAll(overlays(
                    "lies within",
                    "Constrained and unconstrained",
                    "Each constrained cluster, with the unconstrained one that holds most of it dashed."));
        }
        List<Row> tree = of(lake.read(Table.PROFILE_TREE), name);
        if (tree.size() > 1) {
            parts.add(Panels.figure(
                    heading + ": tree",
                    "The top of the tree, cut into " + Text.count(clustering.integer(CLUSTERS), "cluster")
                            + ". After the cut, Ward's method moves electrodes to their nearest centroid, so a branch may carry its neighbour's number.",
                    ProfilePanels.tree(tree, clustering.integer(CLUSTERS))));
        }
        parts.addAll(ProfilePanels.places(heading, electrodes, of(lake.read(Table.PROFILE_MEMBERS), name)));
        Row.groups(of(lake.read(Table.PROFILE_COUNTS), name), COUNTED_BY).stream()
                .filter(rows -> named || !rows.get(0).text(COUNTED_BY).equals("subject"))
                .forEach(rows -> parts.add(counts(rows, clustering.integer(CLUSTERS))));
        return new Page.Section(heading, parts);
    }

    private static String milliseconds(Row row, Field.OfNumber column) {
        return row.has(column) ? Text.fixed(1000 * row.number(column), 0) : "";
    }

    private static List<Page.Figure> figures(String title, String caption, List<ObjectNode> panels) {
        return IntStream.iterate(0, from -> from < panels.size(), from -> from + PANELS_PER_FIGURE)
                .mapToObj(from -> Panels.figure(
                        title, caption, panels.subList(from, Math.min(panels.size(), from + PANELS_PER_FIGURE))))
                .toList();
    }

    private List<Page.Figure> overlays(String relation, String title, String caption) {
        return figures(
                title,
                caption,
                relations.stream()
                        .filter(link -> link.text(RELATION).equals(relation))
                        .map(link -> List.of(
                                profile(link.text(CLUSTERING), link.integer(CLUSTER)),
                                profile(link.text(OTHER_CLUSTERING), link.integer(OTHER_CLUSTER))))
                        .filter(pair -> pair.get(0).flag(CANONICAL))
                        .map(pair -> ProfilePanels.overlay(pair.get(0), pair.get(1)))
                        .toList());
    }

    private Row profile(String clustering, int cluster) {
        return of(profiles, clustering).stream()
                .filter(row -> row.integer(CLUSTER) == cluster)
                .findFirst()
                .orElseThrow();
    }

    private static Page.Grid counts(List<Row> rows, int clusters) {
        return new Page.Grid(
                "Electrodes in each cluster, by " + rows.get(0).text(COUNTED_BY),
                Stream.concat(Stream.of(""), IntStream.rangeClosed(1, clusters).mapToObj(Integer::toString))
                        .toList(),
                Row.groups(
                                rows.stream()
                                        .sorted(Comparator.comparing(row -> row.text(NAME)))
                                        .toList(),
                                NAME)
                        .stream()
                        .map(own -> Page.cells(Stream.concat(
                                        Stream.of(own.get(0).text(NAME)),
                                        IntStream.rangeClosed(1, clusters)
                                                .mapToObj(k -> own.stream()
                                                        .filter(row -> row.integer(CLUSTER) == k)
                                                        .mapToInt(row -> row.integer(ELECTRODES))
                                                        .sum()))
                                .toArray()))
                        .toList());
    }
}
