package dev.rolandic.erp;

import static dev.rolandic.erp.ErpScore.Kind.AMPLITUDE;
import static dev.rolandic.erp.ErpScore.Kind.LATENCY;
import static dev.rolandic.erp.ErpScore.Kind.PEAK_LATENCY;
import static dev.rolandic.erp.ErpWindow.Polarity.NEGATIVE;
import static dev.rolandic.erp.ErpWindow.Polarity.POSITIVE;
import static dev.rolandic.erp.ErpWindow.Polarity.UNSTATED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rolandic.Range;
import dev.rolandic.Signals;
import dev.rolandic.recording.Epochs;
import dev.rolandic.stats.Descriptive;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ErpScoresTest {
    private static final double RATE_HZ = 250;
    private static final Optional<Range> BASELINE = Optional.of(new Range(-0.2, 0));

    /** From −200 to 796 ms, as a function of the trial and the time. */
    private static Epochs epochs(int trials, DoubleBinaryOperator value) {
        return new Epochs(
                IntStream.range(0, trials)
                        .mapToObj(e -> new float[][] {Signals.of(250, t -> value.applyAsDouble(e, (t - 50) / RATE_HZ))})
                        .toArray(float[][][]::new),
                RATE_HZ,
                -50);
    }

    private static Erp wave(DoubleUnaryOperator value) {
        return Erp.ofAverages(epochs(1, (e, t) -> value.applyAsDouble(t)), Optional.empty(), new double[] {1});
    }

    private static ErpScore score(Erp erp, double from, double to, ErpWindow.Polarity polarity, ErpScore.Kind kind) {
        return pick(erp.scores(new ErpWindow(new Range(from, to), polarity)), kind);
    }

    private static ErpScore pick(List<ErpScore> scores, ErpScore.Kind kind) {
        return scores.stream().filter(score -> score.kind() == kind).findFirst().orElseThrow();
    }

    private static double bump(double seconds, double centre) {
        return Math.exp(-Math.pow((seconds - centre) / 0.05, 2) / 2);
    }

    /** The numbers are those of MNE-Python 1.13's mne.stats.erp on the same formula, with baseline=(-0.2, 0). */
    @Test
    void scoresAgreeWithMnePython() {
        Erp erp = Erp.ofTrials(
                epochs(
                        30,
                        (e, t) -> 5 * (1 + 0.3 * Math.sin(1.7 * e)) * bump(t, 0.35 + 0.02 * Math.cos(e))
                                + 2 * Math.sin(2 * Math.PI * 9 * t + 2.3 * e)
                                - 8 * t
                                + e),
                BASELINE,
                new TrialBootstrap(30, new Random(1)));
        List<ErpScore> positive = erp.scores(new ErpWindow(new Range(0.251, 0.499), POSITIVE));
        List<ErpScore> negative = erp.scores(new ErpWindow(new Range(0.251, 0.499), NEGATIVE));

        assertThat(positive.get(0).value()).hasValueCloseTo(-1.3986616, within(1e-5));
        // MNE-Python's variance divides by n, and its area latency is the next sample.
        assertThat(positive.get(0).sme()).hasValueCloseTo(0.0978245 * Math.sqrt(30 / 29.0), within(1e-5));
        assertThat(positive.get(1).value().orElseThrow()).isBetween(0.348 - 1 / RATE_HZ, 0.348);
        assertThat(negative.get(1).value().orElseThrow()).isBetween(0.456 - 1 / RATE_HZ, 0.456);
        assertThat(positive.get(2).value()).hasValueCloseTo(1.2154938, within(1e-5));
        assertThat(negative.get(2).value()).hasValueCloseTo(-4.7303059, within(1e-5));
        assertThat(positive.get(3).value()).hasValue(0.344);
        assertThat(negative.get(3).value()).hasValue(0.5);
        assertThat(positive.get(3).atEdge()).isFalse();
        assertThat(negative.get(3).atEdge()).isTrue();
    }

    @Test
    void aRampReachesHalfItsAreaAtOneOverRootTwoWhateverTheOtherPolarityDoes() {
        Erp ramp = wave(t -> t < 0.2 ? -9 : t - 0.2);

        assertThat(score(ramp, 0.1, 0.6, POSITIVE, LATENCY).value())
                .hasValueCloseTo(0.2 + 0.4 / Math.sqrt(2), within(2e-5));
        assertThat(score(ramp, 0.3, 0.6, NEGATIVE, LATENCY).value()).isEmpty();
        assertThat(ramp.scores(new ErpWindow(new Range(0.3, 0.6), UNSTATED)))
                .extracting(ErpScore::kind)
                .containsExactly(AMPLITUDE);
    }

    @Test
    void aTruePeakOnTheWindowsLastSampleIsNoEdgeButTheEpochsEndIs() {
        assertThat(score(wave(t -> bump(t, 0.4)), 0.3, 0.4, POSITIVE, PEAK_LATENCY)
                        .atEdge())
                .isFalse();
        assertThat(score(wave(t -> bump(t, 0.4)), 0.42, 0.5, POSITIVE, PEAK_LATENCY)
                        .atEdge())
                .isTrue();
        assertThat(score(wave(t -> t), 0.7, 0.8, POSITIVE, PEAK_LATENCY))
                .matches(ErpScore::atEdge)
                .matches(peak -> peak.value().orElseThrow() == 0.796);
    }

    @Test
    void aWindowsEndsGoToTheNearestSampleAndInwardsOnATie() {
        assertThat(SampleSpan.nearest(new Range(0.301, 0.398), 256, 0, 206)).isEqualTo(new SampleSpan(77, 102));
        assertThat(SampleSpan.nearest(new Range(-0.1, 0), 256, -26, 232)).isEqualTo(new SampleSpan(0, 26));
        assertThat(SampleSpan.nearest(new Range(0.13, 0.15), 250, 0, 200)).isEqualTo(new SampleSpan(33, 37));
    }

    @Test
    void storedAveragesAreWeightedByTheirTrialsAndHaveNoError() {
        Erp erp = Erp.ofAverages(epochs(2, (e, t) -> 7 + (t > 0 ? 4 * e : 0)), BASELINE, new double[] {30, 10});

        assertThat(score(erp, 0.3, 0.4, POSITIVE, AMPLITUDE).value()).hasValue(1);
        assertThat(erp.scores(new ErpWindow(new Range(0.3, 0.4), POSITIVE)))
                .allMatch(score -> score.sme().isEmpty());
    }

    @Test
    void resamplesWithoutAreaAreCounted() {
        // Of two trials at +3 and −1, only the quarter of the draws that take the second twice are negative.
        Erp erp = Erp.ofTrials(epochs(2, (e, t) -> 3 - 4 * e), Optional.empty(), new TrialBootstrap(2, new Random(1)));

        assertThat(score(erp, 0.3, 0.4, POSITIVE, LATENCY).unscoredShare()).isCloseTo(0.25, within(0.05));
    }

    private static Erp noisy(int trials, double height, double centre, Random random) {
        double[] slow = random.doubles(trials, 0, 2 * Math.PI).toArray();
        return Erp.ofTrials(
                epochs(trials, (e, t) -> height * bump(t, centre) + 4 * Math.sin(2 * Math.PI * 3 * t + slow[(int) e])),
                BASELINE,
                new TrialBootstrap(trials, random));
    }

    @Test
    void theErrorOfADifferenceWaveIsTheSpreadOfItsScoreOverRepeatedExperiments() {
        Random random = new Random(2);
        List<List<ErpScore>> experiments = Stream.generate(() -> noisy(30, 12, 0.35, random)
                        .minus(noisy(50, 3, 0.3, random))
                        .scores(new ErpWindow(new Range(0.25, 0.45), POSITIVE)))
                .limit(400)
                .toList();

        for (ErpScore.Kind kind : ErpScore.Kind.values()) {
            List<ErpScore> scores =
                    experiments.stream().map(own -> pick(own, kind)).toList();
            assertThat(Descriptive.rootMeanSquare(scores.stream()
                            .mapToDouble(own -> own.sme().orElseThrow())
                            .toArray()))
                    .as("%s", kind)
                    .isCloseTo(
                            Descriptive.standardDeviation(scores.stream()
                                    .mapToDouble(own -> own.value().orElseThrow())
                                    .toArray()),
                            withinPercentage(12));
        }
    }
}
