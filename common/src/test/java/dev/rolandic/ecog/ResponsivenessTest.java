package dev.rolandic.ecog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.NullStudies;
import dev.rolandic.Range;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.FalseDiscovery;
import dev.rolandic.stats.MeanCourse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules that choose electrodes, on the high gamma of noise that waxes and wanes as real ECoG does. */
@Tag("slow")
class ResponsivenessTest {
    private static final int RATE_HZ = 400;
    private static final HilbertBank BANK = new HilbertBank(List.of(new Range(70, 150)), 8, RATE_HZ, Optional.empty());
    private static final int SAMPLES = (int) (3 * BANK.rateHz());
    private static final int BASELINE = SAMPLES / 6;

    /**
     * One contact's trials from −1 to 2 s.
     *
     * @param rise of the amplitude at 0.7 s, as a share of the baseline
     * @param laterGain of the second block, which holds the last two thirds of the trials
     */
    private static List<float[]> contact(int trials, double rise, double laterGain, Random random) {
        float[] signal = new float[RATE_HZ * (3 * trials + 2)];
        double waxing = 0;
        double amplitude = 0;
        for (int t = 0; t < signal.length; t++) {
            if (t % 4 == 0) {
                waxing = 0.9 * waxing + 0.08 * random.nextGaussian();
                double seconds = (double) t / RATE_HZ % 3 - 2;
                double sinceStimulus = seconds < -1 ? seconds + 3 : seconds;
                amplitude = Math.exp(waxing) * (1 + rise * Math.exp(-0.5 * Math.pow((sinceStimulus - 0.7) / 0.2, 2)));
            }
            signal[t] = (float) (amplitude * (random.nextFloat() - 0.5));
        }
        float[] envelope = BANK.envelopes(
                        (from, to) -> new float[][] {Arrays.copyOfRange(signal, (int) from, (int) to)},
                        1,
                        signal.length)[0][0];
        List<float[]> cut = new ArrayList<>();
        for (int trial = 0; trial < trials; trial++) {
            float[] own =
                    Arrays.copyOfRange(envelope, trial * SAMPLES + SAMPLES / 3, (trial + 1) * SAMPLES + SAMPLES / 3);
            for (int t = 0; t < SAMPLES && 3 * trial >= trials; t++) {
                own[t] *= (float) laterGain;
            }
            cut.add(own);
        }
        return cut;
    }

    private static double[] p(List<List<float[]>> contacts, Random random) {
        double[][] changes = IntStream.range(0, contacts.get(0).size())
                .mapToObj(trial -> contacts.stream()
                        .map(trials -> trials.get(trial))
                        .flatMapToDouble(own ->
                                Responsiveness.changes(own, SAMPLES / 3, Arrays.copyOf(own, BASELINE), BANK.rateHz()))
                        .toArray())
                .toArray(double[][]::new);
        return Responsiveness.p(changes, contacts.size(), 399, random.nextLong());
    }

    private static double[] meanZ(List<float[]> trials) {
        return Descriptive.meanOfRows(trials.stream()
                .map(own -> Responsiveness.logZScores(own, Arrays.copyOf(own, BASELINE)))
                .toList());
    }

    @ParameterizedTest
    @CsvSource({"9,1", "24,0.5"})
    void silentContactsAreSignificantAtTheNominalRateWhateverTheBlocksGains(int trials, double laterGain) {
        new NullStudies(600, trials)
                .assertCalibrated(random -> p(List.of(contact(trials, 0, laterGain, random)), random)[0]);
    }

    @Test
    void aSilentSessionRarelyHasADiscovery() {
        new NullStudies(200, 3)
                .assertValid(random -> Arrays.stream(FalseDiscovery.adjust(p(
                                Stream.generate(() -> contact(12, 0, 0.5, random))
                                        .limit(6)
                                        .toList(),
                                random)))
                        .min()
                        .orElseThrow());
    }

    @Test
    void aRiseByHalfIsFoundAcrossBlocksThatDifferInGain() {
        // Over half a second the log amplitude rises by 0.33, and a trial's change has a deviation of 0.18: t is about
        // 9.
        new NullStudies(50, 4).assertFinds(0.95, random -> p(List.of(contact(24, 0.5, 0.5, random)), random)[0]);
    }

    @Test
    void theKalmanRuleKeepsLargeResponsesAndNoSilentContacts() {
        Random random = new Random(5);
        // A baseline's log amplitude has a deviation of about 0.25, so a doubling or a halving is a z of 2.8.
        List<double[]> traces = IntStream.range(0, 240)
                .mapToObj(e -> meanZ(contact(24, e < 200 ? 0 : e < 220 ? 1 : -0.5, 0.5, random)))
                .toList();
        boolean[] kept = KalmanRule.keeps(traces, BASELINE, BANK.rateHz());
        assertThat(IntStream.range(0, 200).filter(e -> kept[e]).count()).isLessThanOrEqualTo(10);
        assertThat(IntStream.range(200, 240).filter(e -> kept[e]).count()).isGreaterThanOrEqualTo(38);
    }

    @Test
    void aDriftingBaselineIsNotCarriedOnAsATrend() {
        double[] trace =
                IntStream.range(0, 300).mapToDouble(t -> 0.01 * Math.min(t, 20)).toArray();
        assertThat(new KalmanTrends(50, 100).changes(trace, 0.3)).isEmpty();
    }

    /** This is why the report draws the members' spread, and no confidence interval. */
    @Test
    void standardErrorsOfAClusterDoNotCoverBecauseItsMembersWereChosenForBeingAlike() {
        int misses = new NullStudies(400, 6).countOf(random -> {
            List<double[]> courses = Stream.generate(() -> IntStream.range(0, 10)
                            .mapToDouble(t -> random.nextGaussian())
                            .toArray())
                    .limit(60)
                    .toList();
            int[] labels = new ProfileTree(
                            courses.stream()
                                    .map(course -> Centroid.of(course, Optional.empty()))
                                    .toList(),
                            new Linkage(true, 0, 0))
                    .cut(3);
            MeanCourse mean = MeanCourse.of(IntStream.range(0, labels.length)
                    .filter(e -> labels[e] == labels[0])
                    .mapToObj(courses::get));
            return Math.abs(mean.mean()[0]) > 1.96 * mean.standardError()[0];
        });
        assertThat(misses).isGreaterThan(40);
    }
}
