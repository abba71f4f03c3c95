package dev.rolandic.format.xdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.InputException;
import dev.rolandic.Seeds;
import dev.rolandic.TestFile;
import dev.rolandic.format.Damage;
import dev.rolandic.format.Formats;
import dev.rolandic.format.ReaderOptions;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class XdfTest {
    private static double[] stamps(double start, double rateHz, int count) {
        return IntStream.range(0, count).mapToDouble(i -> start + i / rateHz).toArray();
    }

    private static XdfWriter eegAndMarkers() {
        return new XdfWriter().eeg(1, "Amp", 250).stream(2, "Cues", "Markers", 1, 0, "string", "");
    }

    /** Each marker is labelled with the sample at which it was sent. */
    private static void assertEventsLieOnTheirSamples(Recording recording, int events) {
        assertThat(recording.eventsOnSamples()).hasSize(events).allSatisfy(event -> {
            long before = 0;
            double sample = Double.NaN;
            for (Segment segment : recording.header().segments()) {
                double within = (event.onsetSeconds() - segment.onsetSeconds()) * 250;
                sample = within > -0.5 && within < segment.samples() ? before + within : sample;
                before += segment.samples();
            }
            assertThat(sample).isCloseTo(Double.parseDouble(event.label()), within(0.5));
        });
    }

    @Property(tries = 30)
    void markersLandOnTheirSamplesWhateverTheDriftJitterGapAndOffset(
            @ForAll @IntRange(min = 2400, max = 2600) int tenthsOfHz,
            @ForAll @IntRange(max = 6) int jitterMs,
            @ForAll @IntRange(max = 3) int gapSeconds) {
        Random random = Seeds.stream(tenthsOfHz, "jitter");
        double[] truth = IntStream.range(0, 10_000)
                .mapToDouble(i -> 100 + i * 10.0 / tenthsOfHz + (i < 4000 ? 0 : gapSeconds))
                .toArray();
        XdfWriter writer = eegAndMarkers();
        // The amplifier's computer is 70 s behind and loses 1 ms a second; the other is 5 s ahead.
        for (int t = 100; t < 150; t += 5) {
            writer.offset(1, t * 0.999 - 70, t * 0.001 + 70 + (t == 120 ? 0.3 : 0))
                    .offset(2, t + 5, -5);
        }
        writer.samples(
                1,
                0,
                Arrays.stream(truth)
                        .map(t -> t * 0.999 - 70 + 1e-3 * jitterMs * (2 * random.nextDouble() - 1))
                        .toArray());
        IntStream.of(3, 2000, 3990, 4005, 9990).forEach(i -> writer.marker(2, truth[i] + 5, Integer.toString(i)));
        try (Recording recording = Formats.open(writer.file())) {
            assertThat(recording.header().samplingRateHz()).isEqualTo(250);
            assertThat(recording.header().segments()).hasSize(gapSeconds > 0 ? 2 : 1);
            assertEventsLieOnTheirSamples(recording, 5);
            assertThat(recording.read(new int[] {0}, 3999, 2)[0]).containsExactly(3_999_000, 4_000_000);
        }
    }

    @Test
    void aClockThatIsSetBackIntoItsOwnPastIsFollowed() {
        XdfWriter writer = eegAndMarkers().offset(2, 0, 0);
        writer.offset(1, 52, 0)
                .samples(1, 0, stamps(50, 250, 5000))
                .offset(1, 60, 0)
                .offset(1, 68, 0);
        writer.samples(1, 5000, stamps(48, 250, 5000)).offset(1, 49, 40).offset(1, 65, 40);
        writer.marker(2, 51, "250").marker(2, 89, "5250");
        try (Recording recording = Formats.open(writer.file())) {
            assertThat(recording.header().segments()).containsExactly(new Segment(0, 5000), new Segment(38, 5000));
            assertEventsLieOnTheirSamples(recording, 2);
        }
    }

    @Test
    void samplesDroppedInShortGapsShiftNoMarker() {
        double[] kept = IntStream.range(0, 5000)
                .filter(i -> i % 100 != 50)
                .mapToDouble(i -> i / 250.0)
                .toArray();
        try (Recording recording = Formats.open(
                eegAndMarkers().samples(1, 0, kept).marker(2, 16, "3960").file())) {
            assertEventsLieOnTheirSamples(recording, 1);
            assertThat(recording.header().warnings())
                    .anyMatch(w -> w.contains("50 dropped samples"))
                    .anyMatch(w -> w.contains("no clock offsets"));
        }
    }

    @Test
    void numbersAreMarkersTooAndARegularLineCountsOnlyItsCodes() {
        XdfWriter writer = new XdfWriter().eeg(1, "Amp", 250).samples(1, 0, stamps(0, 250, 500));
        writer.stream(2, "Codes", "Markers", 1, 0, "float32", "").samples(2, 11, 0.5, 1.5);
        writer.stream(3, "Line", "Trigger", 1, 10, "float32", "")
                .samples(3, 0, 0.9, Double.NaN)
                .samples(3, 1, Double.NaN);
        try (Recording recording = Formats.open(writer.file())) {
            assertThat(recording.events())
                    .containsExactly(new Event(0.5, 0, "11"), new Event(1, 0, "1"), new Event(1.5, 0, "12"));
        }
    }

    @Test
    void eegIsPreferredAndTwoOfThemNeedAChoice() {
        XdfWriter writer = new XdfWriter()
                .stream(7, "Mic", "Audio", 1, 1000, "float32", "").samples(7, 0, stamps(0, 1000, 900));
        try (Recording recording = Formats.open(
                writer.eeg(1, "Ann", 250).samples(1, 0, stamps(0, 250, 100)).file())) {
            assertThat(recording.header().samples()).isEqualTo(100);
            assertThat(recording.header().warnings()).anyMatch(w -> w.contains("passed over: 1 \"Mic\""));
        }
        TestFile two =
                writer.eeg(2, "Bob", 250).samples(2, 5, stamps(0, 250, 200)).file();
        assertThatThrownBy(() -> Formats.open(two))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.xdf", "Ann", "Bob", "xdf.stream");
        try (Recording recording = Formats.open(two, new ReaderOptions(null, null, null, "bob", 2.0))) {
            assertThat(recording.read(new int[] {0}, 0, 1)[0]).containsExactly(10);
        }
    }

    @Test
    void aFileCutShortOrPackedGivesItsWholeChunks() throws IOException {
        byte[] whole = eegAndMarkers()
                .samples(1, 0, stamps(0, 250, 100))
                .samples(1, 100, stamps(0.4, 250, 100))
                .file()
                .bytes();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(whole, 0, whole.length - 9);
        }
        try (Recording recording = Formats.open(new TestFile("a.xdfz", packed.toByteArray()))) {
            assertThat(recording.header().samples()).isEqualTo(100);
            assertThat(recording.header().warnings()).singleElement().asString().contains("cut short");
        }
    }

    @Test
    void tooManyChannelsAreRefused() {
        TestFile file = new XdfWriter()
                .stream(1, "Amp", "EEG", 2_000_000_000, 250, "float32", "").file();
        assertThatThrownBy(() -> Formats.open(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("32768");
    }

    @Test
    void damageEndsInAValueOrAMessage() {
        Damage.endsInAValueOrAMessage(eegAndMarkers()
                .offset(1, 0, 1)
                .samples(1, 0, stamps(0, 250, 40))
                .offset(1, 5, 1)
                .marker(2, 1.1, "go")
                .samples(1, 40, 3, Double.NaN, Double.NaN)
                .file());
    }
}
