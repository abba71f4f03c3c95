package dev.rolandic.group;

import dev.rolandic.Range;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One person's ERSP at one frequency, averaged over their mu components of one side in all their sessions.
 *
 * @param decibels [condition][time], in the study's order of conditions
 * @param testDecibels the same for mean log power
 */
record PersonErsp(
        String subject,
        String side,
        double frequencyHz,
        double startSeconds,
        double stepSeconds,
        double[][] decibels,
        double[][] testDecibels)
        implements Serializable {

    /** Reads the maps of one person's accepted rows of mu_components. */
    static List<PersonErsp> read(Lake lake, List<Row> members, List<String> conditions) {
        Map<Component.Id, String> sides =
                members.stream().collect(Collectors.toMap(Component.Id::of, row -> row.text("side")));
        Map<List<Object>, List<Row>> cells = new LinkedHashMap<>();
        for (Session session : members.stream().map(Session::of).distinct().toList()) {
            for (Row row : lake.read(Table.ERSP, session)) {
                String side = sides.get(new Component.Id(session, row.integer("component")));
                if (side != null) {
                    cells.computeIfAbsent(List.of(side, row.number("frequency_hz")), key -> new ArrayList<>())
                            .add(row);
                }
            }
        }
        return cells.entrySet().stream()
                .map(cell -> {
                    Row first = cell.getValue().get(0);
                    return new PersonErsp(
                            members.get(0).text("subject"),
                            (String) cell.getKey().get(0),
                            first.number("frequency_hz"),
                            first.number("start_s"),
                            first.number("step_s"),
                            means(cell.getValue(), conditions, "db"),
                            means(cell.getValue(), conditions, "test_db"));
                })
                .toList();
    }

    private static double[][] means(List<Row> rows, List<String> conditions, String column) {
        return conditions.stream()
                .map(condition -> Descriptive.meanOfRows(rows.stream()
                        .filter(row -> row.text("condition").equals(condition))
                        .map(row -> row.doubles(column))
                        .toList()))
                .toArray(double[][]::new);
    }

    /** The time points inside a window. */
    int[] indices(Range windowSeconds) {
        return windowSeconds.indices(IntStream.range(0, decibels[0].length)
                .mapToDouble(t -> startSeconds + t * stepSeconds)
                .toArray());
    }
}
