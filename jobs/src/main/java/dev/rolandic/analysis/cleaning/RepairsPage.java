package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.erp.Electrodes;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.report.ScalpMaps;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** What the continuous stage and the ICA that cleans did to a session, with what is needed to override it. */
record RepairsPage() implements SessionSection {
    private static final int FEWEST_FOR_MAP = 4;
    private static final int MAPS_PER_FIGURE = 6;

    @Override
    public List<Page.Section> build(SessionData data) {
        List<Page.Section> sections = new ArrayList<>();
        if (data.has(Table.CLEANED_RUNS)) {
            sections.add(continuous(data));
        }
        if (data.has(Table.ARTEFACT_COMPONENTS)
                && !data.rows(Table.ARTEFACT_COMPONENTS).isEmpty()) {
            sections.add(components(data));
        }
        return sections;
    }

    private static Page.Section continuous(SessionData data) {
        List<Page.Part> parts = new ArrayList<>();
        List<Row> humming = data.rows(Table.CLEANED_RUNS).stream()
                .filter(row -> row.has(LINE_HZ))
                .toList();
        parts.add(
                humming.isEmpty()
                        ? new Page.Paragraph("No line noise was found.")
                        : new Page.Grid(
                                "Line noise, as the height of its peak in the median channel",
                                List.of("File", "Mains (Hz)", "Before (dB)", "After (dB)", "ZapLine sources", "Notch"),
                                humming.stream()
                                        .map(row -> Page.cells(
                                                row.text(FILE),
                                                Text.number(row.number(LINE_HZ)),
                                                Page.fixed(row, LINE_BEFORE_DB),
                                                Page.fixed(row, LINE_AFTER_DB),
                                                row.integer(COMPONENTS),
                                                row.flag(NOTCHED) ? "yes" : "no"))
                                        .toList()));
        List<Row> segments = data.rows(Table.BAD_SEGMENTS);
        parts.add(
                segments.isEmpty()
                        ? new Page.Paragraph("No segment is bad.")
                        : new Page.Grid(
                                "Bad segments",
                                List.of("File", "Onset (s)", "Duration (s)", "Why"),
                                segments.stream()
                                        .map(row -> Page.cells(
                                                row.text(FILE),
                                                Page.fixed(row, ONSET_S),
                                                Page.fixed(row, DURATION_S),
                                                row.text(REASON)))
                                        .toList()));
        return new Page.Section("Line noise and bad segments", parts);
    }

    private static Page.Section components(SessionData data) {
        Row fit = data.rows(Table.ARTEFACT_FITS).get(0);
        List<Row> all = data.rows(Table.ARTEFACT_COMPONENTS);
        Optional<Row> applied = data.has(Table.EPOCH_CLEANING)
                ? Optional.of(data.rows(Table.EPOCH_CLEANING).get(0))
                : Optional.empty();
        List<Page.Part> parts = new ArrayList<>(List.of(new Page.Paragraph(
                (fit.text(METHOD).equals(ArtefactIcaStep.ICA) ? "ICA gave " : "Regression on the EOG gave ")
                        + Text.count(all.size(), "component")
                        + ", as decomposition " + fit.text(DECOMPOSITION) + "."
                        + applied.filter(row -> row.has(VARIANCE_REMOVED))
                                .map(row -> " The corrections removed " + Text.percent(row.number(VARIANCE_REMOVED))
                                        + " of the kept epochs' variance.")
                                .orElse(""))));
        List<String> names = fit.texts(CHANNEL_NAMES);
        Map<String, Vector3D> positions = new LinkedHashMap<>();
        data.rows(Table.CHANNEL_TESTS).stream()
                .filter(row -> row.has(POSITION) && names.contains(row.text(CHANNEL)))
                .forEach(row -> positions.put(row.text(CHANNEL), new Vector3D(row.doubles(POSITION)).normalize()));
        Optional<ScalpMaps> maps = positions.size() < FEWEST_FOR_MAP
                ? Optional.empty()
                : Optional.of(new ScalpMaps(
                        new Electrodes(List.copyOf(positions.keySet()), List.copyOf(positions.values()))));
        Predicate<Row> removed =
                row -> applied.map(own -> own.texts(REMOVED_NUMBERS).contains(String.valueOf(row.integer(COMPONENT))))
                        .orElse(row.flag(ARTEFACT));
        maps.ifPresent(scalp -> Stream.of(true, false).forEach(gone -> {
            List<ObjectNode> panels = all.stream()
                    .filter(row -> removed.test(row) == gone)
                    .map(row -> scalp.panel(Descriptive.centred(positions.keySet().stream()
                                    .mapToDouble(name -> row.floats(MAP)[names.indexOf(name)])
                                    .toArray()))
                            .put("title", row.integer(COMPONENT) + ": " + row.text(LABEL)))
                    .toList();
            for (int from = 0; from < panels.size(); from += MAPS_PER_FIGURE) {
                parts.add(Panels.figure(
                        gone ? "Removed components" : "Kept components",
                        "The maps are on the average reference.",
                        panels.subList(from, Math.min(panels.size(), from + MAPS_PER_FIGURE))));
            }
        }));
        parts.add(new Page.Grid(
                "",
                List.of("Component", "Variance", "Label", "Decision", "Evidence"),
                all.stream()
                        .map(row -> Page.cells(
                                row.integer(COMPONENT),
                                row.has(EXPLAINED_VARIANCE) ? Text.percent(row.number(EXPLAINED_VARIANCE)) : "",
                                row.text(LABEL),
                                (removed.test(row) ? "removed" : "kept")
                                        + (removed.test(row) == row.flag(ARTEFACT) ? "" : " by clean.overrides"),
                                row.text(EVIDENCE)))
                        .toList()));
        return new Page.Section("Artefact components", parts);
    }
}
