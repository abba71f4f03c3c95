package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.ecog.Centroid;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A session's sound envelope with its stimuli and voice onsets. */
record VoiceSection() implements SessionSection {
    private static final double SECONDS_PER_FIGURE = 45;

    @Override
    public List<Page.Section> build(SessionData data) {
        if (!data.has(Table.SOUND) || data.rows(Table.SOUND).isEmpty()) {
            return List.of();
        }
        List<Row> trials = data.rows(Table.TRIALS);
        double[] latencies = trials.stream()
                .filter(row -> row.flag(KEPT))
                .mapToDouble(row -> 1000 * row.number(RESPONSE_S))
                .toArray();
        List<Page.Part> parts = new ArrayList<>();
        if (latencies.length > 1) {
            parts.add(
                    new Page.Paragraph("The voice follows the stimulus by " + Text.fixed(Descriptive.mean(latencies), 0)
                            + " ± " + Text.fixed(Descriptive.standardDeviation(latencies), 0) + " ms in "
                            + latencies.length + " kept trials."));
        }
        for (Row run :
                data.rows(Table.SOUND).stream().filter(row -> row.has(FILE)).toList()) {
            double[] times = Waves.times(run);
            double[] sound = Centroid.scaled(run.doubles(SAMPLES));
            List<Row> own = trials.stream()
                    .filter(row -> row.text(FILE).equals(run.text(FILE)))
                    .toList();
            int step = (int) (SECONDS_PER_FIGURE * run.number(SAMPLING_RATE_HZ));
            for (int from = 0; from + 1 < times.length; from += step) {
                int to = Math.min(times.length, from + step);
                Range shown = new Range(times[from], times[to - 1]);
                ObjectNode panel = Panels.lines(
                                "",
                                "Time (s)",
                                "Scaled sound amplitude (a.u.)",
                                Arrays.copyOfRange(times, from, to),
                                Map.of("", Arrays.copyOfRange(sound, from, to)))
                        .put("width", Math.max(100, 1020 * (to - from) / step))
                        .put("low", 0)
                        .put("high", 1);
                Panels.marks(
                                panel,
                                own.stream()
                                        .mapToDouble(row -> row.number(ONSET_S))
                                        .filter(shown::contains)
                                        .toArray())
                        .put("label", "Stimulus");
                for (String kind : List.of("detected", "corrected")) {
                    Panels.marks(
                                    panel,
                                    own.stream()
                                            .filter(row -> kind.equals(row.value(RESPONSE)))
                                            .mapToDouble(row -> row.number(ONSET_S) + row.number(RESPONSE_S))
                                            .filter(shown::contains)
                                            .toArray())
                            .put("label", "Voice onset, " + kind)
                            .put("colour", kind.equals("detected") ? 1 : 2);
                }
                parts.add(Panels.figure(
                        run.text(FILE),
                        "Stimuli are dotted, detected onsets red and corrected ones green.",
                        List.of(panel)));
            }
        }
        return List.of(new Page.Section("Voice onsets", parts));
    }
}
