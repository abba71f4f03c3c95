package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.SessionData;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Clusters all dipoles, in the brain or not, and finds each session's lip component by what it explains of the EMG. */
public record EmgStep(ClusterSettings settings, double lipShare, long seed) implements GroupStep {

    private record Member(Component component, double share) implements Serializable {}

    @Override
    public Declaration declaration() {
        return Declaration.of("emg", 2)
                .reading(Stream.concat(
                                Stream.of(Table.CHANNELS, Table.DECOMPOSITIONS, Table.COMPONENTS),
                                new ClustersStep(settings, seed).reads().stream())
                        .toList())
                .writing(Table.EMG_CLUSTER_MEMBERS, Table.EMG_CLUSTERS, Table.LIP_COMPONENTS, Table.LIP_CLUSTER);
    }

    @Override
    public List<Row> run(GroupData data) {
        List<Row> rows = new ArrayList<>(
                new ClustersStep(settings, seed).cluster(data, Table.EMG_CLUSTER_MEMBERS, Table.EMG_CLUSTERS));
        Map<Component.Id, Integer> clusters = ClustersStep.clusterOf(rows.stream()
                .filter(row -> row.table() == Table.EMG_CLUSTER_MEMBERS)
                .toList());
        Lake lake = data.lake();
        JavaRDD<Member> lips = data.fromSessions(session ->
                        Selection.lip(new SessionData(lake, session), lipShare).stream()
                                .map(lip ->
                                        new Member(Component.read(lake, session).get(lip.component() - 1), lip.share()))
                                .toList())
                .cache();
        lips.map(lip -> lip.component
                        .row(Table.LIP_COMPONENTS)
                        .with(EMG_SHARE, lip.share)
                        .with(RESIDUAL_VARIANCE, lip.component.residualVariance()))
                .collect()
                .forEach(row -> rows.add(row.with(CLUSTER, clusters.get(Component.Id.of(row)))));
        ClusterMeans.describe(lips.map(lip -> new Tuple2<>(Selection.LIP, lip.component)), Table.LIP_CLUSTER, 1)
                .forEach((side, mean) -> rows.add(mean.with(SIDE, side)));
        lips.unpersist(false);
        return rows;
    }

    @Override
    public String methods(Findings findings) {
        return findings.rows(Table.LIP_COMPONENTS).isEmpty()
                ? ""
                : "A subject's lip component was the one that explained most of the EMG, if that was at least "
                        + Text.percent(lipShare) + ". All dipoles with a residual variance of at most "
                        + Text.percent(settings.residualVariance()) + " were clustered a second time.";
    }
}
