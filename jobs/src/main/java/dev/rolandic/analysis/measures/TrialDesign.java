package dev.rolandic.analysis.measures;

import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.TrialRegression;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The first-level model on one session's trials, with the contrasts that they can bear. */
final class TrialDesign {
    static final int FEWEST_TRIALS = 10;

    /**
     * @param weights of each trial in its estimate; empty if it is left out
     * @param reason why it is left out; empty if it is not
     */
    record Contrast(TrialModel.Cell cell, Optional<double[]> weights, String reason) {}

    private final TrialModel model;
    private final List<double[]> trials;
    private final Optional<TrialRegression> regression;

    /** @param trials each with a value of every variable */
    TrialDesign(TrialModel model, List<double[]> trials) {
        this.model = model;
        this.trials = trials;
        regression = trials.isEmpty() ? Optional.empty() : Optional.of(new TrialRegression(matrix()));
    }

    private double[][] matrix() {
        double[][] centred = trials.stream().map(double[]::clone).toArray(double[][]::new);
        IntStream.range(0, model.variables().size()).filter(this::isNumber).forEach(v -> {
            // Taking the first value off first leaves exact zeros of a constant.
            double[] own = Descriptive.centred(trials.stream()
                    .mapToDouble(trial -> trial[v] - trials.get(0)[v])
                    .toArray());
            IntStream.range(0, own.length).forEach(t -> centred[t][v] = own[t]);
        });
        List<TrialModel.Cell> columns = model.columns();
        return Arrays.stream(centred)
                .map(trial -> columns.stream()
                        .mapToDouble(column -> model.entry(column, trial))
                        .toArray())
                .toArray(double[][]::new);
    }

    private boolean isNumber(int variable) {
        return model.variables().get(variable).isNumber();
    }

    List<Contrast> contrasts() {
        return model.contrasts().stream().map(this::contrast).toList();
    }

    double standardError(double[] weights, double[] values) {
        return regression.orElseThrow().standardError(weights, values);
    }

    private Contrast contrast(TrialModel.Cell cell) {
        String tooFew = "it rests on under " + FEWEST_TRIALS + " trials";
        List<Map.Entry<Integer, Integer>> parts = List.copyOf(cell.levels().entrySet());
        if (support(parts, trials) < FEWEST_TRIALS) {
            boolean slope = cell.levels().keySet().stream().allMatch(this::isNumber);
            return new Contrast(cell, Optional.empty(), tooFew + (slope ? " that differ in it" : " of a level"));
        }
        Optional<double[]> weights = regression
                .orElseThrow()
                .weights(model.columns().stream()
                        .mapToDouble(column -> model.weight(cell, column))
                        .toArray());
        if (weights.isEmpty()) {
            return new Contrast(
                    cell,
                    weights,
                    "it is not estimable: it is confounded with other terms, or crossed with a level that has no trials");
        }
        // The conditions' indicators take up whatever differs between conditions.
        long withinConditions =
                trials.stream().collect(Collectors.groupingBy(trial -> trial[TrialModel.CONDITION])).values().stream()
                        .mapToLong(own -> support(parts, own))
                        .sum();
        return cell.levels().containsKey(TrialModel.CONDITION) || withinConditions >= FEWEST_TRIALS
                ? new Contrast(cell, weights, "")
                : new Contrast(cell, Optional.empty(), tooFew + " that can be compared within a condition");
    }

    /** The fewest trials in any combination of the compared levels. */
    private long support(List<Map.Entry<Integer, Integer>> parts, List<double[]> among) {
        for (Map.Entry<Integer, Integer> part : parts) {
            if (!isNumber(part.getKey())) {
                List<Map.Entry<Integer, Integer>> others =
                        parts.stream().filter(other -> !other.equals(part)).toList();
                return IntStream.of(0, part.getValue())
                        .mapToLong(level -> support(
                                others,
                                among.stream()
                                        .filter(trial -> trial[part.getKey()] == level)
                                        .toList()))
                        .min()
                        .orElseThrow();
            }
        }
        return parts.stream()
                .mapToLong(number -> varying(number.getKey(), among))
                .min()
                .orElse(among.size());
    }

    /** Where half the trials or more share one value, a slope rests on the others. */
    private static long varying(int number, List<double[]> among) {
        long commonest = among.stream()
                .collect(Collectors.groupingBy(trial -> trial[number], Collectors.counting()))
                .values()
                .stream()
                .reduce(0L, Math::max);
        return 2 * commonest >= among.size() ? among.size() - commonest : among.size();
    }
}
