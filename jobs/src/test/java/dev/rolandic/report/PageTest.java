package dev.rolandic.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.head.StandardSites;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class PageTest {
    private static String html(Page.Part... parts) {
        return new String(
                new Page("Results", "Study", List.of(), List.of(new Page.Section("Results", List.of(parts)))).html(),
                UTF_8);
    }

    @Test
    void aUsersTextStaysTextInEveryKindOfPart() {
        String name = "<script>alert(\"1\")</script>";
        assertThat(html(
                        new Page.Paragraph(name),
                        new Page.Caution(name),
                        new Page.Items(
                                name,
                                List.of(new Page.Item(name, name, List.of(name), new Page.Cell(name, "index.html")))),
                        new Page.Listing(name, name),
                        new Page.Grid(name, List.of(name), List.of(Page.cells(name))),
                        Panels.figure(name, name, List.of(Panels.panel("lines", name)))))
                .doesNotContain("<script>alert")
                .contains("&lt;script&gt;alert");
    }

    @Test
    void aColumnThatIsBlankInEveryRowIsLeftOut() {
        Page.Grid grid = new Page.Grid(
                "", List.of("Subject", "Note", "Age"), List.of(Page.cells("S1", null, 30), Page.cells("S2", "", null)));
        assertThat(grid.headers()).containsExactly("Subject", "Age");
        assertThat(grid.rows()).containsExactly(Page.cells("S1", 30), Page.cells("S2", ""));
    }

    @Test
    void aValueThatIsNotFiniteBecomesAGapInItsCurve() {
        assertThat(Panels.lines("", "s", "dB", new double[] {0, 1, 2}, Map.of("a", new double[] {
                            1.23456, Double.NaN, Double.POSITIVE_INFINITY
                        }))
                        .at("/lines/0/y"))
                .hasToString("[1.2346,null,null]");
    }

    @Test
    void aScalpMapHasTheNoseUpAndTheRightOnTheRight() {
        List<Vector3D> cap = StandardSites.commonMontage().stream()
                .map(StandardSites.Site::position)
                .toList();
        ScalpMaps maps = ScalpMaps.onCommonMontage();
        Function<ToDoubleFunction<Vector3D>, byte[]> pixels = field -> Base64.getDecoder()
                .decode(maps.panel(cap.stream().mapToDouble(field).toArray())
                        .get("pixels")
                        .asText());
        byte[] rightwards = pixels.apply(Vector3D::getX);
        byte[] forwards = pixels.apply(Vector3D::getY);
        int side = (int) Math.sqrt(rightwards.length);
        int middle = side / 2;
        assertThat((int) rightwards[middle * side + side - 3]).isGreaterThan(100);
        assertThat((int) rightwards[middle * side + 2]).isLessThan(-100);
        assertThat((int) forwards[2 * side + middle]).isGreaterThan(100);
    }

    @Test
    void questionsStandBeforeResultsAndAppendicesAfterThemAndEmptyPagesGo() {
        Page.Section section = new Page.Section("Heading", List.of(new Page.Paragraph("Text.")));
        Contents report = new Contents();
        report.add(Contents.Place.APPENDIX, "Review", section);
        report.add("Mu rhythm", section);
        report.add("Nothing", new Page.Section("Nothing", List.of()));
        report.add(Contents.Place.QUESTIONS, "Questions", section);
        assertThat(report.pages().keySet()).containsExactly("Questions", "Mu rhythm", "Review");
    }
}
