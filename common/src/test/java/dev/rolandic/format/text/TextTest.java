package dev.rolandic.format.text;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rolandic.InputException;
import dev.rolandic.SharedData;
import dev.rolandic.TestFile;
import dev.rolandic.format.Damage;
import dev.rolandic.format.Formats;
import dev.rolandic.format.ReaderOptions;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TextTest {
    private static double wave(int t) {
        return (t * 7 % 81 - 40) * 0.625;
    }

    private static String f(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    private static String table(String headings, int rows, IntFunction<String> row) {
        return IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", headings + "\n", "\n"));
    }

    private static TestFile file(String text) {
        return new TestFile("a.csv", text.getBytes(UTF_8));
    }

    private static String muse(int rows, IntToDoubleFunction seconds) {
        return table(
                "timestamps,TP9,AF7,AF8,TP10,Marker0",
                rows,
                t -> f("%.3f,%.3f,1,2,3,%d", 1.5e9 + seconds.applyAsDouble(t), wave(t), t % 1000 == 20 ? 2 : 0));
    }

    private static Header header(String text) {
        try (Recording recording = Formats.open(file(text))) {
            return recording.header();
        }
    }

    private static void assertRefused(String text, String... words) {
        assertThatThrownBy(() -> header(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("a.csv")
                .hasMessageContainingAll(words);
    }

    private static void assertReads(
            TestFile file, ReaderOptions options, double rateHz, int channels, Event... events) {
        try (Recording recording = Formats.open(file, options)) {
            assertThat(recording.header().samplingRateHz()).isEqualTo(rateHz);
            assertThat(recording.header().channels()).hasSize(channels);
            assertThat(recording.events()).containsExactly(events);
            float[] values = recording.read(new int[] {0}, 250, 50)[0];
            IntStream.range(0, 50).forEach(t -> assertThat((double) values[t]).isCloseTo(wave(250 + t), within(1e-4)));
        }
    }

    private static void assertReads(String text, double rateHz, int channels, Event... events) {
        assertReads(file(text), ReaderOptions.INFERRED, rateHz, channels, events);
    }

    @Test
    void everyRunOfTheMuseStudyHasItsRateChannelsAndEvents() {
        SharedData.json("reference/muse-p300.json").get("subjects").forEachEntry((subject, expected) -> {
            List<String> codes = new ArrayList<>();
            TestFile.of(SharedData.path("data/muse-p300/" + subject + "/session1"))
                    .children()
                    .forEach(run -> {
                        try (Recording recording = Formats.open(run)) {
                            assertThat(recording.header().samplingRateHz()).isEqualTo(256);
                            assertThat(recording.header().warnings()).isEmpty();
                            assertThat(recording.header().channels())
                                    .filteredOn(c -> c.type() == ChannelType.EEG)
                                    .extracting(Channel::name)
                                    .containsExactly("TP9", "AF7", "AF8", "TP10");
                            recording.events().forEach(event -> codes.add(event.label()));
                        }
                    });
            JsonNode targets = expected.at("/target/events");
            assertThat(Collections.frequency(codes, "1"))
                    .isEqualTo(expected.at("/other/events").asInt());
            assertThat(Collections.frequency(codes, "2")).isEqualTo(targets.asInt());
        });
    }

    @Property(tries = 30)
    void theWayItWasSavedChangesNothing(
            @ForAll @IntRange(max = 3) int delimiter,
            @ForAll @IntRange(max = 2) int lineEnd,
            @ForAll boolean commas,
            @ForAll boolean quoted,
            @ForAll boolean wide,
            @ForAll boolean title) {
        String text = muse(1300, t -> t / 256.0).replace(",", "|");
        text = commas ? text.replace('.', ',') : text;
        text = quoted || (commas && delimiter == 0) ? text.replaceAll("[^|\\n]+", "\"$0\"") : text;
        text = (title ? "Session 3, by Zoë\n\n" : "") + text.replace('|', ",;\t ".charAt(delimiter));
        text = text.replace("\n", List.of("\n", "\r\n", "\r").get(lineEnd));
        assertReads(
                new TestFile("a.txt", text.getBytes(wide ? UTF_16 : UTF_8)),
                ReaderOptions.INFERRED,
                256,
                4,
                new Event(20 / 256.0, 0, "2"),
                new Event(1020 / 256.0, 0, "2"));
    }

    @Property(tries = 500)
    void numbersAreReadAsJavaReadsThem(@ForAll float value, @ForAll @IntRange(min = -20, max = -10) int power) {
        for (String text : List.of(
                Double.toString(value * Math.pow(10, power)),
                f("%.18e", value * Math.pow(10, power)),
                f("%+.25f", value % 1000))) {
            double wanted = Double.parseDouble(text);
            assertThat(new NumberParser().number(text.getBytes(UTF_8), 0, text.length()))
                    .isCloseTo(wanted, within(1e-14 * Math.abs(wanted)));
        }
    }

    @Test
    void stampsThatJitterStallOrRunBackwardsStartNoSegment() {
        Header header = header(muse(
                        9000,
                        t -> t / 256.0 + t / 12 * 37 % 11 * 0.006 + (t > 4000 && t < 4200 ? (4200 - t) / 256.0 : 0))
                .replace(",Marker0", ",Marker"));
        assertThat(header.samplingRateHz()).isEqualTo(256);
        assertThat(header.segments()).containsExactly(new Segment(0, 9000));
        assertThat(header.warnings()).isEmpty();
    }

    @Test
    void aMissingStampOrARowOfUnitsCostsNoSample() {
        String text = muse(900, t -> t / 256.0);
        for (String changed :
                List.of(text.replace("1500000000.000", ""), text.replace("Marker0\n", "Marker0\ns,uV,uV,uV,uV,-\n"))) {
            assertReads(changed, 256, 4, new Event(20 / 256.0, 0, "2"));
            assertThat(header(changed).segments()).containsExactly(new Segment(0, 900));
        }
        assertRefused(text.replace("1500000000.004", "#DIV/0!"), "line 3", "#DIV/0!");
    }

    @Test
    void droppedSamplesGiveASegmentOrAWarning() {
        try (Recording recording = Formats.open(file(muse(2000, t -> t / 256.0 + (t < 1000 ? 0 : 2))))) {
            assertThat(recording.header().segments())
                    .extracting(Segment::samples)
                    .containsExactly(1000L, 1000L);
            assertThat(recording.header().warnings()).singleElement().asString().contains("1 gap", "2 s");
            assertThat(recording.events().get(1).onsetSeconds()).isCloseTo(2 + 1020 / 256.0, within(1e-3));
        }
        Header slow = header(muse(2000, t -> t / 250.0));
        assertThat(slow.samplingRateHz()).isEqualTo(256);
        assertThat(slow.warnings()).singleElement().asString().contains("250 Hz", "dropped");
    }

    @Test
    void mindMonitorKeepsItsRawChannelsAndItsRowsOfEvents() {
        assertReads(
                mindMonitor(t -> t / 12 * 12 / 256.0),
                256,
                5,
                new Event(0, 0, "/muse/event/connected"),
                new Event(300 / 256.0, 0, "/Marker/1"));
        assertRefused(mindMonitor(t -> t), "Constant");
    }

    private static String mindMonitor(IntToDoubleFunction seconds) {
        return table("TimeStamp,Delta_TP9,RAW_TP9,RAW_AF7,RAW_AF8,RAW_TP10,AUX_RIGHT,Battery,Elements", 3000, t -> {
            double s = 86_395 + seconds.applyAsDouble(t);
            String stamp = f(
                    "2024-03-0%d %02d:%02d:%06.3f",
                    1 + (int) s / 86_400, (int) s / 3600 % 24, (int) s / 60 % 60, s % 60);
            return (t == 0 ? stamp + ",,,,,,,,/muse/event/connected\n" : t == 300 ? stamp + ",,,,,,,,/Marker/1\n" : "")
                    + f("%s,0.5,%.3f,801,802,803,700,95", stamp, wave(t));
        });
    }

    @Test
    void boardsWithoutHeadingsAreKnownByTheirLayout() {
        String old = table(
                "%OpenBCI Raw EEG Data\n%Sample Rate = 200.0 Hz\n%First Column = SampleIndex",
                600, t -> f("%d, %.3f, 1, 2, 3, 0.0, 0.0, 0.0", (t < 400 ? t : t + 3) % 256, wave(t)));
        assertReads(old, 200, 4);
        assertThat(header(old).warnings()).singleElement().asString().contains("skips at 1 place");
        assertReads(
                table(
                        "",
                        600,
                        t -> f(
                                "%d.000000\t%f%s\t%f\t%f",
                                t % 256, wave(t), "\t0.5".repeat(20), 1.7e9 + t / 250.0, t == 25 ? 3.0 : 0)),
                250,
                8,
                new Event(0.1, 0, "3"));
    }

    @Test
    void aPlainTableShowsItsRateUnitAndMarkersOrTheStudyStatesThem() {
        assertReads(
                table(
                        "Time (ms),Cz [mV],Pz [mV],event",
                        500,
                        t -> f("%d,%f,0,%s", 2 * t, wave(t) / 1e3, t / 5 == 1 ? "größer" : "")),
                500,
                2,
                new Event(0.01, 0.01, "größer"));
        String volts =
                table("", 500, t -> f("%.4f %e %e %d", t / 128.0, wave(t) / 1e6, wave(t + 9) / 1e6, t == 64 ? 4 : 0));
        assertReads(volts, 128, 2, new Event(0.5, 0, "4"));
        assertThat(header(volts).warnings())
                .anyMatch(w -> w.contains("taken as V"))
                .anyMatch(w -> w.contains("marker column"));
        String bare =
                table("Cz,Marker,Trigger", 500, t -> f("%f,%d,%d", wave(t) / 50, t == 10 ? 1 : 0, t == 20 ? 2 : 0));
        assertRefused(bare, "text.rate");
        assertRefused("# sampling rate: 100 Hz\n" + bare, "Marker and Trigger", "text.marker-column");
        assertThatThrownBy(() -> Formats.open(file(bare), new ReaderOptions(100.0, null, "", null, null)))
                .hasMessageContaining("text.unit");
        assertReads(file(bare), new ReaderOptions(100.0, 50.0, "trigger", null, null), 100, 1, new Event(0.2, 0, "2"));
        assertRefused(table("time,Cz", 500, t -> t + "," + wave(t)), "text.rate");
    }

    @Test
    void otherTablesAreNoRecordings() {
        assertThat(List.of(
                        table("onset,duration,value", 400, t -> t * 1.5 + ",0.1,2"),
                        table("timestamps,marker", 400, t -> t * 1.5 + ",2"),
                        table("participant_id,age,ssi", 400, t -> t + ",31,2.5"),
                        table("id,age,T3,T4", 400, t -> t + ",31,2.5,3.5"),
                        table("subject,Fz,Cz", 30, t -> t + ",1.5,2.5"),
                        table("name,x,y,z", 256, t -> "E" + t + ",0.1,0.2,0.3"),
                        table("timestamps,X,Y,Z", 400, t -> t / 52.0 + ",0.1,0.2,0.3"),
                        table("", 400, t -> 300 * t + " 0 1"),
                        table("", 400, t -> t + ".5\t" + t + ".9\tword"),
                        "Recorded by Ann in room 12.\n"))
                .allMatch(text -> Formats.isCompanion(file(text)));
        assertThat(List.of(muse(300, t -> t / 256.0), "", "timestamps,TP9,AF7,AF8,TP10\n"))
                .noneMatch(text -> Formats.isCompanion(file(text)));
    }

    @Test
    void aBadLineIsNamedUnlessACrashLeftItUnfinished() {
        String text = muse(300, t -> t / 256.0);
        assertRefused(text + "1500000001.2,oops,1,2,3,0\n", "line 302", "oops", "TP9");
        assertRefused(text + "1500000001.2,1,2,3,0\n", "line 302", "5 cells");
        assertRefused(text + "1500000001.2,\"1,234\",1,2,3,0\n", "line 302", "decimal mark");
        assertThat(header(text + "1500000001.2,1").samples()).isEqualTo(300);
        assertThat(header(text + "1500000001.2,1").warnings())
                .singleElement()
                .asString()
                .contains("unfinished");
        assertRefused("1".repeat(3 << 20), "characters in one line");
        assertRefused("1,".repeat(40_000), "columns");
    }

    @Test
    void damageEndsInAValueOrAMessage() {
        Damage.endsInAValueOrAMessage(file(muse(40, t -> t / 256.0)));
        Damage.endsInAValueOrAMessage(file(table(
                "", 140, t -> f("%.3f %.1f %d", t / 128.0, wave(t), t == 64 ? 4 : 0) + " " + wave(t + 3))));
    }
}
