package dev.rolandic.format.fif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.InputException;
import dev.rolandic.TestFile;
import dev.rolandic.format.Damage;
import dev.rolandic.format.Formats;
import dev.rolandic.format.Triggers;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * MNE-Python 1.13 saved the files, in buffers of 50 samples. Each has 300 samples at 100 Hz from first_samp 1234, and
 * sample t of the voltage channel c is t mod 50 + 100 c µV. The one with a skip lacks its second second.
 */
class FifTest {
    private static byte[] bytes(String name) {
        try (InputStream in = FifTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static TestFile file(String name) {
        return name.startsWith("split")
                ? new TestFile(
                        name,
                        Map.of(
                                "split_raw.fif",
                                bytes("split_raw.fif"),
                                "split_raw-1.fif",
                                bytes("split_raw-1.fif"),
                                "split_raw-2.fif",
                                bytes("split_raw-2.fif")))
                : new TestFile(name, bytes(name));
    }

    private static List<String> shown(List<Event> events) {
        return events.stream()
                .map(e -> String.format(Locale.ROOT, "%.4f %.4f %s", e.onsetSeconds(), e.durationSeconds(), e.label()))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dated_raw.fif", "undated_raw.fif.gz", "split_raw.fif"})
    void whatMneSavedComesBack(String name) {
        try (Recording recording = Formats.open(file(name))) {
            assertThat(recording.header().segments()).containsExactly(new Segment(0, 300));
            assertThat(recording.header().warnings()).isEmpty();
            assertThat(recording.header().channels())
                    .extracting(c -> c.name() + " " + c.type().label())
                    .containsExactly(
                            "Fz eeg",
                            "Cz eeg",
                            "Pz eeg",
                            "A long name for the eye eog",
                            "STI 001 misc",
                            "STI 014 trigger");
            assertThat(recording.header().channels())
                    .extracting(Channel::samplingRateHz)
                    .containsOnly(100.0);
            assertThat(recording.badChannels()).containsExactly(2, 3);
            assertThat(shown(recording.events()))
                    .containsExactly("0.5000 0.0000 cue: größer", "2.2500 0.5000 BAD_move");
            assertThat(Triggers.of(recording))
                    .extracting(e -> e.onsetSeconds() + " " + e.label())
                    .containsExactly("0.4 1", "2.2 7");
            assertThat(recording.header().electrodes())
                    .extracting(
                            e -> e.name() + " " + Math.round(1000 * e.position().getX()) + " "
                                    + Math.round(1000 * e.position().getY()))
                    .containsExactly("Fz 0 60", "Cz 0 0", "Pz 0 -60", "LPA -80 0", "Nz 0 100", "RPA 80 0");
            assertThat(recording.read(new int[] {3}, 299, 1)[0][0]).isCloseTo(349, within(1e-3f));
        }
    }

    @Property(tries = 50)
    void anyStretchOfASplitFileIsReadRightly(
            @ForAll @IntRange(max = 299) int first, @ForAll @IntRange(max = 300) int most) {
        try (Recording recording = Formats.open(file("split_raw.fif"))) {
            float[][] values = recording.read(new int[] {2, 0}, first, Math.min(most, 300 - first));
            for (int t = 0; t < values[0].length; t++) {
                assertThat(values[0][t]).isCloseTo((first + t) % 50 + 200, within(1e-3f));
                assertThat(values[1][t]).isCloseTo((first + t) % 50, within(1e-3f));
            }
        }
    }

    @Test
    void aSkipStartsASegmentAndLaterTriggersKeepTheirTime() {
        try (Recording recording = Formats.open(file("skip_raw.fif"))) {
            assertThat(recording.header().segments()).containsExactly(new Segment(0, 100), new Segment(2, 100));
            assertThat(Triggers.of(recording)).extracting(Event::onsetSeconds).containsExactly(0.4, 2.2);
        }
    }

    @Test
    void renamedPartsAreFoundAndAMissingOneIsNamed() {
        Map<String, byte[]> renamed = Map.of(
                "a.fif",
                bytes("split_raw.fif"),
                "a-1.fif",
                bytes("split_raw-1.fif"),
                "a-2.fif",
                bytes("split_raw-2.fif"));
        try (Recording recording = Formats.open(new TestFile("a.fif", renamed))) {
            assertThat(recording.header().samples()).isEqualTo(300);
        }
        assertThatThrownBy(() -> Formats.open(new TestFile("a.fif", bytes("split_raw.fif"))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.fif", "split_raw-1.fif", "missing");
    }

    @Test
    void epochsAveragesAndLaterPartsAreNoRecordingsOfTheirOwn() {
        assertThatThrownBy(() -> Formats.open(file("one-epo.fif")))
                .hasMessageContainingAll("one-epo.fif", "holds epochs");
        assertThatThrownBy(() -> Formats.open(file("one-ave.fif"))).hasMessageContaining("holds evoked responses");
        assertThat(List.of("one-epo.fif", "one-ave.fif", "split_raw-1.fif"))
                .allMatch(name -> Formats.isCompanion(file(name)));
        assertThat(List.of("split_raw.fif", "undated_raw.fif.gz"))
                .allMatch(name -> Formats.isRecordingName(file(name)) && !Formats.isCompanion(file(name)));
    }

    @Test
    void aFileCutShortGivesItsWholeBuffers() {
        byte[] whole = bytes("dated_raw.fif");
        try (Recording recording = Formats.open(new TestFile("a.fif", Arrays.copyOf(whole, whole.length - 600)))) {
            assertThat(recording.header().samples()).isEqualTo(250);
            assertThat(recording.header().warnings()).singleElement().asString().contains("cut short");
        }
    }

    @Test
    void tagsThatPointBackAreRefused() {
        byte[] bytes = bytes("dated_raw.fif");
        // The second tag starts at byte 36, and now names itself as the next.
        ByteBuffer.wrap(bytes).putInt(36 + 12, 36);
        assertThatThrownBy(() -> Formats.open(new TestFile("a.fif", bytes))).hasMessageContaining("circle");
    }

    @Test
    void damageEndsInAValueOrAMessage() {
        Damage.endsInAValueOrAMessage(file("skip_raw.fif"));
        Damage.endsInAValueOrAMessage(file("split_raw.fif"));
        Damage.endsInAValueOrAMessage(file("undated_raw.fif.gz"));
    }
}
