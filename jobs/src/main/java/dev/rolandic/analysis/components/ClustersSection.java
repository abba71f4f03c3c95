package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.report.ScalpMaps;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The k-means clusters of components, and the figure that shows any one cluster. */
public final class ClustersSection {
    /** Besides those that hold mu. Clusters are numbered by their subjects. */
    private static final int MAX_DRAWN = 24;

    private ClustersSection() {}

    static Page.Section build(Findings findings, ScalpMaps maps) {
        Lake lake = findings.lake();
        List<Row> members = lake.read(Table.CLUSTER_MEMBERS);
        List<Row> mu = findings.has(Table.MU_CLUSTERS)
                ? lake.read(Table.MU_COMPONENTS).stream()
                        .filter(row -> row.flag(ACCEPTED) && row.has(CLUSTER))
                        .toList()
                : List.of();
        List<Page.Part> parts = new ArrayList<>(
                List.of(
                        new Page.Paragraph(
                                Text.count(members.size(), "component") + " with a residual variance of at most "
                                        + Text.percent(ClusterSettings.of(findings.study())
                                                .residualVariance()) + " were clustered; "
                                        + members.stream()
                                                .filter(row -> row.flag(OUTLIER))
                                                .count()
                                        + " of them lie outside every cluster. A cluster's stability is its overlap with its best match when people are drawn again; under 0.5 it dissolves.")));
        List<Row> clusters = lake.read(Table.CLUSTERS);
        if (clusters.size() > MAX_DRAWN) {
            parts.add(new Page.Paragraph("The " + MAX_DRAWN
                    + " with the most subjects are drawn, and any that holds mu. tables/clusters.csv has all "
                    + clusters.size() + "."));
        }
        for (Row cluster : clusters) {
            int number = cluster.integer(CLUSTER);
            String holds = mu.stream()
                    .filter(row -> row.integer(CLUSTER) == number)
                    .collect(Collectors.groupingBy(row -> row.text(SIDE), TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .map(side -> " Holds " + Text.count(side.getValue(), side.getKey() + " mu component") + ".")
                    .collect(Collectors.joining());
            if (number > MAX_DRAWN && holds.isEmpty()) {
                continue;
            }
            parts.add(figure(
                    "Cluster " + number,
                    cluster,
                    members.stream()
                            .filter(row -> row.integer(CLUSTER) == number && !row.flag(OUTLIER))
                            .toList(),
                    maps,
                    (cluster.has(STABILITY) ? " Stability " + Page.fixed(cluster, STABILITY) + "." : "") + holds));
        }
        return new Page.Section("Clusters", parts);
    }

    /** The mean map, the dipoles and the mean spectrum of a row of clusters or mu_clusters. */
    public static Page.Figure figure(String title, Row cluster, List<Row> members, ScalpMaps maps, String more) {
        String caption = Text.count(cluster.integer(COMPONENTS), "component") + " from "
                + Text.count(cluster.integer(SUBJECTS), "subject") + ". Mean dipole (diamond) at MNI "
                + Page.position(Positions.of(cluster)) + " mm; mean residual variance "
                + Text.percent(cluster.number(RESIDUAL_VARIANCE))
                + "." + more;
        return Panels.figure(
                title,
                caption,
                List.of(
                        maps.panel(cluster.doubles(MAP)),
                        Panels.dipoles(
                                List.of(members.stream().map(Positions::of).toList()),
                                Positions.of(cluster),
                                Vector3D.ZERO),
                        Panels.spectrum(cluster)));
    }
}
