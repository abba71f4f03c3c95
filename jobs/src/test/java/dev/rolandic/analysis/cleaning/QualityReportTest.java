package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.Locator;
import dev.rolandic.Signals;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.cli.Viewer;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Event;
import dev.rolandic.report.Page;
import dev.rolandic.simulate.EdfWriter;
import dev.rolandic.simulate.MuSubject;
import dev.rolandic.simulate.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Planted faults, as the quality page and a person's page show them. */
@Tag("slow")
class QualityReportTest {
    private static final int RATE_HZ = MuSubject.RATE_HZ;
    private static final MuSubject PERSON = MuSubject.simulate(new MuSubject.Design(8, -4, -2), new Random(7));
    private static final double HUM_MICROVOLTS = 10;
    private static final double BLINK_MICROVOLTS = 400;
    private static final int BLINKING_EPOCH = 6;
    private static final String TRIALS = "conditions.task = [left, right]\nepochs.window = [-3 s, 3 s]\n";

    @TempDir
    Path folder;

    /** Hum in every channel, and beside the person's own blinks a large one 1.5 s into one epoch. */
    private static float[][] humming() {
        double[] eyes = PERSON.sources().stream()
                .filter(source -> source.name().equals("eyes"))
                .map(Source::map)
                .findFirst()
                .orElseThrow();
        double peak = Arrays.stream(eyes).max().orElseThrow();
        double at = PERSON.events().get(BLINKING_EPOCH - 1).onsetSeconds() + 1.5;
        float[][] signals = PERSON.signals().clone();
        Arrays.setAll(
                signals,
                c -> Signals.of(
                        signals[c].length,
                        t -> PERSON.signals()[c][t]
                                + HUM_MICROVOLTS * Math.sin(2 * Math.PI * 50 * t / RATE_HZ + c)
                                + BLINK_MICROVOLTS
                                        * eyes[c]
                                        / peak
                                        * Math.exp(-Math.pow(((double) t / RATE_HZ - at) / 0.1, 2))));
        return signals;
    }

    private static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    private static JsonNode panels(Page.Section section, int part) throws IOException {
        return new ObjectMapper().readTree(((Page.Figure) section.parts().get(part)).panels());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "clean { segments.deviation = off, ica.tolerance = 0.001 }",
                "filter.line = 50 Hz\nepochs.blinks = 50 uV"
            })
    void humAndABlinkShowBeforeAndNotAfter(String settings) throws IOException {
        Cleaned cleaned = Cleaned.of(
                folder,
                MuSubject.CHANNELS,
                List.<float[][]>of(humming()),
                RATE_HZ,
                PERSON.events(),
                TRIALS
                        + "filter.band = [0.5 Hz, off]\nepochs.reject = off\nchannels { deviation = off, correlation = off }\n"
                        + settings);
        Cleaning cleaning = ((EpochsStep) cleaned.steps().get(cleaned.steps().size() - 1)).cleaning();
        Page.Section section = PreviewPage.of(cleaning).build(cleaned.data()).get(0);
        assertThat(section.parts().get(0).toString())
                .contains("high-pass filtered at 0.5 Hz", "line noise", "referenced to the average");
        assertThat(((Page.Figure) section.parts().get(1)).caption()).startsWith("Epoch " + BLINKING_EPOCH + ",");

        JsonNode traces = panels(section, 1);
        for (String shared : List.of("/start", "/step", "/spacing", "/channels/0/name")) {
            assertThat(traces.get(1).at(shared)).isEqualTo(traces.get(0).at(shared));
        }
        int blink = (int) Math.round((1.5 - traces.at("/0/start").asDouble()) * RATE_HZ);
        assertThat(numbers(traces.at("/0/channels/0/values"))[blink]).isGreaterThan(0.7 * BLINK_MICROVOLTS);
        double[] after = numbers(traces.at("/1/channels/0/values"));
        assertThat(Arrays.stream(after).map(Math::abs).max().orElseThrow()).isLessThan(0.15 * BLINK_MICROVOLTS);
        float[] stored = cleaned.epochs(traces.at("/1/channels/0/name").asText(), List.of(BLINKING_EPOCH))
                .data()[0][0];
        int peak = (int) (4.5 * RATE_HZ);
        assertThat(after[blink] - after[blink - 40]).isCloseTo(stored[peak] - stored[peak - 40], within(1.0));

        // A sine's power is spread over the 1.36 Hz that a Hamming window of 1 s passes.
        double humDb = 10 * Math.log10(HUM_MICROVOLTS * HUM_MICROVOLTS / 2 / 1.36);
        JsonNode curves = panels(section, 2).at("/0/curves");
        assertThat(curves.at("/0/x/49").asDouble()).isEqualTo(50);
        assertThat(curves.at("/0/y/49").asDouble()).isCloseTo(humDb, within(0.5));
        assertThat(curves.at("/1/y/49").asDouble())
                .isLessThan(curves.at("/1/y/44").asDouble() + 3);
    }

    /** S6 has a dead Cz, and a jump in every epoch. */
    private Results runSixPeople() throws IOException {
        for (int s = 1; s <= 6; s++) {
            float[][] signals =
                    Arrays.stream(PERSON.signals()).map(float[]::clone).toArray(float[][]::new);
            if (s == 6) {
                for (Event event : PERSON.events()) {
                    Stream.of(signals).forEach(signal -> signal[(int) (event.onsetSeconds() * RATE_HZ)] += 2000);
                }
                Arrays.fill(signals[MuSubject.CHANNELS.indexOf("Cz")], 0);
            }
            Files.write(
                    Files.createDirectories(folder.resolve("raw")).resolve("S" + s + ".edf"),
                    EdfWriter.write(MuSubject.CHANNELS, signals, RATE_HZ, PERSON.events()));
        }
        Files.writeString(
                folder.resolve("study.conf"),
                TRIALS
                        + "input = raw\nrecordings.pattern = \"{subject}.edf\"\nepochs { reject = 500 uV, reference = recorded }");
        Cli.run(folder.resolve("study.conf"), folder.resolve("out")).exits(0);
        return new Results(folder.resolve("out"));
    }

    @Test
    void theBadSessionIsNamedAndItsDotOpensItsPageAndOlderEpochsAreReused() throws IOException {
        Results results = runSixPeople();
        assertThat(results.where(Table.SUBJECTS, "status", "excluded"))
                .extracting(row -> row.text(SUBJECT))
                .containsExactly("S6");
        Path report = results.folder().resolve("report");
        assertThat(report.resolve("index.html")).content().contains("S6 (dropped epochs; not included) is an outlier");
        try (Viewer viewer = new Viewer()) {
            viewer.open(results.folder(), "quality");
            assertThat(viewer.page.textContent("body")).contains("S6 (dropped epochs; not included) is an outlier");
            Locator dots = viewer.page.locator("figure[data-name='Dropped epochs'] svg a");
            assertThat(dots.allTextContents()).hasSize(6).contains("S1: 0", "S6: 100, outlier, not included");
            dots.last().click();
            viewer.page.waitForURL("**/subject-S6.html");
            viewer.assertDrawn();
            assertThat(viewer.page
                            .locator("figure[data-name='Bad channels'] svg text")
                            .allTextContents())
                    .containsExactlyInAnyOrder("Cz", "L", "R");
            assertThat(viewer.page.textContent("body"))
                    .contains("No epoch was kept", "Traces.", "Spectra.", "dropped epochs, 16 of 16");
        }

        Files.delete(results.folder().resolve("lake/cleaning_preview/subject=S1/session-1.parquet"));
        Files.delete(report.resolve("subject-S1.html"));
        Cli.run(folder.resolve("study.conf"), results.folder()).exits(0);
        assertThat(results.computed()).containsOnlyKeys("report");
        assertThat(report.resolve("subject-S1.html")).content().contains("stored without a sample");
    }
}
