package dev.rolandic.analysis.figures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.BoundingBox;
import dev.rolandic.cli.Viewer;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.storage.Resources;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.commons.math3.geometry.euclidean.twod.Vector2D;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FiguresTest {
    private final Viewer viewer = new Viewer();

    @TempDir
    Path folder;

    @AfterAll
    void close() {
        viewer.close();
    }

    private void open(int widthPixels, Map<String, String> scripts, List<Page.Part> figures) throws IOException {
        byte[] html = new Page("Figures", "Study", List.of(), List.of(new Page.Section("All", figures))).html();
        Path report = Files.createDirectories(folder.resolve("report/assets")).getParent();
        Files.write(report.resolve("index.html"), html);
        Matcher asset = Pattern.compile("assets/([\\w.]+)").matcher(new String(html, UTF_8));
        while (asset.find()) {
            String home = asset.group(1).startsWith("echarts")
                    ? "/META-INF/resources/webjars/echarts/5.3.1/dist/"
                    : "report/";
            Files.write(report.resolve(asset.group()), Resources.bytes(home + asset.group(1)));
        }
        for (Map.Entry<String, String> script : scripts.entrySet()) {
            Files.writeString(report.resolve(script.getKey()), script.getValue());
        }
        viewer.page.setViewportSize(widthPixels, 900);
        viewer.open(folder);
    }

    private static Page.Part figure(String title, ObjectNode... panels) {
        return Panels.figure(title, "", List.of(panels));
    }

    private Download download(int figure, String format) {
        return viewer.page.waitForDownload(() -> viewer.page
                .locator("figure button:text('" + format + "')")
                .nth(figure)
                .click());
    }

    @Test
    void everyKindOfPanelDownloadsItsPlantedNumbersWithNamesAsText() throws IOException {
        List<EveryPanel> all = EveryPanel.all();
        open(
                1280,
                Map.of(),
                all.stream().map(one -> figure(one.kind(), one.panel())).toList());
        assertThat(viewer.page.evaluate("Object.keys(NUMBERS).sort()"))
                .isEqualTo(all.stream().map(EveryPanel::kind).sorted().toList());
        for (int f = 0; f < all.size(); f++) {
            List<String> csv = all.get(f).csv();
            assertThat(Files.readAllLines(download(f, "CSV").path()))
                    .isEqualTo(IntStream.range(0, csv.size())
                            .mapToObj(line -> (line == 0 ? "\ufeffPanel," : "1,")
                                    + csv.get(line).replace("@", EveryPanel.INERT))
                            .toList());
            // Chromium drops downloads beyond ten a second.
            viewer.page.waitForTimeout(110);
        }
        assertThat(viewer.page.locator("img").count()).isZero();
        assertThat(viewer.page.textContent("figure[data-name=lines] svg")).contains(EveryPanel.HOSTILE);
        assertThat(viewer.page.locator("figure[data-name=map] text").allTextContents())
                .contains("12.5", "10", "7.5", "Power (dB)");
        assertThat(viewer.page.locator("figure[data-name=dipoles] text").allTextContents())
                .contains("L", "R", "Front", "Back", "Frontal", "Temporal", "sulcus", "MNI x (mm)", "MNI z (mm)");
    }

    @Test
    void noTextIsClippedOrCoversOtherText() throws IOException {
        String wordy = "A rather long name of a condition that somebody chose for their study";
        open(
                1280,
                Map.of(),
                EveryPanel.all().stream()
                        .map(one -> figure(
                                one.kind(),
                                one.panel().put("title", wordy),
                                EveryPanel.lines().put("title", wordy)))
                        .toList());
        assertThat((List<?>) viewer.page.evaluate("""
                [...document.querySelectorAll("figure svg")].flatMap((svg) => {
                  const frame = svg.getBoundingClientRect();
                  const texts = [...svg.querySelectorAll("text")].filter((text) => text.textContent).map((text) => [text.textContent, text.getBoundingClientRect()]);
                  const overlap = (a, b) => Math.min(Math.min(a.right, b.right) - Math.max(a.left, b.left), Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top));
                  return texts
                    .filter(([, a]) => a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1 || a.bottom > frame.bottom + 1
                      || texts.some(([, b]) => b !== a && overlap(a, b) > 3))
                    .map(([text]) => `${svg.parentNode.dataset.name}: ${text}`);
                })""")).isEmpty();
    }

    @Test
    void aFigureWrapsOnAPhoneAndStillDownloadsWholeUnderASafeName() throws IOException {
        open(
                390,
                Map.of(),
                List.of(
                        figure("../a: <b>/é?", EveryPanel.dipoles(), EveryPanel.lines()),
                        figure("NUL", EveryPanel.lines())));
        List<Locator> views =
                viewer.page.locator("figure").first().locator("svg").all();
        assertThat(views).hasSize(4);
        assertThat(views.get(3).boundingBox().y).isGreaterThan(views.get(0).boundingBox().y);
        assertThat(views)
                .allSatisfy(view -> assertThat(view.boundingBox().width)
                        .isGreaterThan(0.7 * Double.parseDouble(view.getAttribute("width"))));
        assertThat(viewer.page.evaluate("document.documentElement.scrollWidth")).isEqualTo(390);
        Download svg = download(0, "SVG");
        assertThat(svg.suggestedFilename()).isEqualTo("a-b-é.svg");
        assertThat(svg.path())
                .content(UTF_8)
                .containsOnlyOnce("<svg")
                .contains("From above", "Time (s)")
                .containsPattern("viewBox=\"0 0 \\d{3,} ");
        assertThat(download(1, "SVG").suggestedFilename()).isEqualTo("figure-NUL.svg");
        assertThat(Files.readAllLines(download(0, "CSV").path()).get(3))
                .isEqualTo("2,,,,,,,," + EveryPanel.INERT + ",0,-0.00002,-0.00003,-0.00001");
    }

    private static Vector2D centre(Locator element) {
        BoundingBox box = element.boundingBox();
        return new Vector2D(box.x + box.width / 2, box.y + box.height / 2);
    }

    /** Where on the screen a slice has pixels that are not white. */
    private static Vector2D spot(Locator slice) throws IOException {
        String address = (String) slice.evaluate("image => image.href.baseVal");
        BufferedImage image = ImageIO.read(
                new ByteArrayInputStream(Base64.getDecoder().decode(address.substring(address.indexOf(',') + 1))));
        Vector2D sum = Vector2D.ZERO;
        int count = 0;
        for (int row = 0; row < image.getHeight(); row++) {
            for (int column = 0; column < image.getWidth(); column++) {
                if ((image.getRGB(column, row) & 255) < 255) {
                    sum = sum.add(new Vector2D(column + 0.5, row + 0.5));
                    count++;
                }
            }
        }
        assertThat(count).as("the square millimetres of one voxel").isEqualTo(36);
        BoundingBox box = slice.boundingBox();
        return new Vector2D(
                box.x + box.width * sum.getX() / count / image.getWidth(),
                box.y + box.height * sum.getY() / count / image.getHeight());
    }

    @ParameterizedTest
    @CsvSource({"figures.template, 100, 1", "sources.atlas, 0, 4"})
    void slicesShowAPlantedVoxelAtItsPlaceOnTheAxesAndOnItsSide(String setting, int everywhere, int planted)
            throws IOException {
        Files.write(folder.resolve("brain.nii"), Templates.volume(everywhere, planted));
        open(
                1280,
                new FiguresAnalysis().reportScripts(Templates.study(folder, setting + " = brain.nii")),
                List.of(figure("dipoles", EveryPanel.dipoles()), figure("electrodes", EveryPanel.hemisphere())));
        Map<String, String> markers = Map.of("dipoles", "[fill='#ffe14d']", "electrodes", "path[fill='#d55e00']");
        for (Map.Entry<String, String> marker : markers.entrySet()) {
            Locator figure = viewer.page.locator("figure[data-name=" + marker.getKey() + "]");
            assertThat(figure.locator("text").allTextContents())
                    .contains("Axial, z = 48 mm", "Sagittal, x = -42 mm", "Coronal, y = -24 mm");
            for (int view = 0; view < 3; view++) {
                assertThat(spot(figure.locator("image").nth(view))
                                .distance(
                                        centre(figure.locator(marker.getValue()).nth(view))))
                        .isCloseTo(0, within(0.8));
            }
            double coronal = spot(figure.locator("image").last()).getX();
            assertThat(Math.abs(coronal
                            - centre(figure.locator("text:text-is('L')").last()).getX()))
                    .isLessThan(Math.abs(coronal
                                    - centre(figure.locator("text:text-is('R')").last())
                                            .getX())
                            / 2);
        }
    }
}
