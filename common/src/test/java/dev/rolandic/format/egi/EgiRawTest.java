package dev.rolandic.format.egi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.InputException;
import dev.rolandic.TestFile;
import dev.rolandic.format.Damage;
import dev.rolandic.format.Formats;
import dev.rolandic.format.HollowFile;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EgiRawTest {
    private final RawWriter writer = new RawWriter();

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void continuousFilesGiveTheirSamplesAndRunsAsEvents(int version) {
        writer.version = version;
        writer.channels = 1024;
        Recording recording = Formats.open(writer.file());
        assertThat(recording.header().segments()).containsExactly(new Segment(0, 20));
        assertThat(recording.header().warnings()).isEmpty();
        assertThat(recording.read(new int[] {1023, 0}, 18, 2)).isDeepEqualTo(new float[][] {{-843, -833}, {180, 190}});
        assertThat(recording.events())
                .containsExactly(
                        new Event(0, 0.004, "st"), new Event(0.02, 0.012, "DIN1"), new Event(0.076, 0.004, "DIN1"));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5, 7})
    void segmentsAreTimedEndToEndAndLabelledByCategory(int version) {
        writer.version = version;
        Recording recording = Formats.open(writer.file());
        assertThat(recording.header().segments())
                .containsExactly(new Segment(0, 20), new Segment(0.08, 20), new Segment(0.16, 20));
        assertThat(recording.read(new int[] {2}, 19, 22)[0])
                .startsWith(188, 198)
                .endsWith(388, 398);
        assertThat(recording.events())
                .hasSize(7)
                .contains(new Event(0, 0, "no go"), new Event(0.08, 0, "go"), new Event(0.16, 0, "no go"))
                .contains(new Event(0.076, 0.004, "DIN1"), new Event(0.08, 0.004, "DIN1"));
    }

    @Test
    void converterStepsBecomeMicrovolts() {
        writer.version = 2;
        writer.bits = 12;
        writer.range = 1024;
        assertThat(Formats.open(writer.file()).read(new int[] {1}, 0, 2)[0]).containsExactly(-0.25f, 2.25f);
    }

    @Test
    void aRunIsOneEventHoweverTheScanIsDivided() {
        writer.channels = 1024;
        writer.samples = 600;
        writer.codes = Map.of("long", IntStream.range(50, 550).boxed().collect(Collectors.toSet()));
        assertThat(Formats.open(writer.file()).events()).containsExactly(new Event(0.2, 2, "long"));
    }

    @Test
    void markedBreaksDivideAContinuousFile() {
        writer.codes = Map.of("epoc", Set.of(0, 5));
        assertThat(Formats.open(writer.file()).header().segments())
                .containsExactly(new Segment(0, 5), new Segment(0.02, 15));
    }

    @Test
    void aFileOverFourGigabytesIsReadToItsEnd() {
        writer.codes = Map.of();
        byte[] bytes = writer.bytes();
        ByteBuffer.wrap(bytes).putInt(30, 500_000_020);
        Recording recording =
                Formats.open(new HollowFile(new TestFile("big.raw", bytes), "big.raw", 36, 6_000_000_000L));
        assertThat(recording.header().samples()).isEqualTo(500_000_020);
        assertThat(recording.read(new int[] {2}, 500_000_019, 1)[0]).containsExactly(188);
    }

    @ParameterizedTest
    @CsvSource({"4,19", "5,40"})
    void aFileCutShortGivesItsWholeFramesOrSegments(int version, int kept) {
        writer.version = version;
        byte[] bytes = writer.bytes();
        Header header = Formats.open(new TestFile("cut.raw", Arrays.copyOf(bytes, bytes.length - 1)))
                .header();
        assertThat(header.samples()).isEqualTo(kept);
        assertThat(header.warnings()).singleElement().asString().contains("cut short");
    }

    @Test
    void anUnknownCategoryIsRefused() {
        writer.version = 3;
        writer.categories = new int[] {1, 3};
        assertThatThrownBy(() -> Formats.open(writer.file()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("subject.RAW", "category 3");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void damageEndsInAValueOrAMessage(int version) {
        writer.version = version;
        Damage.endsInAValueOrAMessage(writer.file());
    }
}
