package dev.rolandic.format.egi;

import static dev.rolandic.format.egi.MffWriter.element;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.InputException;
import dev.rolandic.SharedData;
import dev.rolandic.format.Damage;
import dev.rolandic.format.Formats;
import dev.rolandic.format.HollowFile;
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
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MffTest {
    private final MffWriter writer = new MffWriter();

    private Recording open() {
        return Formats.open(writer.folder());
    }

    @ParameterizedTest
    @CsvSource({
        "<mffVersion>3</mffVersion>, 1, 2021-03-14T02:00:05.008000-08:00, 0",
        "<mffVersion>3</mffVersion>, 1, 2021-03-14T03:00:05.008-0700, 0",
        "<mffVersion>0</mffVersion>, 1000, 2021-03-14T10:00:05.008000000Z, 0",
        "'', 1000, 2021-03-14T02:00:05.008, 0",
        "'', 1, 2021-03-14T02:00:05.008-08:00, 1"
    })
    void anEventAfterAPauseKeepsItsPlaceInItsSegment(String version, long scale, String time, int warnings) {
        writer.info(version);
        writer.epochs(0, 80_000 * scale, 1, 2, 10_000_000 * scale, 10_020_000 * scale, 3, 3);
        writer.event(time, 4000 * scale);
        Recording recording = open();
        assertThat(recording.header().segments()).containsExactly(new Segment(0, 20), new Segment(10, 5));
        assertThat(recording.events()).containsExactly(new Event(10.008, 0.004, "stim"));
        assertThat(recording.header().warnings()).hasSize(warnings);
    }

    @Test
    void timeZeroIsTheFirstStoredSample() {
        writer.epochs(2_000_000, 2_100_000, 1, 3);
        writer.event("2021-03-14T01:59:57.5-08:00", 0);
        assertThat(open().header().segments()).containsExactly(new Segment(0, 25));
        assertThat(open().events()).containsExactly(new Event(0.5, 0, "stim"));
    }

    @Test
    void samplesRunAcrossBlocksWithTheirGainsWhateverTheLetterCase() {
        writer.files.put("signal1.bin", MffWriter.signal(1024, 250, 10, 10, 5));
        writer.xml(
                "info1.xml",
                MffWriter.dataInfo(
                        "EEG",
                        "<calibrations>"
                                + element("calibration", "type", "ICAL", "channels", "<ch n='1'>50</ch>")
                                + element("calibration", "type", "GCAL", "channels", "<ch n='1024'>0.5</ch>")
                                + "</calibrations>"));
        writer.event("2021-03-14T02:00:05-08:00", 0);
        List.copyOf(writer.files.keySet())
                .forEach(name -> writer.files.put(name.toUpperCase(Locale.ROOT), writer.files.remove(name)));
        float[][] values = open().read(new int[] {1023, 0}, 9, 12);
        assertThat(values[0]).startsWith(51154.5f, 51155).endsWith(51160);
        assertThat(values[1]).containsExactly(9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20);
        assertThat(open().events()).hasSize(1);
    }

    @Test
    void pnsChannelsFollowWithTheirUnitsAndTypes() {
        writer.pns(250, 10, 10, 5);
        assertThat(open().header().channels())
                .hasSize(5)
                .endsWith(
                        new Channel("Heart", ChannelType.ECG, "uV", 250),
                        new Channel("Belt", ChannelType.MISC, "mbar", 250));
        assertThat(open().read(new int[] {4, 2, 3}, 24, 1)).isDeepEqualTo(new float[][] {{124}, {224}, {24_000}});
    }

    @Test
    void pnsChannelsMayHaveTheirOwnRate() {
        writer.pns(500, 20, 20, 10);
        Header header = open().header();
        assertThat(header.segments()).containsExactly(new Segment(0, 40), new Segment(10, 10));
        assertThat(header.samples(header.channels().get(0))).isEqualTo(25);
        assertThat(open().read(new int[] {4}, 49, 1)[0]).containsExactly(149);
    }

    @Test
    void pnsChannelsThatFallShortAreNeverShifted() {
        writer.pns(250, 10, 10, 4);
        assertThat(open().read(new int[] {4}, 23, 2)[0]).containsExactly(123, 0);
        assertThat(open().header().warnings()).singleElement().asString().contains("last sample");
        writer.pns(250, 10);
        assertThat(open().header().segments()).containsExactly(new Segment(0, 10));
        writer.pns(250, 10, 9, 5);
        assertThatThrownBy(this::open).hasMessageContainingAll("signal2.bin", "out of step");
    }

    private void categories(long secondEvent) {
        writer.files.put("signal1.bin", MffWriter.signal(3, 250, 10, 10));
        writer.epochs(0, 40_000, 1, 1, 40_000, 80_000, 2, 2);
        writer.xml(
                "categories.xml",
                element("cat", "name", "b", "segments", element("seg", "beginTime", 40_000, "evtBegin", secondEvent))
                        + element("cat", "name", "a", "segments", element("seg", "beginTime", 0, "evtBegin", 8000)));
    }

    @Test
    void epochsHaveAStartOnlyIfTheyShareIt() {
        categories(48_000);
        assertThat(open().header().epochStartSeconds()).hasValue(-0.008);
        categories(52_000);
        assertThat(open().header().epochStartSeconds()).isEmpty();
        assertThat(open().header().warnings()).singleElement().asString().contains("time zero");
    }

    private static String sensor(String name, int number, int type, int x) {
        return element("sensor", "name", name, "number", number, "type", type, "x", x, "y", 2, "z", 3);
    }

    private void net(int reference) {
        String electrodes = sensor("", 1, 0, 1) + sensor("", 2, 0, 2);
        writer.xml(
                "sensorLayout.xml",
                "<sensors>" + electrodes + sensor("VREF", 3, 1, 0) + sensor("", 4, 2, 0) + "</sensors>");
        writer.xml(
                "coordinates.xml",
                element(
                        "sensorLayout",
                        "sensors",
                        electrodes
                                + sensor("Vertex Reference", reference, 1, 3)
                                + sensor("Nasion", 2002, 2, 0)
                                + sensor("Left periauricular point", 2011, 2, -8)
                                + sensor("", 2010, 2, 8)));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 1001})
    void positionsAreNamedLikeTheChannels(int reference) {
        net(reference);
        Header header = open().header();
        assertThat(header.channels()).extracting(Channel::name).containsExactly("E1", "E2", "VREF");
        assertThat(header.electrodes())
                .extracting(Electrode::name)
                .containsExactlyInAnyOrder("E1", "E2", "VREF", "Nz", "LPA", "RPA");
        assertThat(header.electrodes())
                .contains(new Electrode("VREF", new Vector3D(3, 2, 3)), new Electrode("LPA", new Vector3D(-8, 2, 3)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"test_egi_pns", "example_3"})
    void realNetsPointRightForwardAndUp(String name) {
        try (Recording recording = SharedData.recording("formats/mff/" + name + ".mff")) {
            assertThat(recording.header().electrodes())
                    .hasSize(260)
                    .contains(
                            new Electrode("Nz", new Vector3D(0, 10.564, -2.051)),
                            new Electrode("RPA", new Vector3D(8.592, 0.498, -4.128)),
                            new Electrode("VREF", new Vector3D(0, 0, 9.683)));
        }
    }

    @Test
    void aSignalOverFourGigabytesIsReadToItsEnd() {
        // Zeros are blocks without a header, here of 4 + 12,000 bytes.
        writer.files.put("signal1.bin", MffWriter.signal(3, 250, 1000, 1000));
        writer.epochs(0, 400_002 * 4_000_000L, 1, 400_002);
        Recording recording =
                Formats.open(new HollowFile(writer.folder(), "signal1.bin", 44 + 12_000, 400_000 * 12_004L));
        assertThat(recording.header().samples()).isEqualTo(400_002_000);
        assertThat(recording.read(new int[] {2}, 400_001_999, 1)[0]).containsExactly(2199);
    }

    @Test
    void aSignalCutShortGivesItsWholeBlocks() {
        writer.files.put("signal1.bin", Arrays.copyOf(MffWriter.signal(3, 250, 10, 10, 5), 200));
        assertThat(open().header().segments()).containsExactly(new Segment(0, 10));
        assertThat(open().header().warnings()).anyMatch(warning -> warning.contains("1 of 3 blocks"));
    }

    @Test
    void aFolderWithoutEegIsRefused() {
        writer.xml("info1.xml", MffWriter.dataInfo("Spectral", ""));
        assertThatThrownBy(this::open)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("subject.MFF", "EEG samples");
    }

    @Test
    void damageEndsInAValueOrAMessage() {
        categories(48_000);
        net(3);
        writer.pns(250, 10, 10);
        writer.event("2021-03-14T01:59:55.02-08:00", 1000);
        Damage.endsInAValueOrAMessage(writer.folder());
    }

    /** The last block has 5 samples of 3 stored channels, and its header states its size 36 bytes before them. */
    @ParameterizedTest
    @CsvSource({"3, false, 25", "3, true, 25", "8, true, 25", "26, false, 23", "26, true, 23"})
    void aLastPnsBlockThatIsAFewBytesShortGivesItsWholeSamples(int lacking, boolean stated, int samples) {
        writer.pns(250, 10, 10, 5);
        byte[] whole = MffWriter.signal(3, 250, 10, 10, 5);
        if (stated) {
            ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN).putInt(whole.length - 60 - 36, 60 - lacking);
        }
        writer.files.put("signal2.bin", Arrays.copyOf(whole, whole.length - lacking));
        assertThat(open().header().samples()).isEqualTo(samples);
        assertThat(open().read(new int[] {2, 3, 4}, samples - 1, 1)).isDeepEqualTo(new float[][] {
            {199 + samples}, {1000 * (samples - 1)}, {99 + samples}
        });
        assertThat(open().header().warnings()).anyMatch(warning -> warning.contains("signal2.bin is cut short"));
    }

    @Test
    void aLastPnsBlockThatLacksOneSampleButKeepsItsOffsetsIsPacked() {
        writer.pns(250, 10, 10, 4);
        byte[] packed = MffWriter.signal(3, 250, 10, 10, 4);
        int offsets = packed.length - 48 - 28;
        ByteBuffer.wrap(packed)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(offsets + 4, 20)
                .putInt(offsets + 8, 40);
        writer.files.put("signal2.bin", packed);
        assertThat(open().read(new int[] {4}, 20, 4)[0]).containsExactly(120, 121, 122, 123);
        assertThat(open().header().warnings()).singleElement().asString().contains("last sample");
    }
}
