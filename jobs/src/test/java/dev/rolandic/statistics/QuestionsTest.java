package dev.rolandic.statistics;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.TTest;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected numbers are those of statsmodels' ols, CompareMeans, anova_lm and AnovaRM on the same made-up values. */
class QuestionsTest {
    private static final List<String> CONDITIONS = List.of("a", "b", "c");

    private static Asking cohort(BiConsumer<Integer, Map<String, String>> edit) {
        List<Participant> people = new ArrayList<>();
        List<Row> measures = new ArrayList<>();
        for (int s = 0; s < 18; s++) {
            int age = 20 + s * 7 % 23;
            Map<String, String> own = new TreeMap<>(Map.of(
                    "age",
                    "" + age,
                    "ssi",
                    "" + (10 + s * 5 % 17 + s / 2.0),
                    "group",
                    s % 2 == 1 ? "stutter" : "control",
                    "sex",
                    s % 3 == 0 ? "F" : s % 3 == 1 ? "M" : "m",
                    "dose",
                    List.of("high", "low", "none").get(s / 6)));
            edit.accept(s, own);
            for (int k = 0; k < 2; k++) {
                String session = k == 0 ? "pre" : "post";
                people.add(new Participant("s" + (10 + s), Optional.of(session), own, List.of()));
                for (int j = 0; j < 3; j++) {
                    measures.add(Asking.measure(
                            "s" + (10 + s),
                            session,
                            CONDITIONS.get(j),
                            "C3",
                            Math.sin(1.7 * s * s + 2.3 * k + 0.9 * k * s + 4.1 * j * (s + 1))
                                    + 0.05 * age
                                    + 0.6 * k * (s % 2)
                                    + 0.3 * j));
                }
            }
        }
        return new Asking(people, measures, CONDITIONS);
    }

    private static List<MeanTests.Estimate> ask(String text) {
        return cohort((s, own) -> {}).ask(Asking.question(text), 199, 1);
    }

    private static void assertRow(Row row, double... expected) {
        assertThat(Stream.<Field.OfNumber>of(CHANGE, CI_LOW, CI_HIGH, T)
                        .mapToDouble(row::number)
                        .toArray())
                .containsExactly(expected, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~ ssi + age + sex | test = ssi | ssi | -0.0250774 | -0.0880334 | 0.0378786 | -0.8543387
            ~ ssi + age | test = ssi, among.group = Stutter | ssi | -0.0274226 | -0.3521528 | 0.2973077 | -0.2066348
            ~ group + age | test = group | stutter − control | 0.0431575 | -0.4853810 | 0.5716961 | 0.1740424
            ~ group + age | test = group, reference.group = stutter | control − stutter | -0.0431575 | -0.5716961 | 0.4853810 | -0.1740424
            ~ group * session | test = "session:group" | (post − pre) × (stutter − control) | 0.7818339 | -0.3182509 | 1.8819187 | 1.5066238
            ~ group * session + age | test = "group:session" | (post − pre) × (stutter − control) | 0.7818339 | -0.3182509 | 1.8819187 | 1.5066238
            ~ (group + age) * session | test = "group:session" | (post − pre) × (stutter − control) | 0.6998841 | -0.4055308 | 1.8052990 | 1.3495092
            ~ group * age | test = "group:age" | (stutter − control) × age | 0.0166145 | -0.0629400 | 0.0961690 | 0.4479265
            ~ ssi * session | test = "ssi:session" | (post − pre) × ssi | 0.0268676 | -0.0733774 | 0.1271126 | 0.5681758
            ~ sex * session | test = session, variances = equal | post − pre | 0.2597777 | -0.2345970 | 0.7541524 | 1.1139407
            ~ group * sex | test = group, variances = equal | stutter − control | 0.2564894 | -0.2937478 | 0.8067266 | 0.9997781
            ~ sex | test = sex | M − F | -0.3030767 | -0.9724231 | 0.3662698 | -1.0398920
            """)
    void estimatesMatchStatsmodels(
            String model, String rest, String contrast, double estimate, double low, double high, double t) {
        List<MeanTests.Estimate> found = ask("model = \"" + model + "\", " + rest);
        assertThat(found)
                .extracting(own -> own.hypothesis().contrast().condition())
                .isEqualTo(CONDITIONS);
        assertThat(found.get(0).hypothesis().contrast().describe()).isEqualTo(contrast);
        assertRow(found.get(0).row(), estimate, low, high, t);
    }

    @Test
    void eachSiteHasItsOwnMean() {
        assertRow(
                cohort((s, own) -> own.put("site", s < 8 ? "A" : "B"))
                        .ask(Asking.question("model = \"~ ssi\""), 199, 1)
                        .get(0)
                        .row(),
                0.0206965,
                -0.0349754,
                0.0763684,
                0.7923858);
    }

    /** Nine pairs, each at one site, give the paired t-test. */
    @Test
    void matchedPairsWithinSitesNeedNoMeansOfTheSites() {
        Asking asking = cohort((s, own) -> own.putAll(Map.of("site", s < 8 ? "A" : "B", "pair", "" + s / 2)));
        double[] means = Row.groups(
                        asking.measures().stream()
                                .filter(row -> row.text(CONDITION).equals("a"))
                                .toList(),
                        SUBJECT)
                .stream()
                .mapToDouble(own -> (own.get(0).number(VALUE) + own.get(1).number(VALUE)) / 2)
                .toArray();
        Question question = Asking.question("model = \"~ group + factor(pair)\", test = group");
        assertThat(new TermHypothesis(Inquiry.of(question, asking.cohort(), CONDITIONS), List.of("group"), "a", 199, 1)
                        .design(asking.tests().included())
                        .fault())
                .isEmpty();
        assertThat(asking.ask(question, 199, 1).get(0).row().number(T))
                .isCloseTo(
                        new TTest()
                                .t(
                                        0,
                                        IntStream.range(0, 9)
                                                .mapToDouble(p -> means[2 * p + 1] - means[2 * p])
                                                .toArray()),
                        within(1e-9));
    }

    @Test
    void boundsAreDescribedAsTheyAreAppliedAndTwoSlopesAsTheirProduct() {
        Contrast contrast = ask("model = \"~ age * ssi\", test = \"age:ssi\", among.age = [\">= 18\", \"< 65\"]")
                .get(0)
                .hypothesis()
                .contrast();
        assertThat(List.of(contrast.among(), contrast.level(), contrast.inner()))
                .containsExactly("age >= 18 and < 65", "age × ssi", "");
    }

    @Test
    void threeLevelsGiveAnFAndThenEachPair() {
        assertThat(ask("model = \"~ dose + age\", test = dose, conditions = a")
                        .get(0)
                        .row()
                        .number(F))
                .isCloseTo(2.209545, within(1e-6));
        List<MeanTests.Estimate> found = ask("model = \"~ dose\", conditions = a");
        assertThat(found)
                .extracting(own -> own.hypothesis().contrast().describe())
                .containsExactly("dose", "low − high", "none − high", "none − low");
        assertRow(found.get(1).row(), -0.4977129, -1.2570199, 0.2615942, -1.4605071);
    }

    @Test
    void repeatedMeasuresGiveTheUsualF() {
        Row main = ask("model = \"~ condition * session\", test = condition")
                .get(0)
                .row();
        assertThat(main.number(F)).isCloseTo(6.2773849, within(1e-6));
        assertThat(List.of(main.integer(DF_EFFECT), main.integer(DF_ERROR))).containsExactly(2, 34);
        assertThat(ask("model = \"~ condition * session\", test = \"condition:session\"")
                        .get(0)
                        .row()
                        .number(F))
                .isCloseTo(2.4673478, within(1e-6));
    }

    @Test
    void peopleWithMissingValuesAreLeftOutByName() {
        Row row = cohort((s, own) -> own.keySet().removeIf(key -> s == 4 && key.equals("age")))
                .ask(Asking.question("model = \"~ Age\", among.ssi = [\">= 14\", \"< 30\"]"), 199, 1)
                .get(0)
                .row();
        assertThat(row.text(NOTE)).contains("no Age: s14");
        assertThat(row.integer(SUBJECTS))
                .isEqualTo(IntStream.range(0, 18)
                        .filter(s -> s != 4)
                        .mapToDouble(s -> 10 + s * 5 % 17 + s / 2.0)
                        .filter(ssi -> ssi >= 14 && ssi < 30)
                        .count());
    }

    @Test
    void theFiguresPointsHaveTheModelsSlope() {
        Asking asking = cohort((s, own) -> {});
        MeanTests.Estimate estimate = asking.ask(Asking.question("model = \"~ ssi + age + sex\", test = ssi"), 199, 1)
                .get(0);
        SimpleRegression line = new SimpleRegression();
        asking.tests()
                .points(estimate.hypothesis(), estimate.cell())
                .forEach(point -> line.addData(point.x().orElseThrow(), point.value()));
        assertThat(line.getSlope()).isCloseTo(-0.0250774, within(1e-6));
    }

    /** Six people have 64 sign flips, and only the observed one and its mirror image reach a clear fall. */
    @Test
    void aClearFallInSixPeopleSurvivesMaxTAndNotTheFalseDiscoveryRate() {
        Random random = new Random(1);
        List<Participant> people = IntStream.range(0, 6)
                .mapToObj(s -> new Participant("s" + s, Optional.empty(), Map.of(), List.<RawFile>of()))
                .toList();
        List<Row> measures = people.stream()
                .flatMap(person -> IntStream.range(0, 5)
                        .mapToObj(c -> Asking.measure(
                                person.subject(),
                                person.sessionName(),
                                "a",
                                "E" + c,
                                (c == 0 ? -3.7 : 0) + 0.5 * random.nextGaussian())))
                .toList();
        Row fall = new Asking(people, measures, List.of("a"))
                .ask(Asking.question("model = \"~ 1\""), 2000, 1)
                .get(0)
                .row();
        assertThat(fall.number(P_MAX_T)).isCloseTo(2 / 64.0, within(1e-12));
        assertThat(fall.number(P_FDR)).isGreaterThan(0.05);
    }
}
