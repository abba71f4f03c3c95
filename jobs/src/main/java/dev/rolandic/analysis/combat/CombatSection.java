package dev.rolandic.analysis.combat;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The sites' differences before and after ComBat. */
final class CombatSection {
    private CombatSection() {}

    static Page.Section build(Findings findings) {
        List<Page.Part> parts = new ArrayList<>();
        Row.groups(findings.rows(Table.HARMONISED), SIDE, MEASURE).stream()
                .filter(rows -> rows.get(0).text(MEASURE).equals("spectrum"))
                .forEach(rows -> parts.add(Panels.figure(
                        "Sites' " + rows.get(0).text(SIDE) + " mu spectra",
                        "Each site's mean, as recorded and after ComBat.",
                        List.of(spectra("Before", rows, DB), spectra("After", rows, HARMONISED_DB)))));
        parts.add(new Page.Grid(
                "Site effects in dB, averaged over features. SD is between a site's people, apart from the kept effects. tables/harmonised.csv has each person's values.",
                List.of(
                        "Side",
                        "Measure",
                        "Site",
                        "Subjects",
                        "Mean before",
                        "Mean after",
                        "SD before",
                        "SD after",
                        "Note"),
                findings.rows(Table.SITE_EFFECTS).stream()
                        .map(row -> Page.cells(
                                row.text(SIDE),
                                row.text(MEASURE),
                                row.text(SITE),
                                row.integer(SUBJECTS),
                                Page.fixed(row, MEAN_DB),
                                Page.fixed(row, HARMONISED_MEAN_DB),
                                Page.fixed(row, DEVIATION_DB),
                                Page.fixed(row, HARMONISED_DEVIATION_DB),
                                row.value(NOTE)))
                        .toList()));
        return new Page.Section("Site effects", parts);
    }

    private static ObjectNode spectra(String title, List<Row> rows, Field.OfNumber column) {
        Map<String, double[]> curves = new LinkedHashMap<>();
        for (List<Row> site : Row.groups(rows, SITE)) {
            curves.put(
                    site.get(0).text(SITE),
                    Row.groups(site, FEATURE).stream()
                            .mapToDouble(feature -> feature.stream()
                                    .filter(row -> row.has(column))
                                    .mapToDouble(row -> row.number(column))
                                    .average()
                                    .orElse(Double.NaN))
                            .toArray());
        }
        double[] hz = rows.stream()
                .map(row -> row.text(FEATURE))
                .distinct()
                .mapToDouble(name -> Double.parseDouble(name.replace(" Hz", "")))
                .toArray();
        return Panels.lines(title, "Frequency (Hz)", "Power (dB re 1 µV²/Hz)", hz, curves);
    }
}
