package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.analysis.ica.Decomposition;
import dev.rolandic.analysis.ica.PlacedChannels;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.report.ScalpMaps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Every component of a session, with its map, label, dipole and spectrum.
 *
 * @param verdicts what the group steps made of them, by number
 */
record ComponentsPage(SortedMap<Integer, String> verdicts) implements SessionSection {
    static Function<Session, List<SessionSection>> all(Findings findings) {
        Map<Session, SortedMap<Integer, String>> verdicts = new HashMap<>();
        BiConsumer<Row, String> note =
                (row, text) -> verdicts.computeIfAbsent(Session.of(row), session -> new TreeMap<>())
                        .merge(row.integer(COMPONENT), text, String::concat);
        findings.rows(Table.CLUSTER_MEMBERS)
                .forEach(row -> note.accept(
                        row, (row.flag(OUTLIER) ? " Outlier of cluster " : " Cluster ") + row.integer(CLUSTER) + "."));
        findings.rows(Table.MU_COMPONENTS)
                .forEach(row -> note.accept(
                        row,
                        (row.flag(ACCEPTED) ? " Accepted as " : " Nearly ") + row.text(SIDE) + " mu: "
                                + row.text(REASON) + "."));
        return session -> List.of(new ComponentsPage(verdicts.getOrDefault(session, new TreeMap<>())));
    }

    @Override
    public List<Page.Section> build(SessionData data) {
        return data.has(Table.COMPONENTS) ? List.of(components(data)) : List.of();
    }

    private Page.Section components(SessionData data) {
        Row ica = data.rows(Table.DECOMPOSITIONS).get(0);
        List<Page.Part> parts =
                new ArrayList<>(List.of(new Page.Paragraph(Text.count(ica.integer(COMPONENTS), "component") + " from "
                        + ica.texts(CHANNEL_NAMES).size() + " channels and " + ica.value(SAMPLE_COUNT)
                        + " samples, as decomposition " + ica.text(DECOMPOSITION) + ". ICA "
                        + (ica.flag(CONVERGED) ? "converged" : "stopped") + " after " + ica.integer(ITERATIONS)
                        + " steps, at a relative gradient of " + Text.number(ica.number(GRADIENT), 2) + ".")));
        PlacedChannels placed = new PlacedChannels(Decomposition.positions(data));
        Optional<ScalpMaps> maps = placed.positions().size() < 4
                ? Optional.empty()
                : Optional.of(new ScalpMaps(placed.named(Decomposition.channels(data))));
        for (Row component : data.rows(Table.COMPONENTS)) {
            int number = component.integer(COMPONENT);
            List<ObjectNode> panels = new ArrayList<>();
            String caption = Text.percent(component.number(EXPLAINED_VARIANCE)) + " of the variance.";
            if (data.has(Table.COMPONENT_LABELS)) {
                Row label = data.rows(Table.COMPONENT_LABELS).get(number - 1);
                caption += " Labelled " + label.text(LABEL) + (label.flag(REMOVED) ? " and projected out" : "") + ": "
                        + label.text(EVIDENCE) + ".";
            }
            maps.ifPresent(scalp -> panels.add(scalp.panel(placed.pick(component.doubles(MAP)))));
            if (data.has(Table.DIPOLES)) {
                Row dipole = data.rows(Table.DIPOLES).get(number - 1);
                panels.add(Panels.dipoles(List.of(), Positions.of(dipole), new Vector3D(dipole.doubles(ORIENTATION))));
                caption += " Dipole at MNI " + Page.position(Positions.of(dipole)) + " mm"
                        + (dipole.has(BRODMANN) && dipole.integer(BRODMANN) > 0
                                ? ", in Brodmann area " + dipole.integer(BRODMANN)
                                : "")
                        + (dipole.flag(IN_BRAIN) ? "" : ", on the brain's boundary") + "; residual variance "
                        + Text.percent(dipole.number(RESIDUAL_VARIANCE)) + ".";
            }
            if (data.has(Table.SPECTRA)) {
                panels.add(Panels.spectrum(data.rows(Table.SPECTRA).get(number - 1)));
            }
            caption += verdicts.getOrDefault(number, "");
            parts.add(
                    panels.isEmpty()
                            ? new Page.Paragraph("Component " + number + ": " + caption)
                            : Panels.figure("Component " + number, caption, panels));
        }
        return new Page.Section("Independent components", parts);
    }
}
