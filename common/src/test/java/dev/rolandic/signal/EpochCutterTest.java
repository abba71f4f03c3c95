package dev.rolandic.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import dev.rolandic.Signals;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EpochCutterTest {
    private static final Range WINDOW = new Range(-1, 2);
    private static final int[] FIRST = {0};

    private static List<Event> at(double... onsets) {
        return Arrays.stream(onsets).mapToObj(t -> new Event(t, 0, "x")).toList();
    }

    private static Recording continuous(float[] signal, double rateHz) {
        return Signals.recording(new float[][] {signal}, rateHz, List.of(new Segment(0, signal.length)));
    }

    @Test
    void epochsEqualThoseCutFromTheWholeFilteredRecording() {
        float[] signal = Signals.white(1, 1, 200_000, new Random(1))[0][0];
        FirFilter filter = FirFilter.passing(new Range(3, 30), 100);
        float[] whole = filter.apply(filter.apply(signal));
        List<Event> events = at(IntStream.range(0, 700)
                .mapToDouble(i -> i < 699 ? 1 + 2.5 * i : 1998)
                .toArray());
        List<EpochCutter.Cut> cuts =
                new EpochCutter(100, WINDOW, List.of(filter, filter)).cut(continuous(signal, 100), FIRST, events);
        for (int e = 0; e < events.size(); e++) {
            int from = (int) Math.round(events.get(e).onsetSeconds() * 100) - 100;
            assertThat(cuts.get(e).samples()[0])
                    .containsExactly(Arrays.copyOfRange(whole, from, from + 300), within(1e-5f));
        }
    }

    @Test
    void noFilterRunsAcrossAGapAndNoEpochCrossesOne() {
        float[] step = Signals.of(2000, t -> t < 1000 ? 0 : 1000);
        Recording recording =
                Signals.recording(new float[][] {step}, 100, List.of(new Segment(0, 1000), new Segment(60, 1000)));
        List<EpochCutter.Cut> cuts = new EpochCutter(100, WINDOW, List.of(FirFilter.passing(new Range(0, 10), 100)))
                .cut(recording, FIRST, at(0.5, 8, 9, 30, 60.5, 61, 69));
        assertThat(cuts)
                .extracting(EpochCutter.Cut::reason)
                .containsExactly(
                        "starts before the recording",
                        "",
                        "crosses a gap",
                        "crosses a gap",
                        "crosses a gap",
                        "",
                        "ends after the recording");
        assertThat(cuts.get(1).samples()[0]).containsExactly(new float[300], within(1e-3f));
        assertThat(cuts.get(5).samples()[0]).containsExactly(Signals.of(300, t -> 1000), within(1e-3f));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1000, 500, 160, 256.004, 2048})
    void resamplingKeepsTimeAndAmplitudeAndLosesNoEvent(double storedHz) {
        float[] signal = Signals.of((int) (600 * storedHz), t -> 500 + Math.sin(2 * Math.PI * 21.3 * t / storedHz));
        List<Event> events = at(2, 2.001, 590);
        List<EpochCutter.Cut> cuts =
                new EpochCutter(256, WINDOW, List.of()).cut(continuous(signal, storedHz), FIRST, events);
        for (int e = 0; e < events.size(); e++) {
            double start = Math.rint(events.get(e).onsetSeconds()) - 1;
            assertThat(cuts.get(e).samples()[0])
                    .containsExactly(
                            Signals.of(768, t -> 500 + Math.sin(2 * Math.PI * 21.3 * (start + t / 256.0))),
                            within(1e-3f));
        }
    }

    @Test
    void resamplingStopsWhatWouldAlias() {
        float[] epoch = new EpochCutter(256, WINDOW, List.of())
                .cut(continuous(Signals.sine(10_000, 0.135), 1000), FIRST, at(5))
                .get(0)
                .samples()[0];
        assertThat(epoch).containsExactly(new float[768], within(2e-4f));
    }

    @Test
    void aNonFiniteSampleSpoilsOnlyTheEpochsThatItReaches() {
        float[] signal = Signals.sine(3000, 0.1);
        signal[1210] = Float.NaN;
        List<EpochCutter.Cut> cuts = new EpochCutter(100, WINDOW, List.of(FirFilter.passing(new Range(3, 30), 100)))
                .cut(continuous(signal, 100), FIRST, at(7, 10, 15));
        assertThat(cuts)
                .extracting(cut -> Double.isFinite(Descriptive.mean(cut.samples()[0])))
                .containsExactly(true, false, true);
    }
}
