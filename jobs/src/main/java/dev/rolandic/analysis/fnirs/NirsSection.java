package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The fNIRS part of a subject's page. */
record NirsSection() implements SessionSection {
    /** Channel quality, motion correction and, if features were made, the average response. */
    @Override
    public List<Page.Section> build(SessionData data) {
        if (!data.has(Table.FNIRS)) {
            return List.of();
        }
        List<Row> channels = data.rows(Table.FNIRS_CHANNELS);
        List<Page.Part> parts = new ArrayList<>(List.of(new Page.Paragraph(
                channels.stream().filter(row -> row.flag(KEPT)).count() + " of " + channels.size()
                        + " source-detector pairs were kept, counting each run.")));
        parts.add(new Page.Grid(
                "",
                List.of("File", "Pair", "Stored as", "Separation (mm)", "Signal to noise", "Pruned because"),
                channels.stream()
                        .sorted(Comparator.comparing(row -> row.flag(KEPT)))
                        .map(row -> Page.cells(
                                row.text(FILE),
                                row.text(PAIR),
                                row.text(STORED),
                                Page.fixed(row, SEPARATION_MM),
                                Page.fixed(row, SNR),
                                row.value(REASON)))
                        .toList()));
        for (Row motion : data.rows(Table.FNIRS_MOTION)) {
            double[] times = Waves.steps(motion, BEFORE);
            parts.add(Panels.figure(
                    "Motion correction, run " + motion.integer(RUN),
                    motion.text(PAIR) + " is the pair that it changed most.",
                    List.of(Panels.lines(
                                    "",
                                    "Time (s)",
                                    "Change (" + motion.text(UNIT) + ")",
                                    times,
                                    new TreeMap<>(Map.of(
                                                    "before", motion.doubles(BEFORE), "after", motion.doubles(AFTER)))
                                            .descendingMap())
                            .put("width", 900))));
        }
        List<Row> response = data.has(Table.FNIRS_RESPONSE) ? data.rows(Table.FNIRS_RESPONSE) : List.of();
        if (!response.isEmpty()) {
            parts.add(Panels.figure(
                    "Average response",
                    "The mean over all kept pairs and "
                            + Text.count(response.get(0).integer(ONSETS), "onset") + ".",
                    List.of(Panels.lines(
                                    "",
                                    "Time from onset (s)",
                                    "Change (µM)",
                                    response.get(0).doubles(TIMES_S),
                                    response.stream()
                                            .collect(Collectors.toMap(
                                                    row -> row.text(CHROMOPHORE),
                                                    row -> row.doubles(CHANGE),
                                                    (a, b) -> a,
                                                    TreeMap::new))
                                            .descendingMap())
                            .put("width", 400))));
        }
        return List.of(new Page.Section("fNIRS", parts));
    }
}
