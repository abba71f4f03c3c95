package dev.rolandic.signal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.Signals;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Epochs;
import dev.rolandic.simulate.MuSubject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CleaningTest {
    @Test
    void eachKindOfBadChannelIsFoundAndNoGoodOne() {
        float[][] signals =
                MuSubject.simulate(new MuSubject.Design(5, 0, 0), new Random(1)).signals();
        Random random = new Random(2);
        Arrays.fill(signals[3], 12);
        Arrays.fill(signals[8], Float.NaN);
        signals[12] = Signals.of(signals[0].length, t -> 30 * signals[13][t]);
        signals[20] = Signals.of(signals[0].length, t -> 10 * random.nextGaussian());
        signals[25][100] = 5000;
        signals[26][100] = Float.NaN;
        float[][][] data = new float[10][][];
        Arrays.setAll(
                data,
                e -> Arrays.stream(signals)
                        .map(s -> Arrays.copyOfRange(s, 1000 * e, 1000 * e + 1000))
                        .toArray(float[][]::new));
        Map<Integer, String> bad = BadChannels.find(
                        new Epochs(data, 128, 0),
                        MuSubject.CHANNELS.stream()
                                .map(name -> StandardSites.find(name).map(StandardSites.Site::position))
                                .toList(),
                        new BadChannels.Criteria(0.01, 5, 0.4))
                .reasons();
        assertThat(bad).containsOnlyKeys(3, 8, 12, 20);
        assertThat(bad.values())
                .zipSatisfy(
                        List.of("flat", "not finite", "amplitude", "correlates"),
                        (reason, start) -> assertThat(reason).startsWith(start));
    }

    @Test
    void onlyTheReferenceChannelsEnterTheMean() {
        float[][] epoch = {{1}, {3}, {100}, {50}};
        Referencing.subtractMean(epoch, new int[] {0, 1}, new int[] {0, 1, 2});
        assertThat(epoch).isDeepEqualTo(new float[][] {{-1}, {1}, {98}, {50}});
    }

    @Test
    void rejectionMeasuresFromZeroOrPeakToPeak() {
        float[][] epoch = {{-150, 150}, {0, 900}};
        List<String> names = List.of("C3", "EOG");
        assertThat(new Rejection(200, false).reason(epoch, new int[] {0}, names))
                .isEmpty();
        assertThat(new Rejection(200, true).reason(epoch, new int[] {0}, names)).contains("300 µV peak to peak at C3");
    }
}
