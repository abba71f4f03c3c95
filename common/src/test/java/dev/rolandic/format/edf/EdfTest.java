package dev.rolandic.format.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.Signals;
import dev.rolandic.TestFile;
import dev.rolandic.format.Damage;
import dev.rolandic.format.Formats;
import dev.rolandic.format.Triggers;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import dev.rolandic.signal.EpochCutter;
import dev.rolandic.simulate.EdfWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdfTest {
    private static final int UNIT_FIELD = 256 + 96 * 2;

    private static byte[] file() {
        return EdfWriter.write(
                List.of("C3"), new float[][] {Signals.of(40, t -> t)}, 10, List.of(new Event(3.5, 0, "go")));
    }

    private static byte[] patched(byte[] bytes, int at, String text) {
        byte[] patch = text.getBytes(StandardCharsets.ISO_8859_1);
        System.arraycopy(patch, 0, bytes, at, patch.length);
        return bytes;
    }

    @ParameterizedTest
    @CsvSource({"uV,1,uV", "µV,1,uV", "mV,1000,uV", "nV,0.001,uV", "'V ',1000000,uV", "'  ',1,''"})
    void everyVoltageBecomesMicrovolts(String unit, double factor, String reported) {
        try (Recording recording = Formats.open(new TestFile("a.edf", patched(file(), UNIT_FIELD, unit)))) {
            assertThat((double) recording.read(new int[] {0}, 39, 1)[0][0])
                    .isCloseTo(39 * factor, withinPercentage(0.01));
            assertThat(recording.header().channels().get(0).unit()).isEqualTo(reported);
        }
    }

    @Test
    void aGapSplitsTheRecordingSoThatLaterEventsDoNotDrift() {
        String text = new String(patched(file(), 192, "EDF+D"), StandardCharsets.ISO_8859_1)
                .replace("+2\u0014\u0014", "+7\u0014\u0014")
                .replace("+3\u0014\u0014", "+8\u0014\u0014")
                .replace("+3.5", "+8.5");
        try (Recording recording = Formats.open(new TestFile("a.edf", text.getBytes(StandardCharsets.ISO_8859_1)))) {
            assertThat(recording.header().segments()).containsExactly(new Segment(0, 20), new Segment(7, 20));
            float[][] epoch = new EpochCutter(10, new Range(0, 0.1), List.of())
                    .cut(recording, new int[] {0}, recording.events())
                    .get(0)
                    .samples();
            assertThat(epoch[0]).containsExactly(new float[] {35}, within(0.01f));
        }
    }

    @Test
    void aFileCutShortGivesItsWholeRecordsAndAWarning() {
        try (Recording recording = Formats.open(new TestFile("a.edf", Arrays.copyOf(file(), file().length - 5)))) {
            assertThat(recording.header().samples()).isEqualTo(30);
            assertThat(recording.header().warnings()).singleElement().asString().contains("3 of 4");
        }
    }

    /** The same header as BDF, whose one signal is a Status channel with these values. */
    private static byte[] bdf(int... status) {
        byte[] header =
                patched(patched(patched(Arrays.copyOf(file(), 768), 0, "\u00FFBIOSEMI"), 236, "1 "), 256, "Status");
        ByteBuffer out =
                ByteBuffer.allocate(900).order(ByteOrder.LITTLE_ENDIAN).put(patched(header, 256 + 216 * 2 + 8, "1 "));
        Arrays.stream(status).forEach(value -> out.putShort((short) value).put((byte) (value >> 16)));
        return Arrays.copyOf(out.array(), out.position() + 3);
    }

    @Test
    void statusBitsAboveTheTriggerCodeAreNoEvents() {
        try (Recording recording = Formats.open(new TestFile(
                "a.BDF", bdf(0x10000, 0x900000, 0x900005, 0x100005, 0x100000, 0, 0x40012C, 0x400007, 0, 0)))) {
            assertThat(Triggers.withEvents(recording))
                    .containsExactly(new Event(0.2, 0, "5"), new Event(0.6, 0, "300"), new Event(0.7, 0, "7"));
        }
    }

    @Test
    void channelsOfDifferentRatesKeepTheirOwnTime() {
        try (Recording recording = SharedData.recording("formats/bdf/test_generator_datarec_generator_2.bdf")) {
            float[] sine = new EpochCutter(100, new Range(0, 2), List.of())
                    .cut(recording, new int[] {0, 1, 2}, List.of(new Event(10, 0, "")))
                    .get(0)
                    .samples()[0];
            // The generator's 2.5 Hz sine repeats every 40 samples and is inverted after 20.
            assertThat(Signals.correlation(Arrays.copyOfRange(sine, 0, 150), Arrays.copyOfRange(sine, 20, 170)))
                    .isLessThan(-0.999);
        }
    }

    @Test
    void damagedFilesEndInAValueOrAMessage() {
        Damage.endsInAValueOrAMessage(new TestFile("sample.edf", file()));
        Damage.endsInAValueOrAMessage(new TestFile("sample.edf", patched(file(), 192, "EDF+D")));
        Damage.endsInAValueOrAMessage(new TestFile("sample.bdf", bdf(new int[10])));
    }

    @Test
    void aDamagedHeaderNamesTheFileAndTheField() {
        assertThatThrownBy(() -> Formats.open(new TestFile("a.edf", patched(file(), 244, "oops"))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.edf", "duration of a data record");
    }
}
