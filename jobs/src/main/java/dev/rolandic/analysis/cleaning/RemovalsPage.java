package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Where on the scalp a session's bad channels lie, and when its bad segments and dropped epochs fall. */
record RemovalsPage() implements SessionSection {
    @Override
    public List<Page.Section> build(SessionData data) {
        List<Page.Part> parts =
                Stream.of(scalp(data), timeline(data)).flatMap(Optional::stream).toList();
        return parts.isEmpty() ? List.of() : List.of(new Page.Section("What was removed", parts));
    }

    private static List<Row> rows(SessionData data, Table table) {
        return data.has(table) ? data.rows(table) : List.of();
    }

    private static Optional<Page.Part> scalp(SessionData data) {
        List<Row> channels = data.has(Table.CHANNELS)
                ? data.rows(Table.CHANNELS).stream()
                        .filter(row -> row.text(TYPE).equals("eeg")
                                && !row.text(STATUS).equals("unused"))
                        .toList()
                : rows(data, Table.CHANNEL_TESTS);
        List<Row> bad =
                channels.stream().filter(row -> row.text(STATUS).equals("bad")).toList();
        List<String> unplaced = bad.stream()
                .filter(row -> !row.has(POSITION))
                .map(row -> row.text(CHANNEL))
                .toList();
        if (bad.size() == unplaced.size()) {
            return Optional.empty();
        }
        ObjectNode panel = Panels.panel("badChannels", "");
        ArrayNode lines =
                table(panel, "Channel", "Status", "Angle from the vertex (°)", "Azimuth from the right ear (°)");
        channels.stream().filter(row -> row.has(POSITION)).forEach(row -> {
            Vector3D position = new Vector3D(row.doubles(POSITION));
            lines.addArray()
                    .add(row.text(CHANNEL))
                    .add(row.text(STATUS))
                    .add(Math.round(90 - Math.toDegrees(position.getDelta())))
                    .add(Math.round(Math.toDegrees(position.getAlpha())));
        });
        return Optional.of(Panels.figure(
                "Bad channels",
                "They are orange, on the scalp as seen from above."
                        + (unplaced.isEmpty() ? "" : " There is no position for " + Text.series(unplaced) + "."),
                List.of(panel)));
    }

    private static ArrayNode table(ObjectNode panel, String... columns) {
        ObjectNode table = panel.putObject("table");
        Stream.of(columns).forEach(table.putArray("columns")::add);
        return table.putArray("rows");
    }

    private static Optional<Page.Part> timeline(SessionData data) {
        List<Row> trials = rows(data, Table.TRIALS);
        List<Row> dropped = trials.stream().filter(row -> !row.flag(KEPT)).toList();
        List<Row> segments = rows(data, Table.BAD_SEGMENTS);
        if (!data.has(Table.RECORDINGS) || (dropped.isEmpty() && segments.isEmpty())) {
            return Optional.empty();
        }
        ObjectNode panel = Panels.panel("timeline", "");
        for (List<Row> recording : Row.groups(data.rows(Table.RECORDINGS), FILE)) {
            String path = recording.get(0).text(FILE);
            // A recording with gaps ends later than its duration says.
            double end = Math.max(
                    recording.get(0).number(DURATION_S),
                    in(path, trials)
                            .mapToDouble(row -> row.number(ONSET_S))
                            .max()
                            .orElse(0));
            ObjectNode file =
                    panel.withArray("files").addObject().put("name", path).put("end", end);
            Panels.addAll(
                    file.putArray("dropped"),
                    in(path, dropped).mapToDouble(row -> row.number(ONSET_S)).toArray());
            ArrayNode spans = file.putArray("segments");
            in(path, segments)
                    .forEach(row -> Panels.addAll(spans.addArray(), row.number(ONSET_S), row.number(DURATION_S)));
        }
        return Optional.of(Panels.figure(
                "Timeline",
                "Each grey bar is a file."
                        + (dropped.isEmpty()
                                ? ""
                                : " Orange lines mark the events of the dropped epochs, " + dropped.size() + " of "
                                        + trials.size() + ".")
                        + (segments.isEmpty() ? "" : " Bad segments are black."),
                List.of(panel)));
    }

    private static Stream<Row> in(String file, List<Row> rows) {
        return rows.stream().filter(row -> row.text(FILE).equals(file));
    }
}
