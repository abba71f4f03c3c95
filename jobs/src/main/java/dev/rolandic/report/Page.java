package dev.rolandic.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.Text;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** A page of the report as plain text and numbers. The template escapes all of it. */
public record Page(String title, String study, List<Cell> navigation, List<Section> sections) {
    /** The first page goes by the study's name. */
    boolean isFirst() {
        return !navigation.isEmpty() && navigation.get(0).text().equals(title);
    }

    /** A heading with what stands under it. */
    public record Section(String heading, List<Part> parts) {}

    /** One thing on a page. */
    public sealed interface Part {}

    public record Paragraph(String text) implements Part {}

    public record Caution(String text) implements Part {}

    /** A list, under a heading unless that is empty. */
    public record Items(String heading, List<Item> items) implements Part {}

    /** Text after a lead in bold, with a link to more. Each part may be empty. */
    public record Item(String lead, String text, List<String> cautions, Cell link) {}

    /** Preformatted text, folded away under its label. */
    public record Listing(String label, String text) implements Part {}

    /** A table. A long one starts with its first rows, and report.js adds search and paging. */
    public record Grid(String caption, List<String> headers, List<List<Cell>> rows) implements Part {
        static final int ROWS_SHOWN = 100;

        /** A column in which every row is blank is left out. */
        public Grid {
            List<List<Cell>> all = rows;
            int[] used = IntStream.range(0, headers.size())
                    .filter(c -> all.isEmpty()
                            || all.stream().anyMatch(row -> !row.get(c).text().isEmpty()))
                    .toArray();
            headers = Arrays.stream(used).mapToObj(headers::get).toList();
            rows = all.stream()
                    .map(row -> Arrays.stream(used).mapToObj(row::get).toList())
                    .toList();
        }
    }

    /** A table cell, which is a link unless the address is empty. */
    public record Cell(String text, String address) {
        private static final int LONGEST_UNBROKEN = 30;

        /** A number or a name stays on one line. */
        boolean isProse() {
            return text.length() > LONGEST_UNBROKEN;
        }
    }

    /** Saves the decisions on a page's cases, with the earlier ones, which are JSON. */
    public record Review(String earlier) implements Part {}

    /** A component to decide on, named as JSON for review.js. */
    public record Case(Cell subject, String text, String component) implements Part {}

    /** Panels side by side, as JSON for report.js. */
    public record Figure(String title, String caption, String panels) implements Part {}

    /** Cells of text; null is left blank. */
    public static List<Cell> cells(@Nullable Object... values) {
        return Arrays.stream(values)
                .map(value -> value instanceof Cell cell ? cell : new Cell(Objects.toString(value, ""), ""))
                .toList();
    }

    /** A column's number to two decimals; blank if it has none. */
    public static String fixed(Row row, Field.OfNumber column) {
        return row.has(column) ? Text.fixed(row.number(column), 2) : "";
    }

    /** Whole millimetres. */
    public static String position(Vector3D place) {
        return Arrays.stream(place.toArray()).mapToObj(mm -> Text.fixed(mm, 0)).collect(Collectors.joining(", "));
    }

    public byte[] html() {
        StringOutput out = new StringOutput();
        Templates.ENGINE.render("page.jte", this, out);
        return out.toString().getBytes(UTF_8);
    }

    private static final class Templates {
        static final TemplateEngine ENGINE = TemplateEngine.createPrecompiled(
                null, ContentType.Html, Page.class.getClassLoader(), Page.class.getPackageName());
    }
}
