package dev.rolandic.analysis.behaviour;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.Responses;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.statistics.Comparison;
import dev.rolandic.statistics.Effect;
import dev.rolandic.stats.PermutationTest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Each person's accuracy, response time and kept trials by condition, with paired tests of the first two. */
public record ResponsesStep(List<String> conditions, int permutations, double alpha, long seed) implements GroupStep {

    @Override
    public Declaration declaration() {
        return Declaration.of("responses", 2).reading(Table.TRIALS).writing(Table.BEHAVIOUR, Table.BEHAVIOUR_TESTS);
    }

    @Override
    public List<Row> run(GroupData data) {
        Lake lake = data.lake();
        List<Row> rows = new ArrayList<>(data.people()
                .flatMap(sessions -> person(lake, sessions).iterator())
                .collect());
        List<List<Row>> people = Row.groups(rows, SUBJECT);
        List<Row> tests = new ArrayList<>();
        for (Field.OfNumber measure : List.of(ACCURACY, RESPONSE_S)) {
            for (int a = 0; a < conditions.size(); a++) {
                for (int b = a + 1; b < conditions.size(); b++) {
                    tests.addAll(test(people, measure, a, b));
                }
            }
        }
        rows.addAll(Comparison.adjust(tests, alpha));
        return rows;
    }

    /** Behaviour is scored on every trial, whether or not its EEG was clean. */
    private List<Row> person(Lake lake, List<Session> sessions) {
        List<Row> all = sessions.stream()
                .flatMap(session -> lake.read(Table.TRIALS, session).stream())
                .toList();
        return conditions.stream()
                .map(condition -> {
                    List<Row> trials = all.stream()
                            .filter(trial -> trial.text(CONDITION).equals(condition))
                            .toList();
                    List<Row> scored =
                            trials.stream().filter(trial -> trial.has(CORRECT)).toList();
                    return Table.BEHAVIOUR
                            .row()
                            .with(SUBJECT, sessions.get(0).subject())
                            .with(CONDITION, condition)
                            .with(TRIALS, trials.size())
                            .with(KEPT_TRIALS, (int) trials.stream()
                                    .filter(trial -> trial.flag(KEPT))
                                    .count())
                            .with(
                                    ACCURACY,
                                    scored.stream()
                                            .mapToInt(trial -> trial.flag(CORRECT) ? 1 : 0)
                                            .average()
                                            .orElse(Double.NaN))
                            .with(
                                    RESPONSE_S,
                                    scored.stream()
                                            .filter(trial -> trial.flag(IN_TIME))
                                            .mapToDouble(trial -> trial.number(RESPONSE_S))
                                            .average()
                                            .orElse(Double.NaN));
                })
                .toList();
    }

    private List<Row> test(List<List<Row>> people, Field.OfNumber measure, int a, int b) {
        Map<String, double[][]> values = new LinkedHashMap<>();
        people.stream()
                .filter(own -> own.get(a).has(measure) && own.get(b).has(measure))
                .forEach(own -> values.put(own.get(0).text(SUBJECT), new double[][] {
                    {own.get(a).number(measure)}, {own.get(b).number(measure)}
                }));
        if (values.isEmpty()) {
            return List.of();
        }
        return new Comparison(
                        new Effect(Effect.Kind.PAIR, List.of(), conditions.get(a), conditions.get(b), List.of(0, 1)),
                        List.copyOf(values.keySet()),
                        List.of(),
                        Optional.of(
                                PermutationTest.ofMean(values.size(), permutations, Seeds.derive(seed, "responses"))),
                        List.of())
                .test(
                        Table.BEHAVIOUR_TESTS,
                        alpha,
                        List.of(row -> row.with(MEASURE, measure.name())),
                        subject -> requireNonNull(values.get(subject)));
    }

    @Override
    public String methods(Findings findings) {
        Responses responses = Cleaning.of(findings.study()).responses();
        return "The first response to each scored trial was timed from " + Text.number(responses.fromSeconds())
                + " s after its event"
                + (responses.drop()
                        ? ", and trials were dropped if it was missing, early or wrong"
                                + responses
                                        .limitSeconds()
                                        .describe(limit -> ", or later than " + Text.number(limit) + " s")
                                + "."
                        : ".");
    }
}
