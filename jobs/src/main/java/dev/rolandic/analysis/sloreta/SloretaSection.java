package dev.rolandic.analysis.sloreta;

import dev.rolandic.Text;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The first page's section on where sLORETA puts the mu maps. */
final class SloretaSection {
    private static final String HEADING = "sLORETA";

    private SloretaSection() {}

    static Page.Section build(Findings findings) {
        List<Row> peaks = findings.rows(Table.SLORETA_PEAKS);
        if (peaks.isEmpty()) {
            return new Page.Section(
                    HEADING, List.of(new Page.Paragraph("No component is mu, so there is nothing to localise.")));
        }
        SloretaSettings settings = SloretaSettings.of(findings.study());
        List<Row> voxels = findings.rows(Table.SLORETA);
        Projections projections = new Projections(
                settings.gridMm(),
                Math.ceil(peaks.stream().mapToDouble(peak -> peak.number("db")).reduce(1, Math::max)));
        List<Page.Part> parts = new ArrayList<>(
                List.of(
                        new Page.Paragraph(
                                "These maps are descriptive and have no p value. The components were chosen by where their dipoles lie, so a test"
                                        + " of that place would be circular. sLORETA blurs even a point source, so a map's extent is not the source's size.")));
        for (Row peak : peaks) {
            String side = peak.text("side");
            parts.add(Panels.figure(
                    "sLORETA of " + side + " mu",
                    "The greatest mean power along each line of sight, in dB from each map's own mean. The diamond is the peak.",
                    List.of(projections.panel(
                            voxels.stream()
                                    .filter(voxel -> voxel.text("side").equals(side))
                                    .toList(),
                            peak))));
        }
        parts.add(new Page.Grid(
                "The peak of each side",
                List.of("Side", "Subjects", "MNI (mm)", "Talairach (mm)", "Brodmann area", "dB"),
                peaks.stream().map(SloretaSection::cells).toList()));
        return new Page.Section(HEADING, parts);
    }

    private static List<Page.Cell> cells(Row peak) {
        return Page.cells(
                peak.text("side"),
                peak.integer("subjects"),
                Page.position(Positions.of(peak)),
                Stream.of("x", "y", "z")
                        .map(axis -> Text.fixed(peak.number("talairach_" + axis + "_mm"), 0))
                        .collect(Collectors.joining(", ")),
                peak.has("brodmann") ? peak.integer("brodmann") : "no atlas",
                Page.fixed(peak, "db"));
    }
}
