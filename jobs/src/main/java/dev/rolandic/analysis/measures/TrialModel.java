package dev.rolandic.analysis.measures;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The first-level model, which is the same for everyone. Every level has a column of its own, so that no column depends
 * on which levels a person has.
 *
 * @param variables of which the first is the condition
 * @param terms each as the places of its variables
 */
record TrialModel(List<TrialVariable> variables, List<List<Integer>> terms) implements Serializable {
    static final int CONDITION = 0;
    static final int MAX_COLUMNS = 200;

    /**
     * A column of the design or a contrast. As a contrast it takes each of its levels less the reference.
     *
     * @param levels by the place of each of a term's variables, with 0 for a number
     */
    record Cell(Map<Integer, Integer> levels) {
        Cell with(int variable, int level) {
            Map<Integer, Integer> more = new TreeMap<>(levels);
            more.put(variable, level);
            return new Cell(more);
        }
    }

    List<String> conditions() {
        return variables.get(CONDITION).levels();
    }

    /** An indicator per condition, and the terms. */
    private Stream<List<Integer>> fitted() {
        return Stream.concat(Stream.of(List.of(CONDITION)), terms.stream()).distinct();
    }

    /** Counts the columns without making them. */
    boolean isTooLarge() {
        return fitted().mapToDouble(term -> term.stream()
                                .mapToDouble(v ->
                                        Math.max(1, variables.get(v).levels().size()))
                                .reduce(1, (a, b) -> a * b))
                        .sum()
                > MAX_COLUMNS;
    }

    List<Cell> columns() {
        return fitted().flatMap(term -> cells(term, 0).stream()).toList();
    }

    List<Cell> contrasts() {
        return terms.stream().flatMap(term -> cells(term, 1).stream()).toList();
    }

    private List<Cell> cells(List<Integer> term, int firstLevel) {
        List<Cell> cells = List.of(new Cell(Map.of()));
        for (int v : term) {
            TrialVariable variable = variables.get(v);
            List<Cell> crossed = new ArrayList<>();
            for (Cell cell : cells) {
                if (variable.isNumber()) {
                    crossed.add(cell.with(v, 0));
                }
                for (int level = firstLevel; level < variable.levels().size(); level++) {
                    crossed.add(cell.with(v, level));
                }
            }
            cells = crossed;
        }
        return cells;
    }

    /** A column's entry for a trial whose numbers are centred. */
    double entry(Cell column, double[] trial) {
        double product = 1;
        for (Map.Entry<Integer, Integer> part : column.levels.entrySet()) {
            double value = trial[part.getKey()];
            product *= variables.get(part.getKey()).isNumber() ? value : value == part.getValue() ? 1 : 0;
        }
        return product;
    }

    /** A column's weight in a contrast, which holds at the mean of other numbers and is the mean over other levels. */
    double weight(Cell contrast, Cell column) {
        double product = column.levels.keySet().containsAll(contrast.levels.keySet()) ? 1 : 0;
        for (Map.Entry<Integer, Integer> part : column.levels.entrySet()) {
            TrialVariable variable = variables.get(part.getKey());
            Integer tested = contrast.levels.get(part.getKey());
            int level = part.getValue();
            if (tested == null) {
                product *= variable.isNumber() ? 0 : 1.0 / variable.levels().size();
            } else if (!variable.isNumber()) {
                product *= level == tested ? 1 : level == 0 ? -1 : 0;
            }
        }
        return product;
    }

    /** Such as "stuttered: yes − no", "voice_latency" or "(stuttered: yes − no) × voice_latency". */
    String name(Cell contrast) {
        return contrast.levels.entrySet().stream()
                .map(part -> {
                    TrialVariable variable = variables.get(part.getKey());
                    if (variable.isNumber()) {
                        return variable.name();
                    }
                    String difference =
                            variable.name() + ": " + variable.levels().get(part.getValue()) + " − "
                                    + variable.levels().get(0);
                    return contrast.levels.size() > 1 ? "(" + difference + ")" : difference;
                })
                .collect(Collectors.joining(" × "));
    }

    /** That of a contrast of values in this unit. */
    String unit(Cell contrast, String unit) {
        return contrast.levels.keySet().stream()
                .map(variables::get)
                .filter(TrialVariable::isNumber)
                .map(variable -> " per unit of " + variable.name())
                .collect(Collectors.joining("", unit, ""));
    }

    List<String> termNames() {
        return terms.stream()
                .map(term -> term.stream().map(v -> variables.get(v).name()).collect(Collectors.joining(" × ")))
                .toList();
    }
}
