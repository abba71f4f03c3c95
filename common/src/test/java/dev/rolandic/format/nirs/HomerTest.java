package dev.rolandic.format.nirs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.InputException;
import dev.rolandic.SharedData;
import dev.rolandic.TestFile;
import dev.rolandic.format.Damage;
import dev.rolandic.format.Formats;
import dev.rolandic.format.array.WatchedFile;
import dev.rolandic.format.mat.MatWriter;
import dev.rolandic.format.mat.MatWriter.Array;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Optics;
import dev.rolandic.recording.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HomerTest {
    /** Two wavelengths over 3 cm at 4 Hz, with marks on the second and third samples. */
    private static Map<String, Object> variables(int samples) {
        return new HashMap<>(Map.of(
                "d", Array.of(samples, 2, (t, c) -> 1000 * c + t + 0.5),
                "t", Array.of(samples, 1, (t, c) -> 10 + t / 4.0),
                "s", Array.of(samples, 2, (t, c) -> t == 2 - c ? 1 - 2 * c : 0),
                "SD",
                        Map.of(
                                "Lambda", Array.ofRows(new double[] {690, 830}),
                                "SrcPos", Array.ofRows(new double[] {9, 9, 9}, new double[] {1, 0, 0}),
                                "DetPos", Array.ofRows(new double[] {4, 0, 0}),
                                "MeasList", Array.ofRows(new double[] {2, 1, 1, 2}, new double[] {2, 1, 1, 1}),
                                "SpatialUnit", "cm")));
    }

    @ParameterizedTest
    @EnumSource
    void everyContainerGivesTheSameRecording(MatWriter container) {
        try (Recording recording = Formats.open(new TestFile("run.NIRS", container.file(variables(4))))) {
            assertThat(recording.header().channels())
                    .extracting(Channel::name)
                    .containsExactly("S2_D1 830", "S2_D1 690");
            assertThat(recording.header().optics().get(0))
                    .isEqualTo(new Optics(
                            2, 1, Optics.Quantity.INTENSITY, 830, new Vector3D(10, 0, 0), new Vector3D(40, 0, 0)));
            assertThat(recording.header().samplingRateHz()).isEqualTo(4);
            assertThat(recording.read(new int[] {1}, 2, 2)[0]).containsExactly(1002.5f, 1003.5f);
            assertThat(recording.events()).containsExactly(new Event(0.25, 0, "2"), new Event(0.5, 0, "1"));
            assertThat(recording.header().warnings()).singleElement().asString().contains("1 negative mark");
        }
    }

    @Test
    void windowsAcrossCompressedChannelsDoNotInflateAgainAndAgain() {
        TestFile file = new TestFile("run.nirs", MatWriter.COMPRESSED.file(variables(50_000)));
        AtomicLong bytesRead = new AtomicLong();
        try (Recording recording = Formats.open(new WatchedFile(file, bytesRead::addAndGet))) {
            bytesRead.set(0);
            for (int first = 0; first < 50_000; first += 500) {
                float[][] values = recording.read(new int[] {0, 1}, first, 500);
                for (int t = 0; t < 1000; t++) {
                    assertThat(values[t % 2][t / 2]).isEqualTo(1000 * (t % 2) + first + (t >> 1) + 0.5f);
                }
            }
        }
        assertThat(bytesRead.get()).isLessThan(2L * file.bytes().length);
    }

    @ParameterizedTest
    @ValueSource(strings = {"d", "t", "s"})
    void arraysOfDifferentLengthsAreRefused(String name) {
        Map<String, Object> variables = variables(4);
        variables.put(name, variables(5).get(name));
        assertThatThrownBy(() -> Formats.open(new TestFile("run.nirs", MatWriter.PLAIN.file(variables))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("run.nirs", "4", "5");
    }

    @ParameterizedTest
    @EnumSource(names = {"BIG_ENDIAN", "COMPRESSED", "HDF5"})
    void damageEndsInAValueOrAMessage(MatWriter container) {
        Damage.endsInAValueOrAMessage(new TestFile("run.nirs", container.file(variables(4))));
    }

    @Test
    void theTappingStudyOpens() throws IOException {
        try (Stream<Path> files = Files.walk(SharedData.path("data/tapping-fnirs"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".nirs")))
                    .hasSize(6)
                    .allSatisfy(file -> {
                        try (Recording recording = Formats.open(TestFile.of(file))) {
                            assertThat(recording.header().optics()).hasSize(102);
                            assertThat(recording.header().warnings()).isEmpty();
                        }
                    });
        }
    }
}
