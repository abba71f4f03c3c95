package dev.rolandic.group;

import dev.rolandic.Seeds;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.PermutationTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Each person's accuracy, response time and kept trials by condition, with paired tests of the first two. */
public record ResponsesStep(List<String> conditions, int permutations, double alpha, long seed) implements GroupStep {
    @Override
    public String name() {
        return "responses";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Table> reads() {
        return List.of(Table.TRIALS);
    }

    @Override
    public List<Table> writes() {
        return List.of(Table.BEHAVIOUR, Table.BEHAVIOUR_TESTS);
    }

    @Override
    public List<Row> run(GroupData data) {
        Lake lake = data.lake();
        List<Row> rows = new ArrayList<>(data.byPerson(data.sessions().stream()
                        .map(session -> session.row(Table.SUBJECTS))
                        .toList())
                .flatMap(sessions -> person(lake, sessions).iterator())
                .collect());
        List<List<Row>> people = Row.groups(rows, "subject");
        List<Row> tests = new ArrayList<>();
        for (String measure : List.of("accuracy", "response_s")) {
            for (int a = 0; a < conditions.size(); a++) {
                for (int b = a + 1; b < conditions.size(); b++) {
                    test(people, measure, a, b).ifPresent(tests::add);
                }
            }
        }
        BandTests.adjust(tests, alpha);
        rows.addAll(tests);
        return rows;
    }

    /** Behaviour is scored on every trial, whether or not its EEG was clean. */
    private List<Row> person(Lake lake, List<Row> sessions) {
        List<Row> all = sessions.stream()
                .flatMap(session -> lake.read(Table.TRIALS, Session.of(session)).stream())
                .toList();
        return conditions.stream()
                .map(condition -> {
                    List<Row> trials = all.stream()
                            .filter(trial -> trial.text("condition").equals(condition))
                            .toList();
                    List<Row> scored = trials.stream()
                            .filter(trial -> trial.has("correct"))
                            .toList();
                    return Table.BEHAVIOUR
                            .row()
                            .from(sessions.get(0), "subject")
                            .with("condition", condition)
                            .with("trials", trials.size())
                            .with("kept_trials", (int) trials.stream()
                                    .filter(trial -> trial.flag("kept"))
                                    .count())
                            .with(
                                    "accuracy",
                                    scored.stream()
                                            .mapToInt(trial -> trial.flag("correct") ? 1 : 0)
                                            .average()
                                            .orElse(Double.NaN))
                            .with(
                                    "response_s",
                                    scored.stream()
                                            .filter(trial -> trial.flag("in_time"))
                                            .mapToDouble(trial -> trial.number("response_s"))
                                            .average()
                                            .orElse(Double.NaN));
                })
                .toList();
    }

    private Optional<Row> test(List<List<Row>> people, String measure, int a, int b) {
        double[][] differences = people.stream()
                .filter(own -> own.get(a).has(measure) && own.get(b).has(measure))
                .map(own ->
                        new double[] {own.get(a).number(measure) - own.get(b).number(measure)})
                .toArray(double[][]::new);
        if (differences.length == 0) {
            return Optional.empty();
        }
        PermutationTest test =
                PermutationTest.ofMean(differences.length, permutations, Seeds.derive(seed, "responses"));
        PermutationTest.Result result = test.test(differences);
        Comparison comparison = new Comparison(
                new Effect(Effect.Kind.PAIR, List.of(), conditions.get(a), conditions.get(b), List.of(a, b)),
                Collections.nCopies(differences.length, ""),
                List.of(),
                Optional.of(test),
                List.of());
        return Optional.of(Comparison.put(comparison.row(Table.BEHAVIOUR_TESTS, alpha), result, 0)
                .with("measure", measure)
                .with("change", result.estimate()[0]));
    }
}
