package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.NullStudies;
import dev.rolandic.Range;
import dev.rolandic.cohort.People;
import dev.rolandic.lake.Row;
import dev.rolandic.statistics.BaselineChanges;
import dev.rolandic.statistics.Comparisons;
import dev.rolandic.statistics.Design;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The second of two blocks is recorded at another gain, which is no response. */
class BaselinesTest {
    private static final int PEOPLE = 12;
    private static final double GAIN_DB = 20 * Math.log10(0.8);
    private static final StatisticsSettings SETTINGS = new StatisticsSettings(
            List.of("first", "second"),
            new Design(Map.of("task", List.of("first", "second")), List.of(), List.of(), "", List.of(), Map.of()),
            Map.of("task", new Range(0, 1)),
            Map.of("alpha", new Range(8, 13)),
            new Range(0, 1),
            new Range(8, 13),
            199,
            0.05,
            Question.Maps.OFF,
            0.05);

    /** The test of this contrast, for people whose power changes by so much in the second block alone. */
    private static Row test(String contrast, double gainDb, double responseDb, Random random) {
        BandTests tests = new BandTests(new Comparisons(SETTINGS, new People(Map.of()), Map.of(), random.nextLong()));
        return tests
                .test(IntStream.range(0, PEOPLE)
                        .mapToObj(person -> {
                            double apart = gainDb + 0.1 * random.nextGaussian();
                            BaselineChanges changes = new BaselineChanges(
                                    new double[][] {
                                        {0.3 * random.nextGaussian()}, {responseDb + 0.3 * random.nextGaussian()}
                                    },
                                    new double[][] {{-apart / 2}, {apart / 2}});
                            return new BandTests.Means(
                                    "P" + person, new PersonMap.Series("ersp", "left"), changes, changes);
                        })
                        .toList())
                .stream()
                .filter(row -> row.text(CONTRAST).equals(contrast))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aChangeOfGainIsNoChangeFromBaseline() {
        NullStudies nulls = new NullStudies(1000, 1);
        nulls.assertCalibrated(
                random -> test("second − baseline", GAIN_DB, 0, random).number(P));
        nulls.assertCovers(-1, random -> {
            Row row = test("second − baseline", GAIN_DB, -1, random);
            return new Range(row.number(CI_LOW), row.number(CI_HIGH));
        });
        new NullStudies(50, 2)
                .assertFinds(
                        0.9,
                        random ->
                                test("second − baseline", GAIN_DB, -0.5, random).number(P));
    }

    @Test
    void aContrastThatHoldsTheGainSaysSo() {
        Row pair = test("first − second", GAIN_DB, 0, new Random(1));
        assertThat(pair.number(BASELINE_CHANGE)).isCloseTo(-GAIN_DB, within(0.1));
        assertThat(pair.text(NOTE)).contains("differ in the baseline", "ersp.shared-baseline");
        assertThat(new NullStudies(200, 3)
                        .countOf(random -> test("first − second", 0, -1, random).flag(BASELINES_DIFFER)))
                .isLessThan(20);
    }
}
