package dev.rolandic.statistics;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Every person's values of some measures, ready for any hypothesis.
 *
 * @param slots the place of each value in a cell, by subject
 * @param conditions those that occur, difference waves and contrasts of single trials included
 */
public record Observations(List<Cell> cells, Map<String, List<Slot>> slots, List<String> conditions) {
    /** The columns that name a cell. */
    public static final List<Field.OfString> NAME = List.of(SIGNAL, MEASURE, BAND, WINDOW, UNIT);

    /** One measure of one signal. Its values are NaN where they are missing. */
    public record Cell(Row name, double[] values) {}

    record Slot(String session, String condition, int place) {}

    /** From rows with the columns of the measures table. */
    public static Observations of(List<Row> measures) {
        List<Row> rows = measures.stream().filter(row -> row.has(VALUE)).toList();
        Map<List<String>, Integer> places = new LinkedHashMap<>();
        Function<Row, List<String>> key = row -> List.of(row.text(SUBJECT), row.text(SESSION), row.text(CONDITION));
        rows.forEach(row -> places.putIfAbsent(key.apply(row), places.size()));
        Map<String, List<Slot>> slots = new TreeMap<>();
        places.forEach((own, place) -> slots.computeIfAbsent(own.get(0), subject -> new ArrayList<>())
                .add(new Slot(own.get(1), own.get(2), place)));
        List<Cell> cells = new ArrayList<>();
        for (List<Row> cell : Row.groups(rows, NAME.toArray(Field[]::new))) {
            double[] values = new double[places.size()];
            Arrays.fill(values, Double.NaN);
            cell.forEach(row -> values[requireNonNull(places.get(key.apply(row)))] = row.number(VALUE));
            cells.add(new Cell(cell.get(0), values));
        }
        return new Observations(
                cells,
                slots,
                places.keySet().stream().map(own -> own.get(2)).distinct().toList());
    }

    /** The values of one cell for those who have every occasion, as [person × occasion]. */
    record Complete(List<String> subjects, double[] values) {}

    Function<Cell, Complete> on(List<Hypothesis.Occasion> occasions) {
        List<String> everyone = List.copyOf(slots.keySet());
        int[][] places = slots.values().stream()
                .flatMap(own -> occasions.stream()
                        .map(occasion -> own.stream()
                                .filter(slot ->
                                        slot.condition.equals(occasion.condition()) && occasion.includes(slot.session))
                                .mapToInt(Slot::place)
                                .toArray()))
                .toArray(int[][]::new);
        int count = occasions.size();
        Map<List<String>, List<String>> shared = new HashMap<>();
        return cell -> {
            double[] means = Arrays.stream(places)
                    .mapToDouble(some -> mean(cell.values, some))
                    .toArray();
            int[] complete = IntStream.range(0, everyone.size())
                    .filter(p ->
                            Arrays.stream(means, p * count, (p + 1) * count).allMatch(Double::isFinite))
                    .toArray();
            return new Complete(
                    shared.computeIfAbsent(
                            Arrays.stream(complete).mapToObj(everyone::get).toList(), subjects -> subjects),
                    Arrays.stream(complete)
                            .boxed()
                            .flatMapToDouble(p -> Arrays.stream(means, p * count, (p + 1) * count))
                            .toArray());
        };
    }

    private static double mean(double[] values, int[] places) {
        double sum = 0;
        int count = 0;
        for (int place : places) {
            if (!Double.isNaN(values[place])) {
                sum += values[place];
                count++;
            }
        }
        return sum / count;
    }
}
