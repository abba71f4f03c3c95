package dev.rolandic.format.table;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A table that a person typed and saved, as CSV, TSV or .xlsx, in any country. Cells stay text until asked otherwise. */
public final class TypedTable {
    static final int MAX_COLUMNS = 2048;
    private static final int MAX_ROWS = Limits.EVENTS;
    private static final int LINES_ABOVE_HEADER = 50;
    private static final Pattern MISSING = Pattern.compile("(?i)|#?n/a|na|nan|null");

    /** A column by the headings that it may have, the preferred one first. */
    public record Heading(List<String> names) {
        public static Heading of(String... names) {
            return new Heading(List.of(names));
        }

        int indexIn(List<String> keys) {
            return names.stream()
                    .mapToInt(name -> keys.indexOf(key(name)))
                    .filter(i -> i >= 0)
                    .findFirst()
                    .orElse(-1);
        }
    }

    private final String path;
    private final List<String> headings;
    private final List<String> keys;
    private final List<Line> lines = new ArrayList<>();
    private final char usualMark;
    private final Map<Integer, Numbers> numbers = new HashMap<>();

    /** Finds the header as the first line that has all the required columns. */
    public static TypedTable read(InputFile file, Heading... required) {
        String path = file.path();
        byte[] bytes = Bytes.whole(file);
        if (Bytes.has(bytes, 0, "\u00D0\u00CF\u0011\u00E0")) {
            throw InputException.inFile(
                    path,
                    "this is an old or password-protected Excel file",
                    "Save it as .xlsx without a password, or as CSV");
        }
        if (Bytes.has(bytes, 0, "PK\u0003\u0004")) {
            Map<String, List<Cells>> sheets = new Workbook(path, bytes).sheets();
            sheets.values().removeIf(sheet -> header(sheet, required) < 0);
            if (sheets.size() > 1) {
                throw InputException.inFile(
                        path,
                        "the sheets " + Text.list(sheets.keySet()) + " could each be the table",
                        "Hide or remove all but one");
            }
            TypedTable table = new TypedTable(
                    path,
                    sheets.values().stream().findFirst().orElseThrow(() -> noHeader(path, required)),
                    '.',
                    required);
            table.lines.forEach(Line::requireOneRow);
            return table;
        }
        String text = Decoding.typed(path, bytes).replaceAll("\\r+\\n?", "\n").replaceFirst("\u001A$", "");
        // Of the delimiters that show the header, the right one cuts it into most cells.
        char best = 0;
        int widest = 0;
        for (char delimiter : new char[] {'\t', ';', ',', '|'}) {
            List<Cells> top = Delimited.lines(path, text, delimiter, LINES_ABOVE_HEADER, cells -> false);
            int header = header(top, required);
            if (header >= 0 && top.get(header).values().size() > widest) {
                best = delimiter;
                widest = top.get(header).values().size();
            }
        }
        if (widest == 0) {
            throw noHeader(path, required);
        }
        List<Cells> all = Delimited.lines(path, text, best, MAX_ROWS + 1, cells -> isHeader(cells, required));
        return new TypedTable(path, all, best == ';' ? ',' : '.', required);
    }

    private TypedTable(String path, List<Cells> all, char usualMark, Heading[] required) {
        this.path = path;
        this.usualMark = usualMark;
        Limits.require(path, "rows", all.size(), MAX_ROWS);
        int header = header(all, required);
        headings = all.get(header).values();
        keys = headings.stream().map(TypedTable::key).toList();
        for (Cells cells : all.subList(header + 1, all.size())) {
            Line line = new Line(cells);
            if (cells.values().stream().skip(keys.size()).anyMatch(cell -> !cell.isEmpty())) {
                throw line.refuse(
                        "it has more cells than the header",
                        "Put a cell that holds the separator, such as a decimal comma, in double quotes");
            }
            boolean comment = !cells.isBlank() && cells.values().get(0).startsWith("# ");
            if (!cells.isBlank() && !comment && !cells.values().equals(headings)) {
                lines.add(line);
            }
        }
    }

    private static int header(List<Cells> lines, Heading[] required) {
        for (int i = 0; i < Math.min(lines.size(), LINES_ABOVE_HEADER); i++) {
            if (isHeader(lines.get(i), required)) {
                return i;
            }
        }
        return -1;
    }

    private static boolean isHeader(Cells cells, Heading[] required) {
        List<String> keys = cells.values().stream().map(TypedTable::key).toList();
        return Arrays.stream(required).allMatch(heading -> heading.indexIn(keys) >= 0);
    }

    private static InputException noHeader(String path, Heading[] required) {
        return InputException.inFile(
                path,
                "no header line was found",
                "Give the table these columns, separated by tabs, commas or semicolons: "
                        + Arrays.stream(required)
                                .map(heading -> String.join(" or ", heading.names))
                                .collect(Collectors.joining("; ")));
    }

    /** A heading in lower case with underscores: "Onset (s)" is onset_s. */
    public static String key(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "_")
                .replaceAll("^_|_$", "");
    }

    /** The keys of the columns that have a heading. */
    public List<String> columns() {
        return keys.stream().filter(key -> !key.isEmpty()).toList();
    }

    /** The heading of the column with this key, as it was typed. */
    public String heading(String key) {
        return headings.get(keys.indexOf(key));
    }

    public List<Line> lines() {
        return lines;
    }

    private int column(Heading heading) {
        int column = heading.indexIn(keys);
        if (column >= 0 && keys.lastIndexOf(keys.get(column)) != column) {
            throw InputException.inFile(
                    path, "two columns are both headed " + headings.get(column), "Rename or remove one");
        }
        return column;
    }

    /** One row. */
    public final class Line {
        private final Cells cells;

        private Line(Cells cells) {
            this.cells = cells;
        }

        /** A spreadsheet that imports a stray quotation mark puts the rows after it into one cell. */
        private void requireOneRow() {
            if (cells.values().stream()
                    .anyMatch(cell -> cell.lines()
                                    .filter(part -> part.split("[,;](?! )|\t", -1).length >= keys.size())
                                    .count()
                            > 1)) {
                throw refuse("a quotation mark is not closed, so further rows ran into one cell", "Close or remove it");
            }
        }

        private String cell(int column) {
            if (cells.unclosed().contains(column)) {
                throw refuse("a quotation mark is not closed", "Close or remove it");
            }
            return column >= 0 && column < cells.values().size()
                    ? cells.values().get(column)
                    : "";
        }

        /** Empty if the column or the value is missing. */
        public Optional<String> text(Heading heading) {
            return Optional.of(cell(column(heading)))
                    .filter(cell -> !MISSING.matcher(cell).matches());
        }

        /** A value that must be there, and so is taken literally even if it reads NA. */
        public String required(Heading heading) {
            String cell = cell(column(heading));
            if (cell.isEmpty() || cell.equalsIgnoreCase("n/a") || cell.startsWith(Workbook.DATE)) {
                throw refuse(
                        "its " + heading.names.get(0)
                                + (cell.startsWith(Workbook.DATE) ? " has been turned into a date" : " is missing"),
                        "Type it in as text, or remove the row");
            }
            return cell;
        }

        public OptionalDouble number(Heading heading) {
            int column = column(heading);
            return text(heading).stream()
                    .mapToDouble(cell -> numbers.computeIfAbsent(
                                    column, c -> new Numbers(lines.stream().map(line -> line.cell(c)), usualMark))
                            .parse(cell, (cause, remedy) -> refuse(headings.get(column) + ": " + cause, remedy)))
                    .findFirst();
        }

        /** A number from 1 up that must be there. */
        public int ordinal(Heading heading) {
            double value = number(heading).orElse(0);
            if (value < 1 || value != (int) value) {
                throw refuse(
                        "its " + heading.names.get(0) + " is \"" + cell(column(heading)) + "\"",
                        "Write a whole number from 1 up");
            }
            return (int) value;
        }

        public InputException refuse(String cause, String remedy) {
            return InputException.inFile(path + ", line " + cells.number(), cause, remedy);
        }
    }
}
