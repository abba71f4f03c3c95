package dev.rolandic.analysis.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.kernel.Matrices;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected estimates and standard errors are those of statsmodels 0.15's ols. */
class TrialDesignTest {
    private static final List<TrialVariable> VARIABLES = List.of(
            new TrialVariable("condition", TrialVariable.Kind.CONDITION, List.of("read", "name")),
            new TrialVariable("stuttered", TrialVariable.Kind.YES_OR_NO, TrialVariable.NO_YES),
            new TrialVariable("latency", TrialVariable.Kind.NUMBER, List.of()),
            new TrialVariable("word", TrialVariable.Kind.CATEGORY, List.of("easy", "hard", "new")));
    static final TrialModel ADDITIVE = new TrialModel(VARIABLES.subList(0, 3), List.of(List.of(1), List.of(2)));

    private static double[] trial(int i) {
        int stuttered = i * 7 % 11 < 4 ? 1 : 0;
        return new double[] {i % 2, stuttered, 0.5 + 0.1 * stuttered + 0.2 * Math.sin(i * 1.7), (i >> 1) % 3};
    }

    private static TrialDesign design(TrialModel model, int count, IntFunction<double[]> trial) {
        return new TrialDesign(model, IntStream.range(0, count).mapToObj(trial).toList());
    }

    private static void assertFit(TrialModel model, String name, double estimate, double error) {
        double[] values = IntStream.range(0, 90)
                .mapToDouble(i -> {
                    double[] x = trial(i);
                    return Math.sin(i * i * 0.37) + x[0] + 3 * x[2] + 0.5 * x[3] + x[1] * (2 + x[0] + 2 * x[2]);
                })
                .toArray();
        TrialDesign design = design(model, 90, TrialDesignTest::trial);
        assertThat(design.contrasts())
                .filteredOn(contrast -> model.name(contrast.cell()).equals(name))
                .singleElement()
                .satisfies(contrast -> {
                    double[] weights = contrast.weights().orElseThrow();
                    assertThat(Matrices.dot(weights, values)).isCloseTo(estimate, within(1e-6));
                    assertThat(design.standardError(weights, values)).isCloseTo(error, within(1e-6));
                });
    }

    @Test
    void mainEffectsMatchStatsmodels() {
        TrialModel model = new TrialModel(VARIABLES, List.of(List.of(0), List.of(1), List.of(2), List.of(3)));
        assertFit(model, "condition: name − read", 1.3369643, 0.1589910);
        assertFit(model, "stuttered: yes − no", 3.7695710, 0.1959688);
        assertFit(model, "latency", 3.6059452, 0.5864469);
        assertFit(model, "word: hard − easy", 0.5607952, 0.1946733);
        assertFit(model, "word: new − easy", 1.1488189, 0.1946751);
    }

    @Test
    void interactionsMatchStatsmodelsWithLevelsCodedAsPlusAndMinusAHalf() {
        TrialModel model =
                new TrialModel(VARIABLES, List.of(List.of(0), List.of(1), List.of(2), List.of(0, 1), List.of(1, 2)));
        assertFit(model, "stuttered: yes − no", 3.7779495, 0.2355954);
        assertFit(model, "latency", 3.7058580, 0.7212131);
        assertFit(model, "(condition: name − read) × (stuttered: yes − no)", 1.2667689, 0.3670016);
        assertFit(model, "(stuttered: yes − no) × latency", 0.4127709, 1.4424261);
    }

    private static List<String> reasons(int count, IntFunction<double[]> trial) {
        return design(ADDITIVE, count, trial).contrasts().stream()
                .map(TrialDesign.Contrast::reason)
                .toList();
    }

    @Test
    void aContrastNeedsTenTrialsOfEachLevelAndTheOthersStay() {
        assertThat(reasons(40, i -> new double[] {0, i < 10 ? 1 : 0, Math.sin(i)}))
                .containsExactly("", "");
        for (int stuttered : new int[] {0, 9, 31, 40}) {
            assertThat(reasons(40, i -> new double[] {0, i < stuttered ? 1 : 0, Math.sin(i)}))
                    .containsExactly("it rests on under 10 trials of a level", "");
        }
        assertThat(reasons(40, i -> new double[] {0, i % 2, i < 3 ? 0.7 : 0.1}))
                .containsExactly("", "it rests on under 10 trials that differ in it");
        assertThat(reasons(0, TrialDesignTest::trial)).noneMatch(String::isEmpty);
    }

    @Test
    void aConfoundedContrastIsLeftOut() {
        assertThat(reasons(40, i -> new double[] {0, i % 2, 0.3 + 0.1 * (i % 2)}))
                .allMatch(reason -> reason.contains("not estimable"));
        assertThat(reasons(40, i -> new double[] {i % 2, i % 2, Math.sin(i)}).get(0))
                .contains("not estimable");
        assertThat(reasons(40, i -> new double[] {i % 2, i > 4 ? i % 2 : 0, Math.sin(i)})
                        .get(0))
                .contains("within a condition");
    }
}
