package dev.rolandic.analysis.cleaning;

import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.report.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A session's recordings, and the channels and epochs that it lost. */
record CleaningPage() implements SessionSection {
    @Override
    public List<Page.Section> build(SessionData data) {
        return data.has(Table.TRIALS) ? List.of(channels(data), epochs(data)) : List.of();
    }

    private static Page.Section channels(SessionData data) {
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

    private static Page.Section epochs(SessionData data) {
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
}
