package dev.rolandic.format.brainvision;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.TestFile;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Damage;
import dev.rolandic.format.Formats;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class BrainVisionTest {
    private static final String HEADER = """
            Brain Vision Data Exchange Header File Version 1.0
            [Common Infos]
            DataFile=sample.eeg
            MarkerFile=sample.vmrk
            DataFormat=BINARY
            DataOrientation=MULTIPLEXED
            NumberOfChannels=2
            SamplingInterval=4000
            [Binary Infos]
            BinaryFormat=INT_16
            [ASCII Infos]
            DecimalSymbol=,
            SkipColumns=1
            [Channel Infos]
            Ch1=EEG C3,,0.5,µV
            Ch2=a\\1b,,2,mV
            """;
    private static final String MARKERS =
            "[Marker Infos]\nMk1=Stimulus,S  1,1,1,0\nMk2=New Segment,,3,1,0\nMk2=Stimulus,S  2,3,2,0\n";
    private static final byte[] MULTIPLEXED = {2, 0, 1, 0, 4, 0, -1, -1, 6, 0, 0, 0};
    private static final float[][] EXPECTED = {{1, 2, 3}, {2000, -2000, 0}};

    private static TestFile files(String header, byte[] data) {
        return new TestFile(
                "in/sample.vhdr",
                Map.of(
                        "in/sample.vhdr",
                        header.getBytes(UTF_8),
                        "in/sample.vmrk",
                        MARKERS.getBytes(UTF_8),
                        "in/sample.eeg",
                        data));
    }

    private static float[][] values(TestFile file) {
        try (Recording recording = Formats.open(file)) {
            return recording.read(new int[] {0, 1}, 0, (int) recording.header().samples());
        }
    }

    private static List<TestFile> layouts() {
        String vectorized = HEADER.replace("MULTIPLEXED", "VECTORIZED");
        return List.of(
                files(HEADER, MULTIPLEXED),
                files(
                        vectorized.replace("INT_16", "INT_16\nUseBigEndianOrder=YES\nDataOffset=1"),
                        new byte[] {9, 0, 2, 0, 4, 0, 6, 0, 1, -1, -1, 0, 0}),
                files(HEADER.replace("=BINARY", "=ASCII"), "t0 2,0 1\r\nt1 4 -1,0\r\n\r\nt2 6 0\r\n".getBytes(UTF_8)),
                files(vectorized.replace("=BINARY", "=ASCII"), "EEG C3 2,0 4 6\na,b 1 -1 0".getBytes(UTF_8)));
    }

    @Test
    void everyLayoutGivesTheSameMicrovolts() {
        assertThat(layouts()).allSatisfy(file -> assertThat(values(file)).isDeepEqualTo(EXPECTED));
    }

    @Test
    void markerPositionsCountFromOneAndAPauseStartsASegment() {
        try (Recording recording = Formats.open(files(HEADER, MULTIPLEXED))) {
            assertThat(recording.events())
                    .contains(new Event(0, 0.004, "Stimulus/S  1"), new Event(0.008, 0.008, "Stimulus/S  2"));
            assertThat(recording.header().segments()).containsExactly(new Segment(0, 2), new Segment(0.008, 1));
            assertThat(recording.header().channels()).extracting(Channel::name).containsExactly("EEG C3", "a,b");
        }
    }

    @Test
    void aSidecarNameCannotLeaveTheFolder() {
        Map<String, byte[]> files = Map.of(
                "in/a.vhdr",
                HEADER.replace("=sample.eeg", "=../secret.eeg").getBytes(UTF_8),
                "secret.eeg",
                MULTIPLEXED);
        assertThatThrownBy(() -> values(new TestFile("in/a.vhdr", files)))
                .hasMessageContainingAll("a.vhdr", "is not beside it");
        assertThat(values(files(HEADER.replace("=sample.eeg", "=C:\\Data\\SAMPLE.EEG"), MULTIPLEXED)))
                .isDeepEqualTo(EXPECTED);
    }

    @Test
    void renamedFilesAreFoundUnlessTheOldNameIsAnotherRecording() {
        Map<String, byte[]> files = new HashMap<>(
                files(HEADER.replace("=sample.eeg", "=old.eeg"), MULTIPLEXED).files());
        assertThat(values(new TestFile("in/sample.vhdr", files))).isDeepEqualTo(EXPECTED);
        files.put("in/old.eeg", new byte[12]);
        assertThatThrownBy(() -> values(new TestFile("in/sample.vhdr", files)))
                .hasMessageContaining("either could be meant");
    }

    @Test
    void aFileCutShortGivesItsWholeSamplesUnlessThatWouldShiftChannels() {
        try (Recording recording = Formats.open(files(HEADER, Arrays.copyOf(MULTIPLEXED, 11)))) {
            assertThat(recording.header().samples()).isEqualTo(2);
            assertThat(recording.header().warnings()).singleElement().asString().contains("cut short");
        }
        assertThatThrownBy(() -> values(files(
                        HEADER.replace("MULTIPLEXED", "VECTORIZED\nDataPoints=3"), Arrays.copyOf(MULTIPLEXED, 8))))
                .hasMessageContaining("none can be placed");
    }

    @Test
    void aThousandChannelsAreReadBeyondFourGigabytes() {
        int channels = 1024;
        ByteSource numbered = new ByteSource() {
            @Override
            public long size() {
                return 6L << 30;
            }

            @Override
            public void readFully(long position, byte[] into, int offset, int length) {
                ByteBuffer out = ByteBuffer.wrap(into, offset, length).order(ByteOrder.LITTLE_ENDIAN);
                for (long value = position / 4; out.hasRemaining(); value++) {
                    out.putInt((int) (value / channels + value % channels));
                }
            }

            @Override
            public void close() {}
        };
        Ini ini = new Ini(
                new TestFile("a.vhdr", HEADER.replace("INT_16", "INT_32").getBytes(UTF_8)));
        DataFile data = DataFile.open(
                ini,
                "a.eeg",
                numbered,
                List.of(),
                DoubleStream.generate(() -> 1).limit(channels).toArray(),
                new ArrayList<>());
        assertThat(data.count()).isEqualTo(1_572_864);
        assertThat(data.values().read(new int[] {1023}, 1_500_000, 2)[0]).containsExactly(1_501_023, 1_501_024);
    }

    @Test
    void damagedFilesEndInAValueOrAMessage() {
        layouts().forEach(Damage::endsInAValueOrAMessage);
    }

    @Test
    void commasSeparateColumnsOnlyWhereTheyCannotBeDecimalCommas() {
        String text = HEADER.replace("=BINARY", "=ASCII").replace("DecimalSymbol=,", "DecimalSymbol=.");
        String vectorized = text.replace("MULTIPLEXED", "VECTORIZED").replace("SkipColumns=1", "");
        assertThat(List.of(
                        files(text, "t0,2.0,1\r\nt1,4,-1.0\r\nt2,6,0\r\n".getBytes(UTF_8)),
                        files(text, "0, 2, 1,\n1, 4, -1,\n2, 6, 0,\n".getBytes(UTF_8)),
                        files(text.replace("SkipColumns=1", ""), "2,1\n4,-1\n6,0\n".getBytes(UTF_8)),
                        files(vectorized, "2.0,4,6\n1,-1,0\n".getBytes(UTF_8))))
                .allSatisfy(file -> assertThat(values(file)).isDeepEqualTo(EXPECTED));
        assertThatThrownBy(() -> values(files(vectorized, "2,0 4,0 6,0\n1,0 -1,0 0,0\n".getBytes(UTF_8))))
                .hasMessageContaining("DecimalSymbol");
    }

    private static TestFile vAmp(String name, String header, byte[] data) {
        return new TestFile(
                name,
                Map.of(
                        name,
                        header.replace("Data Exchange", "V-Amp Data")
                                .replace(".vmrk", ".amrk")
                                .getBytes(UTF_8),
                        "sample.amrk",
                        MARKERS.getBytes(UTF_8),
                        "sample.eeg",
                        data));
    }

    @Test
    void theUnlistedChannelOfAVAmpIsPassedOver() {
        byte[] wider = {2, 0, 1, 0, 9, 9, 4, 0, -1, -1, 9, 9, 6, 0, 0, 0, 9, 9};
        byte[] vectorized = {2, 0, 4, 0, 6, 0, 1, 0, -1, -1, 0, 0, 9, 9, 9, 9, 9, 9};
        TestFile file = vAmp("sample.ahdr", HEADER, wider);
        assertThat(List.of(
                        file,
                        vAmp("sample.vhdr", HEADER, wider),
                        vAmp("sample.ahdr", HEADER.replace("MULTIPLEXED", "VECTORIZED"), vectorized),
                        vAmp("sample.ahdr", HEADER.replace("MULTIPLEXED", "MULTIPLEXED\nDataPoints=3"), MULTIPLEXED)))
                .allSatisfy(each -> assertThat(values(each)).isDeepEqualTo(EXPECTED));
        assertThat(Formats.isRecordingName(file)).isTrue();
        assertThatThrownBy(() -> values(new TestFile("sample.amrk", file.files())))
                .hasMessageContaining("Name sample.ahdr");
        assertThatThrownBy(() -> values(vAmp("sample.ahdr", HEADER, Arrays.copyOf(wider, 16))))
                .hasMessageContainingAll("V-Amp", "2 or 3");
    }
}
