package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.Text;
import dev.rolandic.cohort.People;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Request;
import dev.rolandic.statistics.Comparison;
import dev.rolandic.statistics.Comparisons;
import dev.rolandic.statistics.Effect;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Tests every measure between conditions and between groups, and those that are measured from a baseline against it.
 * A person enters with the mean of their sessions, and only where they have a value in every condition of the contrast.
 *
 * @param fromBaseline the measures for which 0 means no response
 */
record MeasureTestsStep(StatisticsSettings settings, People people, List<String> fromBaseline, long seed)
        implements GroupStep {
    private static final Field[] CELL = {SIGNAL, MEASURE, BAND, WINDOW};

    /** One measure of one signal, with each person's value in each condition, or NaN. */
    private record Cell(Row name, Map<String, double[]> values) {
        List<String> peopleWith(List<Integer> conditions) {
            return values.entrySet().stream()
                    .filter(own -> conditions.stream().allMatch(c -> Double.isFinite(own.getValue()[c])))
                    .map(Map.Entry::getKey)
                    .toList();
        }
    }

    @Override
    public Declaration declaration() {
        return Declaration.of("measure-tests", 1).reading(Table.MEASURES).writing(Table.MEASURE_TESTS);
    }

    @Override
    public boolean isAskedFor(Request request) {
        return true;
    }

    @Override
    public List<Row> run(GroupData data) {
        List<Row> rows = data.lake().read(Table.MEASURES).stream()
                .filter(row -> row.has(VALUE)
                        && settings.conditions().contains(row.text(CONDITION))
                        && !row.text(MEASURE).equals(PowerStep.FIT_QUALITY))
                .toList();
        List<Cell> cells = Row.groups(rows, CELL).stream().map(this::cell).toList();
        // Cells that the same people have share their permutations.
        Map<List<String>, List<Comparison>> byPeople = new HashMap<>();
        Function<List<String>, List<Comparison>> among = subjects ->
                byPeople.computeIfAbsent(subjects, absent -> Comparisons.all(settings, people, subjects, seed));
        List<String> everyone =
                rows.stream().map(row -> row.text(SUBJECT)).distinct().sorted().toList();
        List<Row> tests = new ArrayList<>();
        for (int e = 0; everyone.size() > 1 && e < among.apply(everyone).size(); e++) {
            int effect = e;
            List<Integer> conditions = among.apply(everyone).get(e).effect().conditions();
            cells.stream()
                    .collect(Collectors.groupingBy(
                            cell -> cell.peopleWith(conditions), LinkedHashMap::new, Collectors.toList()))
                    .forEach((subjects, own) -> {
                        if (subjects.size() > 1) {
                            tests.addAll(test(among.apply(subjects).get(effect), own));
                        }
                    });
        }
        return Row.groups(tests, CONTRAST, MEASURE).stream()
                .flatMap(family -> Comparison.adjust(family, settings.alpha()).stream())
                .toList();
    }

    private Cell cell(List<Row> rows) {
        Map<String, double[]> values = new TreeMap<>();
        for (List<Row> person : Row.groups(rows, SUBJECT)) {
            double[] own = settings.conditions().stream()
                    .mapToDouble(condition -> person.stream()
                            .filter(row -> row.text(CONDITION).equals(condition))
                            .mapToDouble(row -> row.number(VALUE))
                            .average()
                            .orElse(Double.NaN))
                    .toArray();
            values.put(person.get(0).text(SUBJECT), own);
        }
        return new Cell(rows.get(0), values);
    }

    private List<Row> test(Comparison comparison, List<Cell> all) {
        List<Cell> cells = all.stream()
                .filter(cell -> comparison.effect().kind() != Effect.Kind.BASELINE
                        || fromBaseline.contains(cell.name.text(MEASURE)))
                .toList();
        return cells.isEmpty()
                ? List.of()
                : comparison.test(
                        Table.MEASURE_TESTS,
                        settings.alpha(),
                        cells.stream()
                                .<UnaryOperator<Row>>map(cell -> row -> named(row, cell))
                                .toList(),
                        subject -> Matrices.transpose(cells.stream()
                                .map(cell -> requireNonNull(cell.values.get(subject)))
                                .toArray(double[][]::new)));
    }

    private Row named(Row test, Cell cell) {
        if (StatisticsSettings.BASELINE.equals(test.value(VERSUS)) && !fromBaseline.contains(cell.name.text(MEASURE))) {
            test.with(VERSUS, null);
        }
        return test.from(cell.name, CELL).from(cell.name, UNIT);
    }

    @Override
    public String methods(Findings findings) {
        return findings.rows(Table.MEASURE_TESTS).stream().noneMatch(row -> row.has(P))
                ? ""
                : "Measures were tested across participants with up to " + settings.permutations()
                        + " permutations, two-sided. The false discovery rate was held at "
                        + Text.number(settings.alpha())
                        + " over the signals, bands and windows of each measure and contrast (Benjamini and Hochberg 1995).";
    }
}
