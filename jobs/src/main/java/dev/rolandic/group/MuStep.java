package dev.rolandic.group;

import dev.rolandic.head.MuCriteria;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Judges every component by the criteria for mu, whichever cluster it fell in, and describes each side's members. */
public record MuStep(MuCriteria criteria) implements GroupStep {
    static final List<String> SIDES = List.of("left", "right");

    @Override
    public String name() {
        return "mu";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Table> reads() {
        return List.of(Table.DIPOLES, Table.SPECTRA, Table.CLUSTER_MEMBERS);
    }

    @Override
    public List<Table> writes() {
        return List.of(Table.MU_COMPONENTS, Table.MU_CONTRIBUTIONS, Table.MU_CLUSTERS);
    }

    @Override
    public List<Row> run(GroupData data) {
        List<Component> candidates = data.components(
                component -> judge(component).accepted() || judge(component).nearMiss());
        Map<Component.Id, Integer> clusters = data.lake().read(Table.CLUSTER_MEMBERS).stream()
                .filter(row -> !row.flag("outlier"))
                .collect(Collectors.toMap(Component.Id::of, row -> row.integer("cluster")));
        List<Row> rows = new ArrayList<>();
        for (Component component : candidates) {
            MuCriteria.Verdict verdict = judge(component);
            rows.add(component
                    .row(Table.MU_COMPONENTS)
                    .with("side", side(component))
                    .with("accepted", verdict.accepted())
                    .with("reason", verdict.reason())
                    .with("residual_variance", component.residualVariance())
                    .with("cluster", clusters.get(component.id())));
        }
        List<Row> contributions = data.sessions().stream()
                .map(session -> session.row(Table.MU_CONTRIBUTIONS))
                .toList();
        for (String side : SIDES) {
            List<Component> members = candidates.stream()
                    .filter(component ->
                            side(component).equals(side) && judge(component).accepted())
                    .toList();
            if (!members.isEmpty()) {
                rows.add(ClusterMeans.describe(Table.MU_CLUSTERS.row().with("side", side), members));
            }
            Map<Session, List<String>> numbers = members.stream()
                    .collect(Collectors.groupingBy(
                            Component::session,
                            Collectors.mapping(
                                    member -> Integer.toString(member.id().number()), Collectors.toList())));
            for (Row row : contributions) {
                List<String> own = numbers.getOrDefault(Session.of(row), List.of());
                row.with(side + "_count", own.size()).with(side + "_components", String.join(" ", own));
            }
        }
        rows.addAll(contributions);
        return rows;
    }

    private MuCriteria.Verdict judge(Component component) {
        return criteria.judge(component.mniMm(), component.residualVariance(), component.spectrum());
    }

    private static String side(Component component) {
        return SIDES.get(component.mniMm().getX() < 0 ? 0 : 1);
    }
}
