package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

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
                .filter(row -> !row.text(STATUS).equals("good"))
                .toList();
        List<Page.Part> parts = new ArrayList<>();
        parts.add(new Page.Grid(
                "",
                List.of("File", "Format", "Rate (Hz)", "Duration (s)"),
                data.rows(Table.RECORDINGS).stream()
                        .map(row -> Page.cells(
                                row.text(FILE),
                                row.text(FORMAT),
                                Text.number(row.number(SAMPLING_RATE_HZ)),
                                Text.fixed(row.number(DURATION_S), 1)))
                        .toList()));
        parts.add(new Page.Paragraph(data.rows(Table.CHANNELS).size() - dropped.size() + " of "
                + Text.count(data.rows(Table.CHANNELS).size(), "channel") + " are good. Positions: "
                + data.rows(Table.RECORDINGS).get(0).text(POSITIONS) + "."));
        if (!dropped.isEmpty()) {
            parts.add(new Page.Grid(
                    "",
                    List.of("Channel", "Status", "Why"),
                    dropped.stream()
                            .map(row -> Page.cells(
                                    row.text(CHANNEL),
                                    row.text(STATUS) + (row.flag(INTERPOLATED) ? ", interpolated" : ""),
                                    row.value(REASON)))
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
                        .collect(Collectors.groupingBy(row -> row.text(CONDITION), TreeMap::new, Collectors.toList()))
                        .entrySet()
                        .stream()
                        .map(own -> Page.cells(
                                own.getKey(),
                                Text.list(own.getValue().stream()
                                        .map(row -> row.text(EVENT))
                                        .distinct()
                                        .toList()),
                                own.getValue().size(),
                                own.getValue().stream()
                                        .filter(row -> row.flag(KEPT))
                                        .count()))
                        .toList()));
        List<Row> dropped =
                data.rows(Table.TRIALS).stream().filter(row -> !row.flag(KEPT)).toList();
        if (!dropped.isEmpty()) {
            parts.add(new Page.Grid(
                    "Dropped epochs",
                    List.of("Epoch", "Condition", "File", "Onset (s)", "Why"),
                    dropped.stream()
                            .map(row -> Page.cells(
                                    row.integer(EPOCH),
                                    row.text(CONDITION),
                                    row.text(FILE),
                                    Text.fixed(row.number(ONSET_S), 2),
                                    row.value(REASON)))
                            .toList()));
        }
        return new Page.Section("Epochs", parts);
    }
}
