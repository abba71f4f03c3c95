package dev.rolandic.format.nirs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.InputException;
import dev.rolandic.TestFile;
import dev.rolandic.format.Damage;
import dev.rolandic.format.Formats;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.array.WatchedFile;
import dev.rolandic.format.hdf5.Hdf5Writer;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Optics;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnirfTest {
    private static final int[] BOTH = {0, 1};
    private static final String SERIES = "data1/dataTimeSeries";
    private static final double[][] ROWS = {{0, 1}, {10, 11}, {20, 21}};

    private final SnirfWriter snirf = new SnirfWriter();

    private void assertRefused(String cause) {
        assertThatThrownBy(snirf::open).isInstanceOf(InputException.class).hasMessageContainingAll("run.SNIRF", cause);
    }

    @Test
    void timeZeroIsTheFirstSample() {
        Recording recording = Formats.open(snirf.file("nirs1"));
        assertThat(recording.header().channels())
                .containsExactly(
                        new Channel("S1_D1 760", ChannelType.NIRS, "", 4),
                        new Channel("S1_D1 850", ChannelType.NIRS, "", 4));
        assertThat(recording.events()).containsExactly(new Event(0.25, 5, "tap"));
        assertThat(recording.read(BOTH, 1, 2)).isDeepEqualTo(new float[][] {{10, 20}, {11, 21}});
        assertThat(recording.header().warnings()).isEmpty();
    }

    @Test
    void millisecondsAreNotTakenAsSeconds() {
        snirf.text("metaDataTags/TimeUnit", "ms");
        for (double[] time : new double[][] {{1000, 1250, 1500}, {1000, 250}}) {
            Recording recording = snirf.numbers("data1/time", time).open();
            assertThat(recording.header().samplingRateHz()).isCloseTo(4, within(1e-9));
            assertThat(recording.events()).containsExactly(new Event(0.25, 5, "tap"));
        }
    }

    @ParameterizedTest
    @CsvSource({"m,0.03,0", "cm,3,0", "mm,30,0", "unknown,3,1"})
    void positionsComeInMillimetres(String unit, double stored, int warnings) {
        Header header = snirf.text("metaDataTags/LengthUnit", unit)
                .table("probe/sourcePos3D", 3, 0, 0, 0)
                .table("probe/detectorPos3D", 3, 0, 0, 0)
                .table("probe/sourcePos2D", 2, 0, 0)
                .table("probe/detectorPos2D", 2, 0, stored)
                .open()
                .header();
        assertThat(header.optics().get(0).detectorMm().toArray())
                .containsExactly(new double[] {0, 30, 0}, within(1e-9));
        assertThat(header.warnings()).hasSize(warnings);
    }

    @Test
    void theTenthMeasurementListComesAfterTheNinth() {
        IntStream.rangeClosed(1, 1024).forEach(i -> snirf.measurement(i, i, 1));
        assertThat(snirf.without("probe/detectorPos")
                        .table(SERIES, 1024, new double[3 * 1024])
                        .open()
                        .header()
                        .optics())
                .extracting(Optics::detector)
                .isEqualTo(IntStream.rangeClosed(1, 1024).boxed().toList());
    }

    @Test
    void processedChannelsKeepTheirUnitAndOffset() {
        String lists = "data1/measurementLists/";
        Recording recording = snirf.without("data1/measurementList")
                .numbers(lists + "sourceIndex", 1, 1, 1)
                .numbers(lists + "detectorIndex", 1, 1, 1)
                .numbers(lists + "wavelengthIndex", 0, 2, 1)
                .numbers(lists + "dataType", 99999, 99999, 1)
                .text(lists + "dataTypeLabel", "HbT", "dOD", "")
                .text(lists + "dataUnit", "umol/L", "", "mV")
                .table(SERIES, 3, 1, 2, 3, 0, 0, 0, 0, 0, 0)
                .numbers("data1/dataOffset", 100, 0, 1)
                .open();
        assertThat(recording.header().channels())
                .extracting(Channel::name, Channel::unit)
                .containsExactly(tuple("S1_D1 HbT", "umol/L"), tuple("S1_D1 850", ""), tuple("S1_D1 760", "uV"));
        assertThat(recording.header().optics())
                .extracting(Optics::quantity)
                .containsExactly(Optics.Quantity.HBT, Optics.Quantity.OPTICAL_DENSITY, Optics.Quantity.INTENSITY);
        assertThat(recording.read(new int[] {0, 1, 2}, 0, 1)).isDeepEqualTo(new float[][] {{101}, {2}, {4000}});
    }

    @Test
    void aJumpInTimeStartsASegmentAndLeavesTheRateAlone() {
        Header header = snirf.numbers("data1/time", 1, 1.25, 1.5, 9, 9.25)
                .table(SERIES, 2, new double[10])
                .open()
                .header();
        assertThat(header.segments()).containsExactly(new Segment(0, 3), new Segment(8, 2));
        assertThat(header.samplingRateHz()).isEqualTo(4);
    }

    @Test
    void whatIsOddIsSaid() {
        snirf.numbers("data1/time", 0, 1, 2, 3, 4, 6, 8, 10)
                .table(SERIES, 2, new double[16])
                .table("stim1/data", 3, 4000, 1, 1);
        assertThat(String.join(
                        " ", Formats.open(snirf.file("nirs1", "nirs2")).header().warnings()))
                .contains("only the first", "unevenly spaced", "outside the recording: 1 of 1");
    }

    @Test
    void chunksAreReadAcrossTheirEdgesInEitherOrientation() {
        for (double[][] stored : List.of(ROWS, new double[][] {{0, 10, 20}, {1, 11, 21}})) {
            assertThat(snirf.put(SERIES, snirf.out.chunked(stored, 2, 1, 0))
                            .open()
                            .read(BOTH, 0, 3))
                    .isDeepEqualTo(new float[][] {{0, 10, 20}, {1, 11, 21}});
        }
    }

    @Test
    void aChunkThatWasNeverWrittenIsNotReadAsZeros() {
        snirf.put(SERIES, snirf.out.chunked(ROWS, 2, 1, 1));
        assertRefused("not written in full");
    }

    @Test
    void aFileBeyondFourGigabytesIsReadInSlices() {
        long samples = 1L << 29;
        snirf.numbers("data1/time", 0, 0.25).put(SERIES, snirf.out.numbersAt(1 << 20, samples, 2));
        AtomicLong bytesRead = new AtomicLong();
        byte[] last = Hdf5Writer.pack("8", Double.doubleToLongBits(7));
        Recording recording =
                Formats.open(new WatchedFile(snirf.file("nirs"), (1 << 20) + 16 * samples, last, bytesRead::addAndGet));
        assertThat(recording.read(BOTH, samples - 1, 1)).isDeepEqualTo(new float[][] {{0}, {7}});
        assertThat(bytesRead.get()).isLessThan(1 << 20);
        assertRefused("beyond the end");
    }

    @Test
    void nothingOutsideTheFileIsFollowed() {
        snirf.put(SERIES, snirf.out.numbers(new long[] {3, 2}, new double[6], Hdf5Writer.message(7, new byte[16])));
        assertRefused("External Data Files");
        snirf.put("data1", snirf.out.group(Map.of(), Hdf5Writer.externalLink("measurementList1", "other.snirf")));
        assertRefused("links are not followed");
    }

    @Test
    void aHeaderThatContinuesIntoItselfIsRefused() {
        byte[] loop = Hdf5Writer.message(16, Hdf5Writer.pack("8", snirf.out.nextAddress() + 16, 24));
        byte[][] messages = Collections.nCopies(20_000, loop).toArray(byte[][]::new);
        snirf.put("probe", snirf.out.object(messages));
        assertRefused("endless");
    }

    @Test
    void contradictionsAreRefused() {
        snirf.measurement(2, 1, 3);
        assertRefused("wavelength 3");
        snirf.numbers("data1/time", 1, 2, 1.5);
        assertRefused("do not increase");
        snirf.text("metaDataTags/TimeUnit", "min");
        assertRefused("TimeUnit");
        snirf.without("data1/measurementList2");
        assertRefused("1 measurement");
    }

    @Test
    void aStorageFaultIsNotBlamedOnTheFile() {
        for (int i = 0; i < 1000; i++) {
            snirf.numbers("probe/unused" + i, i);
        }
        snirf.numbers("probe/large", new double[20_000]).numbers("probe/wavelengths", 760, 850);
        TestFile file = snirf.file("nirs");
        AtomicInteger reads = new AtomicInteger();
        Formats.open(new WatchedFile(file, length -> reads.incrementAndGet())).close();
        for (int good = 0; good < reads.get(); good++) {
            AtomicInteger left = new AtomicInteger(good);
            InputFile failing = new WatchedFile(file, length -> {
                if (left.getAndDecrement() == 0) {
                    throw new UncheckedIOException(new IOException("timeout"));
                }
            });
            assertThatThrownBy(() -> Formats.open(failing)).isInstanceOf(UncheckedIOException.class);
        }
    }

    @Test
    void damageEndsInAValueOrAMessage() {
        Damage.endsInAValueOrAMessage(
                snirf.put(SERIES, snirf.out.chunked(ROWS, 2, 1, 0)).file("nirs"));
    }
}
