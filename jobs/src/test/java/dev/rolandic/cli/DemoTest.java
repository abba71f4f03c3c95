package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.Page;
import dev.rolandic.SharedData;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Event;
import dev.rolandic.simulate.EdfWriter;
import dev.rolandic.simulate.MuSubject;
import dev.rolandic.stats.Descriptive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The demo against its planted truth, and its report in a browser. */
@Tag("slow")
class DemoTest {
    private static final String SCRIPT = "<script>document.title='x'<";

    @TempDir
    static Path folder;

    private static Results results;
    private static Cli run;

    @BeforeAll
    static void demo() {
        run = Cli.call("demo", "--output", folder).exits(0);
        assertThat(run.out()).contains(folder.resolve("report/index.html").toString());
        results = new Results(folder);
    }

    @Test
    void exactlyThePlantedMuSourcesAreAcceptedWhereTheyLie() throws IOException {
        JsonNode truth = new ObjectMapper()
                .readTree(folder.resolve("cohort/truth.json").toFile())
                .get("subjects");
        List<Row> accepted = results.rows(Table.MU_COMPONENTS).stream()
                .filter(row -> row.flag(ACCEPTED))
                .toList();
        assertThat(accepted).hasSize(2 * truth.size());
        for (Row row : accepted) {
            JsonNode planted = truth.get(row.text(SUBJECT)).get(row.text(SIDE) + " mu");
            assertThat(Positions.of(row).distance(new Vector3D(SharedData.numbers(planted.get("mni_mm")))))
                    .isLessThan(5);
            double[] map = results.rows(Table.COMPONENTS, row.text(SUBJECT))
                    .get(row.integer(COMPONENT) - 1)
                    .doubles(MAP);
            assertThat(Math.abs(Descriptive.correlation(map, SharedData.numbers(planted.get("map")))))
                    .isGreaterThan(0.95);
        }
    }

    @ParameterizedTest
    @CsvSource({"left,right-hand,-4", "left,left-hand,-2", "right,left-hand,-4", "right,right-hand,-2"})
    void thePlantedDropComesBackAndIsSignificant(String side, String condition, double plantedDb) {
        assertThat(results.bandPower(side, condition, "alpha")).isCloseTo(plantedDb, within(0.5));
        assertThat(results.bandPower(side, condition, "beta")).isCloseTo(plantedDb, within(0.5));
        assertThat(results.rows(Table.BAND_TESTS))
                .filteredOn(row ->
                        row.text(SOURCE).equals(side) && row.text(CONDITION).equals(condition))
                .isNotEmpty()
                .allMatch(row -> row.flag(SIGNIFICANT));
    }

    @Test
    void eachFindingSaysWhatItsRowSays() throws IOException {
        assertThat(StatedFindings.assertHold(results, run))
                .extracting(row -> row.text(QUESTION))
                .contains("default-baseline", "default-conditions");
    }

    @Test
    void theReportDrawsOfflineWithACleanConsoleAndShowsMarkupAsText(@TempDir Path other) throws IOException {

        MuSubject subject = MuSubject.simulate(new MuSubject.Design(12, -4, -2), new Random(1));
        Files.write(
                Files.createDirectory(other.resolve("raw")).resolve(SCRIPT + ".edf"),
                EdfWriter.write(
                        MuSubject.CHANNELS,
                        subject.signals(),
                        MuSubject.RATE_HZ,
                        subject.events().stream()
                                .map(event -> new Event(event.onsetSeconds(), 0, SCRIPT + "/script>"))
                                .toList()));
        Path study = Files.writeString(
                other.resolve("study.conf"),
                "input = raw\nrecordings.pattern = \"{subject}.edf\"\nmu {}\nclusters.restarts = 1\nname = \"@\"\nconditions { \"@\" = \"@\" }"
                        .replace("@", SCRIPT + "/script>"));
        Cli.run(study, other.resolve("out")).exits(0);

        try (Viewer viewer = new Viewer()) {
            Page page = viewer.open(folder, "clusters");
            int drawn = page.locator("figure:has(svg image)").count();
            viewer.open(folder, "mu-rhythm");
            assertThat(drawn + page.locator("figure:has(svg image)").count()).isGreaterThan(20);
            page.click("nav a:text('Participants')");
            page.waitForSelector("#section-0 input");
            page.click("#section-0 th:text('Subject')");
            page.click("#section-0 th:text('Subject')");
            assertThat(page.locator("#section-0 td a").first().innerText()).isEqualTo("S010");
            page.fill("#section-0 input", "s007");
            assertThat(page.locator("#section-0 td a").allInnerTexts()).containsExactly("S007");
            viewer.open(folder, "mu-rhythm");
            assertThat(page.locator("figure[data-name='Left mu ERSP'] [stroke='#000']")
                            .count())
                    .isPositive();
            assertThat(page.waitForDownload(() -> page.click("figure button:text('SVG')"))
                            .path())
                    .content(UTF_8)
                    .startsWith("<svg")
                    .contains("Frequency (Hz)");
            assertThat(ImageIO.read(page.waitForDownload(() -> page.click("figure button:text('PNG')"))
                                    .path()
                                    .toFile())
                            .getWidth())
                    .isGreaterThan(2000);

            page.click("nav a:text('Review')");
            page.waitForSelector("h1:text('Review')");
            page.waitForSelector("body[data-drawn]");
            page.locator(".case select").first().selectOption("reject");
            page.locator(".case input").first().fill("=\"eyes\", I think");
            page.waitForDownload(() -> page.click(".review button")).saveAs(other.resolve("overrides.csv"));
            viewer.open(other.resolve("out"), "mu-rhythm");
            assertThat(page.textContent("figure[data-name='Left mu ERSP'] svg")).contains(SCRIPT);
            assertThat(page.innerText("main")).contains("no result can be significant");
            page.click("nav a:text('Participants')");
            page.click("td a");
            page.waitForSelector("h2:text('Independent components')");
            viewer.assertDrawn();
            assertThat(page.title()).isEqualTo(SCRIPT);
            assertThat(page.innerText("main")).contains(SCRIPT + "/script>");
        }

        Results reviewed = new Results(Results.copy(folder, other.resolve("reviewed")));
        Cli.run(
                        folder.resolve("cohort/study.conf"),
                        reviewed.folder(),
                        "--until",
                        "mu",
                        "--set",
                        "mu.overrides=" + other.resolve("overrides.csv"))
                .exits(0);
        assertThat(reviewed.rows(Table.MU_COMPONENTS))
                .filteredOn(row -> row.text(REASON).startsWith("rejected in mu.overrides (=\"eyes\", I think)"))
                .hasSize(1);
    }
}
