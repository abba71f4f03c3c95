package dev.rolandic.fnirs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.NullStudies;
import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.fnirs.GlmFit.Estimate;
import dev.rolandic.fnirs.GlmFit.NotEstimable;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class GlmTest {
    private static final List<Range> FIRST = blocks(20, 10);
    private static final List<Range> SECOND = blocks(42, 4);

    private static List<Range> blocks(double firstSeconds, double lastingSeconds) {
        return IntStream.range(0, 6)
                .mapToObj(b -> new Range(firstSeconds + 45 * b, firstSeconds + 45 * b + lastingSeconds))
                .toList();
    }

    /** Five minutes of first-order autoregressive noise, with the responses to the two conditions. */
    private static NirsSeries planted(double rateHz, double noise, double first, double second, Random random) {
        double[] values = new double[(int) (300 * rateHz)];
        for (int t = 1; t < values.length; t++) {
            values[t] = 0.9 * values[t - 1] + noise * random.nextGaussian();
        }
        NirsSeries series = new NirsSeries(rateHz, List.of(new Segment(0, values.length)), values);
        Matrices.addScaled(values, first, CanonicalResponse.regressor(FIRST, series.timesSeconds()));
        Matrices.addScaled(values, second, CanonicalResponse.regressor(SECOND, series.timesSeconds()));
        return series;
    }

    private static GlmFit fit(NirsSeries series, List<List<Range>> events) {
        return new Glm(series, events, List.of(), 0.01, 4).fit(series);
    }

    private static Estimate estimate(List<GlmFit> runs, double... contrast) {
        return (Estimate) GlmFit.contrast(runs, contrast);
    }

    private static String reason(GlmFit run, double... contrast) {
        return ((NotEstimable) GlmFit.contrast(List.of(run), contrast)).reason();
    }

    @Test
    void theResponseIsTwoGammaDensitiesWhosePlateauIsOne() {
        double[] times = {1, 5, 12, 16, 25};
        double[] brief = CanonicalResponse.regressor(List.of(new Range(-0.005, 0.005)), times);
        for (int t = 0; t < times.length; t++) {
            double density = new GammaDistribution(6, 1).density(times[t])
                    - 0.167 * new GammaDistribution(16, 1).density(times[t]);
            assertThat(brief[t] / 0.01).isCloseTo(density / (1 - 0.167), within(1e-4));
        }
        assertThat(CanonicalResponse.regressor(List.of(new Range(0, 60), new Range(30, 90)), new double[] {70, 130}))
                .containsExactly(new double[] {1, 0}, within(1e-12));
    }

    @Test
    void aPlantedResponseIsRecoveredAtAnyRateBesideDriftAndScalp() {
        for (double rateHz : new double[] {2, 7.81, 50}) {
            Random random = new Random(1);
            NirsSeries scalp = planted(rateHz, 0.05, 1, 0, random);
            NirsSeries series = planted(rateHz, 0.002, 0.5, -0.2, random);
            double[] values = series.micromolar();
            Arrays.setAll(
                    values, t -> values[t] + 0.7 * scalp.micromolar()[t] + 3 * Math.cos(Math.PI * t / values.length));
            List<GlmFit> fit =
                    List.of(new Glm(series, List.of(FIRST, SECOND), List.of(List.of(scalp)), 0.01, 4).fit(series));
            assertThat(estimate(fit, 1, 0).micromolar()).isCloseTo(0.5, within(0.02));
            assertThat(estimate(fit, 0, 1).micromolar()).isCloseTo(-0.2, within(0.02));
        }
    }

    @Test
    @Tag("slow")
    void theIntervalOfADifferenceOverTwoRunsCoversThePlantedOne() {
        new NullStudies(200, 1).assertCovers(0.3, random -> {
            Estimate difference = estimate(
                    List.of(
                            fit(planted(2, 0.05, 0.5, 0.2, random), List.of(FIRST, SECOND)),
                            fit(planted(2, 0.1, 0.5, 0.2, random), List.of(FIRST, SECOND))),
                    1,
                    -1);
            double margin = Descriptive.student95((int) difference.df() + 1) * difference.standardError();
            return new Range(difference.micromolar() - margin, difference.micromolar() + margin);
        });
    }

    @Test
    void runsAreCombinedByInverseVarianceAndConditionsNeedNotShareOne() {
        GlmFit quiet = fit(planted(5, 0.01, 1, 0, new Random(1)), List.of(FIRST, List.of()));
        GlmFit noisy = fit(planted(5, 0.03, 2, 0, new Random(2)), List.of(FIRST, List.of()));
        Estimate a = estimate(List.of(quiet), 1, 0);
        Estimate b = estimate(List.of(noisy), 1, 0);
        double weightA = Math.pow(a.standardError(), -2);
        double weightB = Math.pow(b.standardError(), -2);
        Estimate both = estimate(List.of(quiet, noisy), 1, 0);
        assertThat(both.micromolar())
                .isCloseTo((weightA * a.micromolar() + weightB * b.micromolar()) / (weightA + weightB), within(1e-9));
        assertThat(both.standardError()).isCloseTo(1 / Math.sqrt(weightA + weightB), within(1e-9));
        // 1500 samples, less 20 lags, a constant, 6 cosines and one condition.
        assertThat(a.df()).isCloseTo(1472, within(1e-6));

        GlmFit other = fit(planted(5, 0.01, 0, 0.4, new Random(3)), List.of(List.of(), SECOND));
        Estimate difference = estimate(List.of(quiet, other), 1, -1);
        assertThat(difference.micromolar()).isCloseTo(0.6, within(0.06));
        assertThat(difference.standardError())
                .isCloseTo(
                        Math.hypot(
                                a.standardError(),
                                estimate(List.of(other), 0, 1).standardError()),
                        within(1e-9));
    }

    @Test
    void aGapAndAPauseWithAJumpLeaveTheWeightAlone() {
        double[] whole = planted(5, 0.002, 0.5, 0, new Random(1)).micromolar();
        double[] kept = IntStream.range(0, whole.length)
                .filter(t -> t < 700 || t >= 900)
                .mapToDouble(t -> t >= 320 && t < 420 ? Double.NaN : whole[t] + (t < 700 ? 0 : 40))
                .toArray();
        NirsSeries series = new NirsSeries(5, List.of(new Segment(0, 700), new Segment(180, 600)), kept);
        Estimate weight = estimate(List.of(fit(series, List.of(FIRST))), 1);
        assertThat(weight.micromolar()).isCloseTo(0.5, within(0.02));
        assertThat(weight.events()).isEqualTo(4);

        List<double[]> blocks =
                series.blocks(FIRST.stream().mapToDouble(Range::from).toArray(), new double[] {-1, 0, 8.1, 20});
        double rise = 0.5 * CanonicalResponse.regressor(List.of(new Range(0, 10)), new double[] {8.1})[0];
        assertThat(blocks).hasSize(4).allSatisfy(block -> assertThat(block[2]).isCloseTo(rise, within(0.03)));
    }

    @Test
    void whatTheDesignDoesNotDetermineHasAReasonAndTheRestAWeight() {
        NirsSeries series = planted(5, 0.002, 0.5, 0.2, new Random(1));
        GlmFit fit = fit(
                series,
                List.of(FIRST, FIRST, SECOND, List.of(), List.of(new Range(299, 305)), List.of(new Range(-40, 400))));
        assertThat(reason(fit, 1, 0, 0, 0, 0, 0)).contains("cannot be told from");
        assertThat(reason(fit, 0, 1, -1, 0, 0, 0)).contains("cannot be told from");
        assertThat(estimate(List.of(fit), 0, 0, 1, 0, 0, 0).micromolar()).isCloseTo(0.2, within(0.02));
        assertThat(reason(fit, 0, 0, 0, 1, 0, 0)).contains("no event");
        assertThat(reason(fit, 0, 0, 0, 0, 1, 0)).contains("outside the recording");
        assertThat(reason(fit, 0, 0, 0, 0, 0, 1)).contains("cannot be told from");

        assertThat(reason(fit(planted(5, 0, 0, 0, new Random(1)), List.of(FIRST)), 1))
                .contains("flat");
        Arrays.fill(series.micromolar(), 100, 1500, Double.NaN);
        assertThat(reason(fit(series, List.of(FIRST)), 1)).contains("too few samples");
    }

    /** The expected values are from statsmodels 0.15.0: AutoReg and GLSAR in turn, and a last GLSAR with the cosines. */
    @Test
    void thePrewhitenedFitOfARealPairIsThatOfStatsmodels() {
        try (Recording recording = SharedData.recording("data/tapping-fnirs/subj1/Fingertapping_08192013.nirs")) {
            Header header = recording.header();
            Pair pair = Pair.of(header).stream()
                    .filter(own -> own.name().equals("S7_D9"))
                    .findFirst()
                    .orElseThrow();
            double[][] densities = Arrays.stream(recording.read(pair.channels(), 0, (int) header.samples()))
                    .map(light -> Haemoglobin.opticalDensity(Matrices.toDoubles(light)))
                    .toArray(double[][]::new);
            double[] hbo = new Haemoglobin(1.5, new Range(0, 1), 6, new Extinction(false, Map.of()))
                    .concentrations("", pair, pair.separationMm(), densities)[0];
            List<Range> taps = recording.events().stream()
                    .map(tap -> new Range(tap.onsetSeconds(), tap.onsetSeconds() + 5))
                    .toList();
            Estimate weight = estimate(
                    List.of(fit(new NirsSeries(header.samplingRateHz(), header.segments(), hbo), List.of(taps))), 1);
            assertThat(weight.micromolar()).isCloseTo(0.437929, within(1e-4));
            assertThat(weight.standardError()).isCloseTo(0.219682, within(1e-4));
            assertThat(weight.df()).isCloseTo(1931, within(1e-6));
            assertThat(weight.p()).isCloseTo(0.046351, within(1e-4));
        }
    }

    @Test
    void theDriftStaysBelowHalfTheRateOfTheSlowestRepetition() {
        assertThat(Glm.driftHz(List.of(FIRST, List.of()))).isEqualTo(0.01);
        assertThat(Glm.driftHz(List.of(FIRST, List.of(new Range(0, 30), new Range(125, 155)))))
                .isEqualTo(0.004);
    }
}
