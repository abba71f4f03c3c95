package dev.rolandic.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Fingerprint;
import dev.rolandic.subject.Outcome;
import dev.rolandic.subject.PlacedChannels;
import dev.rolandic.subject.SubjectData;
import java.io.Serializable;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * One session's page: what was dropped, how ICA went, and every component.
 *
 * @param verdicts what the group steps made of its components, by number
 */
record SubjectPage(String studyName, Outcome outcome, SortedMap<Integer, String> verdicts) implements Serializable {

    static List<SubjectPage> all(Findings findings) {
        Map<Session, SortedMap<Integer, String>> verdicts = new HashMap<>();
        BiConsumer<Row, String> note =
                (row, text) -> verdicts.computeIfAbsent(Session.of(row), session -> new TreeMap<>())
                        .merge(row.integer("component"), text, String::concat);
        if (findings.steps().contains("clusters")) {
            findings.lake()
                    .read(Table.CLUSTER_MEMBERS)
                    .forEach(row -> note.accept(
                            row,
                            (row.flag("outlier") ? " Outlier of cluster " : " Cluster ") + row.integer("cluster")
                                    + "."));
        }
        if (findings.steps().contains("mu")) {
            findings.lake()
                    .read(Table.MU_COMPONENTS)
                    .forEach(row -> note.accept(
                            row,
                            (row.flag("accepted") ? " Accepted as " : " Nearly ") + row.text("side") + " mu: "
                                    + row.text("reason") + "."));
        }
        return findings.outcomes().stream()
                .map(outcome -> new SubjectPage(
                        findings.study().name(), outcome, verdicts.getOrDefault(outcome.session(), new TreeMap<>())))
                .toList();
    }

    private static String fileName(Session session) {
        return "subject-" + session.slug() + ".html";
    }

    static Page.Cell link(Session session) {
        return new Page.Cell(session.label(), URLEncoder.encode(fileName(session), UTF_8));
    }

    String fileName() {
        return fileName(outcome.session());
    }

    String fingerprint() {
        return Fingerprint.of(List.of(
                studyName, outcome.status(), outcome.reason(), outcome.current(), outcome.warnings(), verdicts));
    }

    private boolean has(Table table) {
        return outcome.current().containsKey(table);
    }

    Page build(Lake lake) {
        SubjectData data = new SubjectData(lake, outcome.session());
        List<Page.Part> status = new ArrayList<>();
        status.add(
                outcome.status() == Outcome.Status.INCLUDED
                        ? new Page.Paragraph("Included in the group results.")
                        : new Page.Caution("Not included (" + Text.label(outcome.status())
                                + (outcome.step().isEmpty() ? "" : " in " + outcome.step()) + "): "
                                + outcome.reason()));
        outcome.warnings().forEach(warning -> status.add(new Page.Caution(warning + ".")));
        List<Page.Section> sections = new ArrayList<>(List.of(new Page.Section("Status", status)));
        if (has(Table.TRIALS)) {
            sections.addAll(List.of(channels(data), epochs(data)));
        }
        if (has(Table.SOUND) && !data.rows(Table.SOUND).isEmpty()) {
            sections.add(VoiceSection.build(data));
        }
        if (has(Table.FNIRS)) {
            sections.add(NirsSection.build(data, has(Table.FNIRS_RESPONSE)));
        }
        if (has(Table.COMPONENTS)) {
            sections.add(components(data));
        }
        return new Page(outcome.session().label(), studyName, true, sections);
    }

    private static Page.Section channels(SubjectData data) {
        List<Row> dropped = data.rows(Table.CHANNELS).stream()
                .filter(row -> !row.text("status").equals("good"))
                .toList();
        List<Page.Part> parts = new ArrayList<>();
        parts.add(new Page.Grid(
                "",
                List.of("File", "Format", "Rate (Hz)", "Duration (s)"),
                data.rows(Table.RECORDINGS).stream()
                        .map(row -> Page.cells(
                                row.text("file"),
                                row.text("format"),
                                Text.number(row.number("sampling_rate_hz")),
                                Text.fixed(row.number("duration_s"), 1)))
                        .toList()));
        parts.add(new Page.Paragraph(data.rows(Table.CHANNELS).size() - dropped.size() + " of "
                + Text.count(data.rows(Table.CHANNELS).size(), "channel") + " are good. Positions: "
                + data.rows(Table.RECORDINGS).get(0).text("positions") + "."));
        if (!dropped.isEmpty()) {
            parts.add(new Page.Grid(
                    "",
                    List.of("Channel", "Status", "Why"),
                    dropped.stream()
                            .map(row -> Page.cells(
                                    row.text("channel"),
                                    row.text("status") + (row.flag("interpolated") ? ", interpolated" : ""),
                                    row.value("reason")))
                            .toList()));
        }
        return new Page.Section("Recordings and channels", parts);
    }

    private static Page.Section epochs(SubjectData data) {
        List<Page.Part> parts = new ArrayList<>();
        parts.add(new Page.Grid(
                "",
                List.of("Condition", "Event codes", "Events", "Kept"),
                data.rows(Table.TRIALS).stream()
                        .collect(Collectors.groupingBy(row -> row.text("condition"), TreeMap::new, Collectors.toList()))
                        .entrySet()
                        .stream()
                        .map(own -> Page.cells(
                                own.getKey(),
                                Text.list(own.getValue().stream()
                                        .map(row -> row.text("event"))
                                        .distinct()
                                        .toList()),
                                own.getValue().size(),
                                own.getValue().stream()
                                        .filter(row -> row.flag("kept"))
                                        .count()))
                        .toList()));
        List<Row> dropped = data.rows(Table.TRIALS).stream()
                .filter(row -> !row.flag("kept"))
                .toList();
        if (!dropped.isEmpty()) {
            parts.add(new Page.Grid(
                    "Dropped epochs",
                    List.of("Epoch", "Condition", "File", "Onset (s)", "Why"),
                    dropped.stream()
                            .map(row -> Page.cells(
                                    row.integer("epoch"),
                                    row.text("condition"),
                                    row.text("file"),
                                    Text.fixed(row.number("onset_s"), 2),
                                    row.value("reason")))
                            .toList()));
        }
        return new Page.Section("Epochs", parts);
    }

    private Page.Section components(SubjectData data) {
        Row ica = data.rows(Table.DECOMPOSITIONS).get(0);
        List<Page.Part> parts =
                new ArrayList<>(List.of(new Page.Paragraph(Text.count(ica.integer("components"), "component") + " from "
                        + ica.texts("channel_names").size() + " channels and " + ica.value("sample_count")
                        + " samples, as decomposition " + ica.text("decomposition") + ". ICA "
                        + (ica.flag("converged") ? "converged" : "stopped") + " after " + ica.integer("iterations")
                        + " steps, at a relative gradient of " + Text.number(ica.number("gradient"), 2) + ".")));
        PlacedChannels placed = new PlacedChannels(data.icaSites());
        Optional<ScalpMaps> maps =
                placed.sites().size() < 4 ? Optional.empty() : Optional.of(new ScalpMaps(placed.sites()));
        for (Row component : data.rows(Table.COMPONENTS)) {
            int number = component.integer("component");
            List<ObjectNode> panels = new ArrayList<>();
            String caption = Text.percent(component.number("explained_variance")) + " of the variance.";
            if (has(Table.COMPONENT_LABELS)) {
                Row label = data.rows(Table.COMPONENT_LABELS).get(number - 1);
                caption += " Labelled " + label.text("label") + (label.flag("removed") ? " and projected out" : "")
                        + ": " + label.text("evidence") + ".";
            }
            maps.ifPresent(scalp -> panels.add(scalp.panel(placed.pick(component.doubles("map")))));
            if (has(Table.DIPOLES)) {
                Row dipole = data.rows(Table.DIPOLES).get(number - 1);
                panels.add(
                        Panels.dipoles(List.of(), Positions.of(dipole), new Vector3D(dipole.doubles("orientation"))));
                caption += " Dipole at MNI " + Page.position(Positions.of(dipole)) + " mm"
                        + (dipole.has("brodmann") && dipole.integer("brodmann") > 0
                                ? ", in Brodmann area " + dipole.integer("brodmann")
                                : "")
                        + (dipole.flag("in_brain") ? "" : ", on the brain's boundary") + "; residual variance "
                        + Text.percent(dipole.number("residual_variance")) + ".";
            }
            if (has(Table.SPECTRA)) {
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
