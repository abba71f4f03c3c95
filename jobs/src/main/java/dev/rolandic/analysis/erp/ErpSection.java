package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.cohort.Study;
import dev.rolandic.erp.Electrodes;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.report.ScalpMaps;
import dev.rolandic.statistics.TestTable;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The grand averages: on the head, as butterflies and as maps, with their peaks and tests. */
final class ErpSection {
    /** More waves than this cannot be told apart on one head. */
    private static final int MOST_ON_THE_HEAD = 33;

    private final Findings findings;

    ErpSection(Findings findings) {
        this.findings = findings;
    }

    static String unit(Row row) {
        return row.text(MEASURE).equals(AveragesStep.CSD) ? "µV/cm²" : "µV";
    }

    static String measure(Row row) {
        return row.text(MEASURE).toUpperCase(Locale.ROOT);
    }

    /** A title with its group, unless that is everyone. */
    static String titled(String title, String group) {
        return group.equals(ErpStep.EVERYONE) ? title : title + ", " + group;
    }

    static double[] milliseconds(Row row) {
        return Matrices.scaled(Waves.times(row), 1000);
    }

    /** A peak's latency and amplitude, starred if it lies on its window's edge. */
    static String peak(Row row) {
        return Text.number(row.number(AMPLITUDE), 3) + " at " + Text.fixed(row.number(LATENCY_MS), 0) + " ms"
                + (row.flag(AT_EDGE) ? "*" : "");
    }

    /** The conditions that get figures of their own: those that components are chosen on, then the first others. */
    static List<String> shownConditions(Study study) {
        return Stream.concat(
                        ErpIcaSettings.of(study).selectOn().stream(),
                        ErspSettings.statistics(study).conditions().stream())
                .distinct()
                .limit(3)
                .toList();
    }

    List<Page.Section> build() {
        return Row.groups(findings.rows(Table.ERP_AVERAGES), MEASURE).stream()
                .map(this::section)
                .toList();
    }

    private Page.Section section(List<Row> averages) {
        Row first = averages.get(0);
        Electrodes cap =
                AveragesStep.electrodes(Row.groups(averages, GROUP, CONDITION).get(0));
        List<String> conditions = shownConditions(findings.study());
        List<Page.Part> parts = new ArrayList<>();
        if (conditions.size()
                < ErspSettings.statistics(findings.study()).conditions().size()) {
            parts.add(new Page.Paragraph(
                    "The figures show " + Text.series(conditions) + ". The tables hold every condition."));
        }
        Optional<ScalpMaps> maps =
                Optional.of(cap).filter(all -> all.sites().size() >= 4).map(ScalpMaps::new);
        for (List<Row> group : Row.groups(averages, GROUP)) {
            List<List<Row>> shown = conditions.stream()
                    .map(name -> group.stream()
                            .filter(row -> row.text(CONDITION).equals(name))
                            .toList())
                    .toList();
            String title = titled(measure(first), group.get(0).text(GROUP));
            double limit = shown.stream()
                    .flatMap(List::stream)
                    .flatMapToDouble(row -> Arrays.stream(row.doubles(SAMPLES)))
                    .map(Math::abs)
                    .max()
                    .orElseThrow();
            maps.ifPresent(scalp -> parts.add(Panels.figure(
                    title + ", on the head",
                    "The grand average of " + Text.count(group.get(0).integer(SUBJECTS), "subject")
                            + ", nose up and positive up.",
                    List.of(onTheHead(shown, cap, scalp, limit)))));
            parts.add(Panels.figure(
                    title + ", all channels",
                    "One line per channel.",
                    shown.stream().map(rows -> butterfly(rows, limit)).toList()));
            maps.ifPresent(scalp -> shown.forEach(rows -> parts.add(Panels.figure(
                    title + ", " + rows.get(0).text(CONDITION),
                    "Maps of the grand average, on one scale.",
                    series(rows, scalp)))));
        }
        List<String> listed = ErpSettings.of(findings.study()).shownChannels().stream()
                .flatMapToInt(name -> cap.find(name).stream())
                .mapToObj(cap.names()::get)
                .distinct()
                .toList();
        Predicate<Row> wanted =
                row -> row.text(MEASURE).equals(first.text(MEASURE)) && listed.contains(row.text(CHANNEL));
        peaks(findings.rows(Table.ERP_PEAKS).stream().filter(wanted).toList(), listed)
                .ifPresent(parts::add);
        parts.addAll(TestTable.of(
                "Mean amplitudes in the peaks' windows, in " + unit(first)
                        + ". tables/erp_tests.csv has every channel, and the adjustment is over all of them.",
                findings.rows(Table.ERP_TESTS).stream().filter(wanted).toList(),
                row -> row.text(PEAK) + " at " + row.text(CHANNEL),
                row -> 1));
        return new Page.Section(
                first.text(MEASURE).equals(AveragesStep.CSD) ? "Current source density" : "Event-related potentials",
                parts);
    }

    private static ObjectNode onTheHead(List<List<Row>> conditions, Electrodes cap, ScalpMaps scalp, double limit) {
        Row first = conditions.get(0).get(0);
        double[] times = milliseconds(first);
        ObjectNode panel = Panels.panel("head", "")
                .put("limit", Double.parseDouble(Text.number(limit, 2)))
                .put("unit", unit(first))
                .put("from", times[0])
                .put("to", times[times.length - 1]);
        conditions.forEach(rows -> panel.withArray("names").add(rows.get(0).text(CONDITION)));
        for (int c : cap.spread(MOST_ON_THE_HEAD)) {
            ObjectNode channel = panel.withArray("channels")
                    .addObject()
                    .put("name", cap.names().get(c));
            Panels.addAll(channel.putArray("at"), scalp.flat(cap.sites().get(c)));
            conditions.forEach(rows -> Panels.addAll(
                    channel.withArray("waves").addArray(), rows.get(c).doubles(SAMPLES)));
        }
        return panel;
    }

    private static ObjectNode butterfly(List<Row> channels, double limit) {
        Row first = channels.get(0);
        ObjectNode panel = Panels.lines(
                        first.text(CONDITION),
                        "Time from event (ms)",
                        "Amplitude (" + unit(first) + ")",
                        milliseconds(first),
                        Map.of())
                .put("width", 290)
                .put("low", -limit)
                .put("high", limit);
        channels.forEach(row ->
                Panels.line(panel, "", row.doubles(SAMPLES)).put("thin", true).put("label", row.text(CHANNEL)));
        return panel;
    }

    private List<ObjectNode> series(List<Row> channels, ScalpMaps scalp) {
        double[] times = Waves.times(channels.get(0));
        List<Integer> samples = ErpSettings.of(findings.study()).mapSeconds().stream()
                .map(seconds -> Descriptive.largest(Arrays.stream(times)
                        .map(time -> -Math.abs(time - seconds))
                        .toArray()))
                .toList();
        List<double[]> values = samples.stream()
                .map(t -> channels.stream()
                        .mapToDouble(row -> row.floats(SAMPLES)[t])
                        .toArray())
                .toList();
        double limit = values.stream()
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        return IntStream.range(0, samples.size())
                .mapToObj(i -> scalp.panel(values.get(i), limit, unit(channels.get(0)))
                        .put("title", Text.fixed(1000 * times[samples.get(i)], 0) + " ms")
                        .put("quantity", "Amplitude")
                        .put("bare", i < samples.size() - 1))
                .toList();
    }

    private static Optional<Page.Part> peaks(List<Row> rows, List<String> channels) {
        return rows.stream()
                .findFirst()
                .map(first -> new Page.Grid(
                        "Peaks of the grand averages, in " + unit(first)
                                + ". A star marks an extreme on its window's edge, which may be no peak.",
                        Stream.concat(Stream.of("Group", "Condition", "Peak"), channels.stream())
                                .toList(),
                        Row.groups(rows, GROUP, CONDITION, PEAK).stream()
                                .map(own -> Page.cells(Stream.concat(
                                                Stream.of(GROUP, CONDITION, PEAK)
                                                        .map(own.get(0)::text),
                                                channels.stream()
                                                        .flatMap(name -> own.stream()
                                                                .filter(row -> row.text(CHANNEL)
                                                                        .equals(name)))
                                                        .map(ErpSection::peak))
                                        .toArray()))
                                .toList()));
    }
}
