package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.analysis.dipoles.SourceSettings;
import dev.rolandic.head.MuCriteria;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Judges every component by the criteria for mu, whichever cluster it fell in, and describes each side's members. */
public record MuStep(MuCriteria criteria, List<Decision> decisions) implements GroupStep {
    static final List<String> SIDES = Selection.SIDES;

    @Override
    public Declaration declaration() {
        return Declaration.of("mu", 2)
                .reading(
                        Table.DECOMPOSITIONS,
                        Table.DIPOLES,
                        Table.SPECTRA,
                        Table.COMPONENT_LABELS,
                        Table.CLUSTER_MEMBERS)
                .writing(Table.MU_COMPONENTS, Table.MU_CONTRIBUTIONS, Table.MU_CLUSTERS);
    }

    @Override
    public List<Row> run(GroupData data) {
        Lake lake = data.lake();
        Set<Session> included = Set.copyOf(data.sessions());
        decisions.stream()
                .filter(decision -> included.contains(decision.sessionId()))
                .forEach(decision -> requireApplies(decision, lake));
        JavaRDD<Candidate> candidates =
                data.fromSessions(session -> candidates(lake, session)).persist(StorageLevel.MEMORY_AND_DISK());
        List<Row> rows = new ArrayList<>(candidates.map(Candidate::row).collect());
        Map<String, Row> means = ClusterMeans.describe(
                candidates
                        .filter(candidate -> candidate.verdict.accepted())
                        .map(candidate -> new Tuple2<>(side(candidate.component), candidate.component)),
                Table.MU_CLUSTERS,
                SIDES.size());
        candidates.unpersist(false);
        Map<Component.Id, Integer> clusters = ClustersStep.clusterOf(lake.read(Table.CLUSTER_MEMBERS));
        rows.forEach(row -> row.with(CLUSTER, clusters.get(Component.Id.of(row))));
        Map<Session, List<Row>> accepted =
                rows.stream().filter(row -> row.flag(ACCEPTED)).collect(Collectors.groupingBy(Session::of));
        data.sessions().forEach(session -> rows.add(contribution(session, accepted.getOrDefault(session, List.of()))));
        new TreeMap<>(means).forEach((side, mean) -> rows.add(mean.with(SIDE, side)));
        return rows;
    }

    private static Row contribution(Session session, List<Row> accepted) {
        List<List<String>> numbers = SIDES.stream()
                .map(side -> accepted.stream()
                        .filter(row -> row.text(SIDE).equals(side))
                        .map(row -> Integer.toString(row.integer(COMPONENT)))
                        .toList())
                .toList();
        return session.row(Table.MU_CONTRIBUTIONS)
                .with(LEFT_COMPONENTS, numbers.get(0).size())
                .with(LEFT_COMPONENT_IDS, String.join(" ", numbers.get(0)))
                .with(RIGHT_COMPONENTS, numbers.get(1).size())
                .with(RIGHT_COMPONENT_IDS, String.join(" ", numbers.get(1)));
    }

    /** Component numbers mean nothing once ICA has changed, so a decision made on another decomposition is refused. */
    public static void requireApplies(Decision decision, Lake lake) {
        Session session = decision.sessionId();
        Row ica = lake.read(Table.DECOMPOSITIONS, session).get(0);
        if (!ica.text(DECOMPOSITION).equals(decision.decomposition())
                || decision.component() > ica.integer(COMPONENTS)) {
            throw new InputException(
                    "mu.overrides: " + session.label() + " has no component " + decision.component() + " in "
                            + decision.decomposition()
                            + ", so the row is wrong or ICA has changed since. Run with --set mu.overrides=off, and review that subject again.");
        }
    }

    private record Candidate(Component component, String decomposition, MuCriteria.Verdict verdict)
            implements Serializable {
        Row row() {
            return Positions.withTalairach(component.row(Table.MU_COMPONENTS))
                    .from(component.dipole(), BRODMANN, RESIDUAL_VARIANCE)
                    .with(MARGIN, verdict.margin())
                    .with(DECOMPOSITION, decomposition)
                    .with(SIDE, side(component))
                    .with(ACCEPTED, verdict.accepted())
                    .with(REASON, verdict.reason());
        }
    }

    /** The components that are accepted, or worth a reviewer's look. */
    private List<Candidate> candidates(Lake lake, Session session) {
        Selection selection = new Selection(criteria, decisions, Selection.NO_LIPS);
        String decomposition = lake.read(Table.DECOMPOSITIONS, session).get(0).text(DECOMPOSITION);
        List<Row> labels = lake.read(Table.COMPONENT_LABELS, session);
        return Component.read(lake, session).stream()
                .map(component -> new Candidate(
                        component,
                        decomposition,
                        selection.judge(
                                session,
                                component.dipole(),
                                component.spectrumRow(),
                                labels.get(component.id().number() - 1))))
                .filter(candidate -> candidate.verdict.accepted() || candidate.verdict.nearMiss())
                .toList();
    }

    private static String side(Component component) {
        return Selection.side(component.dipole());
    }

    /** The accepted rows of mu_components. */
    public static List<Row> accepted(GroupData data) {
        return data.lake().read(Table.MU_COMPONENTS).stream()
                .filter(row -> row.flag(ACCEPTED))
                .toList();
    }

    @Override
    public String methods(Findings findings) {
        return ComponentMethods.mu(criteria, SourceSettings.of(findings.study()).atlas() != null)
                + (decisions.isEmpty()
                        ? ""
                        : " A reviewer decided on " + Text.count(decisions.size(), "component")
                                + " in place of these criteria.");
    }
}
