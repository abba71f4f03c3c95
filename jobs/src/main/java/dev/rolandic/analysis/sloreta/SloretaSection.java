package dev.rolandic.analysis.sloreta;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.analysis.figures.FiguresAnalysis;
import dev.rolandic.head.Talairach;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import java.util.ArrayList;
import java.util.List;

/** The report's section on where sLORETA puts the mu maps. */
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
                Math.ceil(peaks.stream().mapToDouble(peak -> peak.number(DB)).reduce(1, Math::max)),
                FiguresAnalysis.drawsSlices(findings.study()));
        List<Page.Part> parts = new ArrayList<>(
                List.of(
                        new Page.Paragraph(
                                "These maps are descriptive and have no p value. The components were chosen by where their dipoles lie, so a test"
                                        + " of that place would be circular. sLORETA blurs even a point source, so a map's extent is not the source's size.")));
        for (Row peak : peaks) {
            String side = peak.text(SIDE);
            parts.add(Panels.figure(
                    "sLORETA of " + side + " mu",
                    (projections.sliced()
                                    ? "The mean power in the slices through the peak"
                                    : "The greatest mean power along each line of sight")
                            + ", in dB from each map's own mean. The diamond is the peak.",
                    List.of(projections.panel(
                            voxels.stream()
                                    .filter(voxel -> voxel.text(SIDE).equals(side))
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
                peak.text(SIDE),
                peak.integer(SUBJECTS),
                Page.position(Positions.of(peak)),
                Page.position(Talairach.fromMni(Positions.of(peak))),
                peak.has(BRODMANN) ? peak.integer(BRODMANN) : "no atlas",
                Page.fixed(peak, DB));
    }
}
