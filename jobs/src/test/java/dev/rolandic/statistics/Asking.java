package dev.rolandic.statistics;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.SharedData;
import dev.rolandic.analysis.Analyses;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.settings.Settings;
import dev.rolandic.storage.Location;
import java.util.List;

/** Puts one question to a cohort in memory. */
public record Asking(List<Participant> cohort, List<Row> measures, List<String> conditions) {
    public static Question question(String text) {
        Settings settings = new Settings(
                Location.of(SharedData.PROJECT.resolve("conf/therapy.conf").toString()),
                List.of("questions.own { " + text + " }"),
                Study.defaults(Analyses.ALL));
        List<Question> all = Question.all(settings);
        settings.requireNoProblems();
        return all.stream()
                .filter(question -> question.name().equals("own"))
                .findFirst()
                .orElseThrow();
    }

    public static Row measure(String subject, String session, String condition, String signal, double value) {
        return Table.MEASURES
                .row()
                .with(SUBJECT, subject)
                .with(SESSION, session)
                .with(CONDITION, condition)
                .with(SIGNAL, signal)
                .with(MEASURE, "change")
                .with(UNIT, "dB")
                .with(VALUE, value);
    }

    public MeanTests tests() {
        return new MeanTests(
                Observations.of(measures),
                cohort.stream().map(Participant::subject).distinct().sorted().toList(),
                Table.MEASURE_TESTS,
                name -> true,
                0.05);
    }

    /** All its tests, corrected as one family. */
    public List<MeanTests.Estimate> ask(Question question, int permutations, long seed) {
        MeanTests tests = tests();
        List<MeanTests.Estimate> estimates =
                Inquiry.of(question, cohort, conditions).hypotheses(conditions, permutations, seed).stream()
                        .flatMap(hypothesis -> tests.of(hypothesis).stream())
                        .toList();
        if (estimates.stream()
                        .map(estimate -> estimate.hypothesis().contrast().kind())
                        .distinct()
                        .count()
                == 1) {
            MeanTests.correct(estimates, 0.05);
        }
        return estimates;
    }
}
