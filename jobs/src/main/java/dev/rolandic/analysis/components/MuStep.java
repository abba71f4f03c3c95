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
import java.util.stream.Collectors;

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
        List<Candidate> candidates = data.sessions().isEmpty()
                ? List.of()
                : data.fromSessions(session -> candidates(lake, session)).collect();
        decisions.stream()
                .filter(decision -> data.sessions().contains(id(decision).session()))
                .forEach(decision -> requireApplies(decision, data.lake()));
        Map<Component.Id, Integer> clusters = ClustersStep.clusterOf(data.lake().read(Table.CLUSTER_MEMBERS));
        List<Row> rows = new ArrayList<>();
        for (Candidate candidate : candidates) {
            Component component = candidate.component;
            MuCriteria.Verdict verdict = candidate.verdict;
            rows.add(Positions.withTalairach(component.row(Table.MU_COMPONENTS))
                    .from(component.dipole(), BRODMANN)
                    .with(MARGIN, verdict.margin())
                    .with(DECOMPOSITION, candidate.decomposition)
                    .with(SIDE, side(component))
                    .with(ACCEPTED, verdict.accepted())
                    .with(REASON, verdict.reason())
                    .with(RESIDUAL_VARIANCE, component.residualVariance())
                    .with(CLUSTER, clusters.get(component.id())));
        }
        List<Row> contributions = data.sessions().stream()
                .map(session -> session.row(Table.MU_CONTRIBUTIONS))
                .toList();
        for (String side : SIDES) {
            List<Component> members = candidates.stream()
                    .filter(candidate -> side(candidate.component).equals(side) && candidate.verdict.accepted())
                    .map(Candidate::component)
                    .toList();
            if (!members.isEmpty()) {
                rows.add(ClusterMeans.describe(Table.MU_CLUSTERS.row().with(SIDE, side), members));
            }
            Map<Session, List<String>> numbers = members.stream()
                    .collect(Collectors.groupingBy(
                            Component::session,
                            Collectors.mapping(
                                    member -> Integer.toString(member.id().number()), Collectors.toList())));
            for (Row row : contributions) {
                List<String> own = numbers.getOrDefault(Session.of(row), List.of());
                boolean left = side.equals(SIDES.get(0));
                row.with(left ? LEFT_COMPONENTS : RIGHT_COMPONENTS, own.size())
                        .with(left ? LEFT_COMPONENT_IDS : RIGHT_COMPONENT_IDS, String.join(" ", own));
            }
        }
        rows.addAll(contributions);
        return rows;
    }

    /** Component numbers mean nothing once ICA has changed, so a decision made on another decomposition is refused. */
    public static void requireApplies(Decision decision, Lake lake) {
        Session session = id(decision).session();
        Row ica = lake.read(Table.DECOMPOSITIONS, session).get(0);
        if (!ica.text(DECOMPOSITION).equals(decision.decomposition())
                || decision.component() > ica.integer(COMPONENTS)) {
            throw new InputException(
                    "mu.overrides: " + session.label() + " has no component " + decision.component() + " in "
                            + decision.decomposition()
                            + ", so the row is wrong or ICA has changed since. Run with --set mu.overrides=off, and review that subject again.");
        }
    }

    private static Component.Id id(Decision decision) {
        return new Component.Id(decision.sessionId(), decision.component());
    }

    private record Candidate(Component component, String decomposition, MuCriteria.Verdict verdict)
            implements Serializable {}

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
