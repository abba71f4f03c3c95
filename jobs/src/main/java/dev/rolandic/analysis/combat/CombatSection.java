package dev.rolandic.analysis.combat;

import com.fasterxml.jackson.databind.node.ObjectNode;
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
        Row.groups(findings.rows(Table.HARMONISED), "side", "measure").stream()
                .filter(rows -> rows.get(0).text("measure").equals("spectrum"))
                .forEach(rows -> parts.add(Panels.figure(
                        "Sites' " + rows.get(0).text("side") + " mu spectra",
                        "Each site's mean, as recorded and after ComBat.",
                        List.of(spectra("Before", rows, "db"), spectra("After", rows, "harmonised_db")))));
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
                                row.text("side"),
                                row.text("measure"),
                                row.text("site"),
                                row.integer("subjects"),
                                Page.fixed(row, "mean_db"),
                                Page.fixed(row, "harmonised_mean_db"),
                                Page.fixed(row, "deviation_db"),
                                Page.fixed(row, "harmonised_deviation_db"),
                                row.value("note")))
                        .toList()));
        return new Page.Section("Site effects", parts);
    }

    private static ObjectNode spectra(String title, List<Row> rows, String column) {
        Map<String, double[]> curves = new LinkedHashMap<>();
        for (List<Row> site : Row.groups(rows, "site")) {
            curves.put(
                    site.get(0).text("site"),
                    Row.groups(site, "feature").stream()
                            .mapToDouble(feature -> feature.stream()
                                    .filter(row -> row.has(column))
                                    .mapToDouble(row -> row.number(column))
                                    .average()
                                    .orElse(Double.NaN))
                            .toArray());
        }
        double[] hz = rows.stream()
                .map(row -> row.text("feature"))
                .distinct()
                .mapToDouble(name -> Double.parseDouble(name.replace(" Hz", "")))
                .toArray();
        return Panels.lines(title, "Frequency (Hz)", "Power (dB re 1 µV²/Hz)", hz, curves);
    }
}
