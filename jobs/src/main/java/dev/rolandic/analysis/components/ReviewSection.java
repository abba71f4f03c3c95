package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.rolandic.Text;
import dev.rolandic.analysis.dipoles.SourceSettings;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionPage;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.report.ScalpMaps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Lets a reviewer accept or reject components, the closest calls first, and save the table for mu.overrides. */
final class ReviewSection {
    private static final int MAX_DRAWN = 24;
    private static final int MAX_CASES = 300;

    private ReviewSection() {}

    private static boolean isBorderline(Row component) {
        return !component.flag(ACCEPTED) || component.number(MARGIN) < 1;
    }

    static Page.Section build(Findings findings, ScalpMaps maps) {
        List<Row> components = findings.rows(Table.MU_COMPONENTS).stream()
                .sorted(Comparator.comparing((Row row) -> !isBorderline(row))
                        .thenComparingDouble(row -> Math.abs(row.number(MARGIN))))
                .toList();
        long borderline =
                components.stream().filter(ReviewSection::isBorderline).count();
        ArrayNode earlier =
                new ObjectMapper().valueToTree(Decisions.of(findings.plan().cohort()));
        List<Page.Part> parts = new ArrayList<>(List.of(
                new Page.Paragraph((borderline == 0
                                ? "No component is a close call."
                                : Text.count(borderline, "component")
                                        + " missed one criterion alone, met one narrowly, or were overridden. They come first, closest first.")
                        + " Decide on any, save the table, and name it in mu.overrides for the next run. No task effect is shown here, so that it cannot sway you."
                        + (SourceSettings.of(findings.study()).atlas() == null
                                ? " No atlas is used: MNI y from "
                                        + MuSettings.of(findings.study())
                                                .criteria()
                                                .yMm()
                                                .describe("mm")
                                        + " stands in for Brodmann areas 1 to 4 and 6."
                                : "")
                        + (components.size() > MAX_CASES
                                ? " The first " + MAX_CASES + " are here, and tables/mu_components.csv has all."
                                : "")),
                new Page.Review(earlier.toString())));
        for (int i = 0; i < Math.min(MAX_CASES, components.size()); i++) {
            Row row = components.get(i);
            Session session = Session.of(row);
            String text = "component " + row.integer(COMPONENT) + ", " + row.text(SIDE) + ", at MNI "
                    + Page.position(Positions.of(row)) + " mm. "
                    + (row.flag(ACCEPTED) ? "Accepted: " : "Rejected: ") + row.text(REASON) + ".";
            parts.add(new Page.Case(
                    SessionPage.link(session),
                    text,
                    new ObjectMapper()
                            .valueToTree(new Decision(
                                    session.subject(),
                                    session.name(),
                                    row.integer(COMPONENT),
                                    row.text(DECOMPOSITION),
                                    row.flag(ACCEPTED),
                                    ""))
                            .toString()));
            if (i < Math.min(MAX_DRAWN, borderline)) {
                Row dipole = findings.lake().read(Table.DIPOLES, session).get(row.integer(COMPONENT) - 1);
                parts.add(Panels.figure(
                        session.label() + ", component " + row.integer(COMPONENT),
                        "",
                        List.of(
                                maps.panel(dipole.doubles(COMMON_MAP)),
                                Panels.dipoles(
                                        List.of(), Positions.of(dipole), new Vector3D(dipole.doubles(ORIENTATION))),
                                Panels.spectrum(findings.lake()
                                        .read(Table.SPECTRA, session)
                                        .get(row.integer(COMPONENT) - 1)))));
            }
        }
        return new Page.Section("Review", parts);
    }
}
