package dev.rolandic.format.eeglab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.InputException;
import dev.rolandic.SharedData;
import dev.rolandic.TestFile;
import dev.rolandic.format.Damage;
import dev.rolandic.format.Formats;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.Limits;
import dev.rolandic.format.array.WatchedFile;
import dev.rolandic.format.hdf5.Hdf5Writer;
import dev.rolandic.format.mat.MatWriter;
import dev.rolandic.format.mat.MatWriter.Array;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Electrode;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EeglabTest {
    private static final int[] BOTH = {0, 1};

    /** Two channels of six samples at 100 Hz. Sample t of channel c is 10 c + t. */
    private static Map<String, Object> eeg(Object... changes) {
        Map<String, Object> eeg = new HashMap<>(Map.of("nbchan", 2, "pnts", 6, "trials", 1, "srate", 100, "xmin", 0));
        eeg.put("data", Array.of(2, 6, (c, t) -> 10 * c + t));
        eeg.put(
                "chanlocs",
                List.of(Map.of("labels", "Cz", "X", 1, "Y", 2, "Z", 3), Map.of("labels", "Öhr", "type", "heog")));
        eeg.put(
                "event",
                List.of(Map.of("type", "go", "latency", 2, "duration", 3), Map.of("type", 12, "latency", 4.5)));
        for (int i = 0; i < changes.length; i += 2) {
            eeg.put((String) changes[i], changes[i + 1]);
        }
        return eeg;
    }

    private static Recording open(Map<String, Object> eeg) {
        return Formats.open(new TestFile("a.set", MatWriter.PLAIN.file(eeg)));
    }

    private static TestFile pair(Map<String, Object> eeg, String name, float... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values);
        return new TestFile(
                "run/rest.SET", Map.of("run/rest.SET", MatWriter.PLAIN.file(eeg), "run/" + name, bytes.array()));
    }

    private static void assertRefused(InputFile file, String cause) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Formats.open(file))
                .withMessageContainingAll(file.path(), cause);
    }

    @ParameterizedTest
    @EnumSource
    void everyContainerGivesTheSameRecordingWithOrWithoutTheStruct(MatWriter container) {
        for (Map<String, ?> variables : List.of(eeg(), Map.of("EEG", eeg()))) {
            try (Recording recording = Formats.open(new TestFile("a.set", container.file(variables)))) {
                assertThat(recording.header().channels())
                        .containsExactly(
                                new Channel("Cz", ChannelType.EEG, "uV", 100),
                                new Channel("Öhr", ChannelType.EOG, "uV", 100));
                assertThat(recording.read(new int[] {1, 0}, 4, 2)).isDeepEqualTo(new float[][] {{14, 15}, {4, 5}});
                assertThat(recording.events()).containsExactly(new Event(0.01, 0.03, "go"), new Event(0.035, 0, "12"));
                assertThat(recording.header().epochStartSeconds()).isEmpty();
            }
        }
    }

    @Test
    void boundariesSplitContinuousDataWithoutMovingEvents() {
        Recording recording = open(eeg(
                "event",
                List.of(
                        Map.of("type", "boundary", "latency", 0.5),
                        Map.of("type", "boundary", "latency", 2.5, "duration", 500),
                        Map.of("type", -99, "latency", 6),
                        Map.of("type", "boundary", "latency", 6.5),
                        Map.of("type", "go", "latency", 4),
                        Map.of("type", "lost"))));
        assertThat(recording.header().segments())
                .containsExactly(new Segment(0, 2), new Segment(0.02, 3), new Segment(0.05, 1));
        assertThat(recording.events()).contains(new Event(0.03, 0, "go")).hasSize(5);
        assertThat(recording.header().warnings()).singleElement().asString().contains("1 event");
    }

    @ParameterizedTest
    @EnumSource
    void epochsAreSegmentsTimedEndToEnd(MatWriter container) {
        Array data = new Array(Array.of(2, 6, (c, t) -> 10 * c + t).values(), 2, 3, 2);
        Recording recording = Formats.open(
                new TestFile("a.set", container.file(eeg("pnts", 3, "trials", 2, "xmin", -0.01, "data", data))));
        assertThat(recording.header().segments()).containsExactly(new Segment(0, 3), new Segment(0.03, 3));
        assertThat(recording.header().epochStartSeconds()).hasValue(-0.01);
        assertThat(recording.read(BOTH, 2, 2)).isDeepEqualTo(new float[][] {{2, 3}, {12, 13}});
    }

    @ParameterizedTest
    @CsvSource({"+X,-2,1", "-X,2,-1", "+Y,1,2", "-y,-1,-2"})
    void positionsAreTurnedSoThatTheNoseIsAlongY(String nose, double right, double front) {
        Map<String, Object> nasion = Map.of("labels", "Nz", "type", "FID", "X", 2, "Y", 4, "Z", 6);
        Vector3D expected = new Vector3D(right, front, 3);
        assertThat(open(eeg("chaninfo", Map.of("nosedir", nose, "nodatchans", nasion)))
                        .header()
                        .electrodes())
                .containsExactly(new Electrode("Cz", expected), new Electrode("Nz", expected.scalarMultiply(2)));
    }

    @Test
    void polarPositionsServeWhereThereAreNoOthers() {
        List<Electrode> found = open(eeg(
                        "chanlocs", List.of(Map.of("theta", 90, "radius", 0.5), Map.of("theta", 0, "radius", 0))))
                .header()
                .electrodes();
        assertThat(found.get(0).position().distance(Vector3D.PLUS_I)).isLessThan(1e-12);
        assertThat(found.get(1).position().distance(Vector3D.PLUS_K)).isLessThan(1e-12);
    }

    @ParameterizedTest
    @CsvSource({"C:\\old\\x.fdt,X.FDT,1,3", "old.fdt,rest.fdt,1,3", "old.dat,rest.dat,1,2"})
    void theDataFileIsFoundAndReadInItsOwnOrder(String stored, String actual, float first, float second) {
        assertThat(Formats.open(pair(eeg("pnts", 2, "data", stored), actual, 1, 2, 3, 4))
                        .read(BOTH, 0, 2)[0])
                .containsExactly(first, second);
    }

    @Test
    void aRenamedPairWinsOverAnotherRecordingOfTheStoredName() {
        Map<String, byte[]> files = new HashMap<>(
                pair(eeg("pnts", 1, "data", "old.fdt"), "rest.fdt", 1, 2).files());
        files.put("run/old.fdt", new byte[8]);
        Recording recording = Formats.open(new TestFile("run/rest.SET", files));
        assertThat(recording.read(BOTH, 0, 1)[1]).containsExactly(2);
        assertThat(recording.header().warnings()).singleElement().asString().contains("old.fdt");
    }

    @ParameterizedTest
    @CsvSource({"6,1,5,5 of 6 samples", "2,3,4,2 of 3 epochs"})
    void aShortDataFileGivesWhatIsWhole(int pnts, int trials, int kept, String warning) {
        Header header = Formats.open(
                        pair(eeg("pnts", pnts, "trials", trials, "data", "rest.fdt"), "rest.fdt", new float[11]))
                .header();
        assertThat(header.samples()).isEqualTo(kept);
        assertThat(header.warnings()).singleElement().asString().contains(warning);
    }

    @Test
    void samplesThatDoNotFitTheHeaderAreRefused() {
        assertRefused(pair(eeg("data", "rest.fdt"), "rest.fdt", new float[18]), "does not fit");
        assertRefused(pair(eeg("data", "rest.dat"), "rest.dat", new float[10]), "does not fit");
        assertRefused(pair(eeg("data", "../x.fdt"), "other.fdt"), "is missing");
        assertRefused(pair(eeg("data", Array.of(6, 2, (t, c) -> t)), "unused"), "holds an array of [6, 2]");
        assertRefused(pair(eeg("nbchan", 3), "unused"), "describes 2");
    }

    @ParameterizedTest
    @EnumSource
    void aTruncatedOrEndlesslyNestedFileIsRefused(MatWriter container) {
        byte[] whole = container.file(Map.of("EEG", eeg()));
        assertRefused(new TestFile("a.set", Arrays.copyOf(whole, whole.length - 9)), "damaged");
        if (container != MatWriter.HDF5) {
            assertRefused(new TestFile("a.set", Arrays.copyOf(whole, whole.length + 3)), "ends before");
        }
        Object nested = 1;
        for (int depth = 0; depth < 2 * Limits.NESTING; depth++) {
            nested = List.of(nested);
        }
        assertRefused(new TestFile("a.set", container.file(eeg("event", nested))), "nesting");
    }

    @Test
    void aCellThatHoldsItselfIsRefused() {
        Hdf5Writer out = new Hdf5Writer();
        long cell = out.references(new long[] {out.nextAddress() + 8}, MatWriter.kind("cell"));
        assertRefused(new TestFile("a.set", MatWriter.hdf5File(out, Map.of("event", cell))), "nesting");
    }

    @Test
    void windowsOfACompressedArrayAreInflatedOnce() {
        Random random = new Random(1);
        Array data = Array.of(1024, 400, (c, t) -> random.nextInt(30_000));
        TestFile file = new TestFile(
                "a.set",
                MatWriter.COMPRESSED.file(eeg("nbchan", 1024, "pnts", 400, "data", data, "chanlocs", Array.EMPTY)));
        AtomicLong bytesRead = new AtomicLong();
        try (Recording recording = Formats.open(new WatchedFile(file, bytesRead::addAndGet))) {
            bytesRead.set(0);
            for (int t = 0; t < 400; t += 4) {
                assertThat(recording.read(new int[] {1023}, t, 4)[0][3])
                        .isEqualTo((float) data.values()[1024 * (t + 4) - 1]);
            }
        }
        assertThat(bytesRead.get()).isLessThan(file.bytes().length);
    }

    @ParameterizedTest
    @EnumSource(names = {"PLAIN", "COMPRESSED", "HDF5"})
    void damageEndsInAValueOrAMessage(MatWriter container) {
        Damage.endsInAValueOrAMessage(new TestFile("rest.set", container.file(Map.of("EEG", eeg()))));
    }

    @Test
    void damageToAPairEndsInAValueOrAMessage() {
        Damage.endsInAValueOrAMessage(pair(eeg("data", "rest.fdt"), "rest.fdt", new float[12]));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ad-nov", "ad-sta", "ch-nov", "ch-sta"})
    void theAuditoryStudyOpensWithFp1InFrontOnTheLeft(String name) {
        try (Recording recording = SharedData.recording("data/auditory-erp/" + name + ".set")) {
            assertThat(recording.header().epochStartSeconds()).hasValueCloseTo(-0.2, within(1e-9));
            assertThat(recording.header().electrodes().get(0).position().toArray())
                    .containsExactly(new double[] {-26.1, 80.8, -4}, within(0.1));
        }
    }
}
