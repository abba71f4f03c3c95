package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.NullStudies;
import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.Text;
import dev.rolandic.cli.Cli;
import dev.rolandic.cohort.Participant;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.statistics.Asking;
import dev.rolandic.statistics.Hypothesis;
import dev.rolandic.statistics.Inquiry;
import dev.rolandic.statistics.MeanTests;
import dev.rolandic.statistics.Question;
import dev.rolandic.statistics.Sample;
import dev.rolandic.statistics.WholeMaps;
import dev.rolandic.stats.Adjacency;
import dev.rolandic.stats.MapTest;
import dev.rolandic.stats.PermutationTest;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Null studies made of the motor data's 30 real runs. Each run is dealt to a made-up person or session at random, and its
 * conditions are swapped at random. Age has a strong planted effect, and correlates with all that is tested.
 */
@Tag("slow")
class RealNullsTest {
    private static final List<String> CONDITIONS = List.of("left", "right");
    private static final List<String> CHANNELS = List.of("C3", "C1", "Cz", "C2", "C4");
    private static final int PERMUTATIONS = 199;

    @TempDir
    static Path folder;

    private static List<List<Row>> means;
    private static List<List<Row>> maps;

    @BeforeAll
    static void measure() throws IOException {
        Path study = Files.writeString(folder.resolve("study.conf"), """
                recordings.pattern = "{subject}/{subject}R{session:03|07|11}.edf"
                conditions { left = [T1], right = [T2] }
                filter.band = [3 Hz, 34 Hz]
                epochs { window = [-3 s, 4 s], reference = average, reject = off }
                inclusion.min-epochs = 5
                ersp { baseline = [-2 s, -1 s], band = [8 Hz, 24 Hz], time-step = 250 ms }
                time-frequency.bands.beta = [13 Hz, 24 Hz]
                signals.channels = [C3, C1, Cz, C2, C4]
                """);
        Cli.run(study, folder.resolve("out"), "--input", SharedData.path("data/motor-eeg"), "--until", "measures")
                .exits(0);
        Lake lake = Lake.readOnly(Location.of(folder.resolve("out").toString()));
        means = Row.groups(
                lake.read(Table.MEASURES).stream()
                        .filter(row -> row.text(MEASURE).equals("change")
                                && row.text(BAND).equals("alpha"))
                        .toList(),
                SUBJECT,
                SESSION);
        maps = means.stream()
                .map(run -> lake.read(Table.SIGNAL_ERSP, Session.of(run.get(0))))
                .toList();
        assertThat(means).hasSizeGreaterThanOrEqualTo(27);
    }

    /** A run's place in a null study. */
    private record Deal(int run, Participant person, boolean swapped, double ageEffect) {
        String condition(Row row) {
            return CONDITIONS.get((CONDITIONS.indexOf(row.text(CONDITION)) + (swapped ? 1 : 0)) % 2);
        }
    }

    private static List<Deal> deal(Question question, Random random) {
        int sessions = question.model().variables().contains(Question.SESSION) ? 2 : 1;
        List<Integer> runs =
                new ArrayList<>(IntStream.range(0, means.size()).boxed().toList());
        Collections.shuffle(runs, random);
        List<Deal> deals = new ArrayList<>();
        for (int p = 0; p < runs.size() / sessions; p++) {
            boolean patient = p % 3 == 0;
            double age = random.nextGaussian() + (patient ? 1 : 0);
            Map<String, String> own = Map.of(
                    "group",
                    patient ? "patient" : "control",
                    "age",
                    Text.number(age),
                    "ssi",
                    Text.number(age + random.nextGaussian()),
                    "dose",
                    "d" + (p % 7) / 3);
            for (int s = 0; s < sessions; s++) {
                deals.add(new Deal(
                        runs.get(sessions * p + s),
                        new Participant("p" + p, Optional.of(s == 0 ? "pre" : "post"), own, List.of()),
                        random.nextBoolean(),
                        question.model().variables().contains("age") ? age * (s + 1) : 0));
            }
        }
        return deals;
    }

    private static List<MeanTests.Estimate> ask(Question question, Random random) {
        List<Deal> deals = deal(question, random);
        return new Asking(
                        deals.stream().map(Deal::person).toList(),
                        deals.stream()
                                .flatMap(deal -> means.get(deal.run).stream()
                                        // Every fifth person lacks a signal, so that the family has two sets of people.
                                        .filter(row -> !row.text(SIGNAL).equals("Cz")
                                                || !deal.person.subject().matches(".*[16]"))
                                        .map(row -> Asking.measure(
                                                deal.person.subject(),
                                                deal.person.sessionName(),
                                                deal.condition(row),
                                                row.text(SIGNAL),
                                                row.number(VALUE) + deal.ageEffect)))
                                .toList(),
                        CONDITIONS)
                .ask(question, PERMUTATIONS, random.nextLong());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "model = \"~ group\"",
                "model = \"~ group + age\", test = group",
                "model = \"~ ssi + age\", test = ssi",
                "model = \"~ ssi + age\", test = ssi, among.group = control",
                "model = \"~ dose + age\", test = dose",
                "model = \"~ group * age\", test = \"group:age\"",
                "model = \"~ condition\"",
                "model = \"~ group * condition\", test = condition",
                "model = \"~ group * condition\", test = \"group:condition\"",
                "model = \"~ (group + age) * session\", test = \"group:session\"",
                "model = \"~ (ssi + age) * session\", test = \"ssi:session\"",
                "model = \"~ condition * session\", test = \"condition:session\""
            })
    void eachKindOfQuestionKeepsItsLevel(String text) {
        Question one =
                Asking.question(text + ", signals = C3" + (text.contains("condition") ? "" : ", conditions = left"));
        Question all = Asking.question(text);
        new NullStudies(600, 21)
                .assertCalibrated(random -> ask(one, random).get(0).row().number(P));
        new NullStudies(300, 22).assertValid(random -> {
            List<MeanTests.Estimate> found = ask(all, random);
            List<MeanTests.Estimate> first = found.stream()
                    .filter(own -> own.hypothesis().contrast().kind()
                            == found.get(0).hypothesis().contrast().kind())
                    .toList();
            MeanTests.correct(first, NullStudies.ALPHA);
            return first.stream()
                    .mapToDouble(own -> own.row().number(P_MAX_T))
                    .min()
                    .orElseThrow();
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "model = \"~ condition\"",
                "model = \"~ group + age\", test = group",
                "model = \"~ ssi + age\", test = ssi",
                "model = \"~ (group + age) * session\", test = \"group:session\""
            })
    void mapsKeepTheirFamilyWiseLevel(String text) {
        Question question = Asking.question(text);
        for (boolean tfce : List.of(false, true)) {
            new NullStudies(300, 23).assertValid(random -> smallestOfMap(question, tfce, random));
        }
    }

    private static double smallestOfMap(Question question, boolean tfce, Random random) {
        List<Deal> deals = deal(question, random);
        Hypothesis hypothesis = Inquiry.of(
                        question, deals.stream().map(Deal::person).toList(), CONDITIONS)
                .hypotheses(CONDITIONS, 99, random.nextLong())
                .get(0);
        List<String> subjects = deals.stream()
                .map(deal -> deal.person.subject())
                .distinct()
                .sorted()
                .toList();
        Sample sample = hypothesis.among(subjects, subjects);
        MapSource.Axes axes = MapSource.ERSP.axes(maps.get(0).get(0), new Range(0, 3), new Range(8, 24));
        float[][] rows = Arrays.stream(sample.rows(subject -> hypothesis.occasions().stream()
                        .map(occasion -> deals.stream()
                                .filter(deal -> deal.person.subject().equals(subject)
                                        && occasion.includes(deal.person.sessionName()))
                                .flatMapToDouble(deal -> CHANNELS.stream()
                                        .flatMapToDouble(channel ->
                                                Arrays.stream(Matrices.toDoubles(MapSource.ERSP.mean(
                                                        maps.get(deal.run).stream()
                                                                .filter(row -> row.text(SIGNAL)
                                                                                .equals(channel)
                                                                        && deal.condition(row)
                                                                                .equals(occasion.condition()))
                                                                .toList(),
                                                        axes))))
                                        .map(value -> value + deal.ageEffect))
                                .toArray())
                        .toArray(double[][]::new)))
                .map(Matrices::toFloats)
                .toArray(float[][]::new);
        Adjacency adjacency =
                Adjacency.of(new int[][] {{1}, {0, 2}, {1, 3}, {2, 4}, {3}}, axes.frequencies(), axes.times());
        PermutationTest test = sample.test().orElseThrow();
        return Arrays.stream(WholeMaps.test(
                                tfce
                                        ? MapTest.tfce(test, rows, adjacency)
                                        : MapTest.clusterMass(test, rows, adjacency, 0.05))
                        .p())
                .min()
                .orElseThrow();
    }
}
