package dev.rolandic.format.table;

import dev.rolandic.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Splits CSV or TSV text into cells. Quoting follows RFC 4180, but many writers do not quote at all, so a quotation
 * mark that would join rows or columns is text.
 */
final class Delimited {
    /** A cell as the text has it: from its start to the delimiter or line end after it. */
    private record Field(int from, int to, String value, boolean quoted) {}

    private final String path;
    private final String text;
    private final char delimiter;
    private StrayQuotes strays;
    private long number = 1;

    private Delimited(String path, String text, char delimiter) {
        this.path = path;
        this.text = text;
        this.delimiter = delimiter;
        strays = new StrayQuotes(delimiter, 0, false);
    }

    /** Up to so many rows. Those after the header are held to its width. */
    static List<Cells> lines(String path, String text, char delimiter, int most, Predicate<Cells> isHeader) {
        return new Delimited(path, text, delimiter).rows(most, isHeader);
    }

    private List<Cells> rows(int most, Predicate<Cells> isHeader) {
        List<Cells> rows = new ArrayList<>();
        for (int at = 0; at < text.length() && rows.size() < most; ) {
            List<Field> fields = row(at);
            Cells cells = new Cells(
                    number,
                    fields.stream().map(field -> Cells.tidy(field.value)).toList(),
                    unclosed(fields));
            rows.add(cells);
            String source = text.substring(at, end(fields));
            if (strays.width() == 0 && isHeader.test(cells)) {
                strays = new StrayQuotes(delimiter, fields.size(), source.contains(delimiter + " "));
            }
            number += 1 + source.chars().filter(c -> c == '\n').count();
            at = end(fields) + 1;
        }
        return rows;
    }

    private List<Field> row(int from) {
        List<Field> quoted = split(from, text.length());
        for (int column = 0; column < quoted.size(); column++) {
            Field field = quoted.get(column);
            StrayQuotes rule =
                    text.startsWith(" ", field.from) ? new StrayQuotes(delimiter, strays.width(), true) : strays;
            if (field.value.indexOf('\n') >= 0
                    && isStray(rule.acrossLines(values(quoted), column, linesOf(from, field.to)))) {
                return line(from);
            }
        }
        return end(quoted) == lineEnd(from) ? line(from) : quoted;
    }

    /** One line as a row of its own. */
    private List<Field> line(int from) {
        List<Field> fields = split(from, lineEnd(from));
        List<String> joining = fields.stream()
                .filter(field -> field.quoted && field.value.indexOf(delimiter) >= 0)
                .map(Field::value)
                .toList();
        if (joining.isEmpty() || fields.size() >= strays.width()) {
            return fields;
        }
        List<Field> plain = split(from, from);
        return plain.size() == strays.width() && isStray(strays.acrossColumns(joining)) ? plain : fields;
    }

    private boolean isStray(StrayQuotes.Reading reading) {
        if (reading == StrayQuotes.Reading.EITHER) {
            throw InputException.inFile(
                    path + ", line " + number,
                    "a quotation mark could be part of the text, or could join several rows or columns into one cell",
                    "Remove it, or save the table as .xlsx");
        }
        return reading == StrayQuotes.Reading.TEXT;
    }

    /** The lines from one position to another, each split on its own. */
    private List<List<String>> linesOf(int from, int to) {
        List<List<String>> lines = new ArrayList<>();
        for (int at = from; at < to; at = lineEnd(at) + 1) {
            lines.add(values(split(at, lineEnd(at))));
        }
        return lines;
    }

    /** The cells of a row, in which a quotation counts only if it is closed before the limit. */
    private List<Field> split(int from, int limit) {
        List<Field> fields = new ArrayList<>(List.of(field(from, limit)));
        while (end(fields) < text.length() && text.charAt(end(fields)) == delimiter) {
            if (fields.size() == TypedTable.MAX_COLUMNS) {
                throw InputException.inFile(
                        path,
                        "line " + number + " has more than " + TypedTable.MAX_COLUMNS + " cells",
                        "Save it again as CSV");
            }
            fields.add(field(end(fields) + 1, limit));
        }
        return fields;
    }

    private Field field(int from, int limit) {
        int open = afterBlanks(from);
        int close = closing(open, limit);
        if (close >= 0 && endsCell(afterBlanks(close + 1))) {
            return new Field(
                    from,
                    afterBlanks(close + 1),
                    text.substring(open + 1, close).replace("\"\"", "\""),
                    true);
        }
        int to = from;
        while (!endsCell(to)) {
            to++;
        }
        return new Field(from, to, text.substring(from, to), false);
    }

    /** The next quotation mark that is not doubled; -1 if there is none, or if none opens here. */
    private int closing(int open, int limit) {
        if (!text.startsWith("\"", open)) {
            return -1;
        }
        int close = text.indexOf('"', open + 1);
        while (close >= 0 && text.startsWith("\"\"", close)) {
            close = text.indexOf('"', close + 2);
        }
        return close < limit ? close : -1;
    }

    /** In CSV, a mark that opens a cell and is never closed may be a slip and no part of the value. */
    private Set<Integer> unclosed(List<Field> fields) {
        return IntStream.range(0, fields.size())
                .filter(column -> {
                    int open = afterBlanks(fields.get(column).from);
                    return delimiter != '\t' && text.startsWith("\"", open) && closing(open, text.length()) < 0;
                })
                .boxed()
                .collect(Collectors.toUnmodifiableSet());
    }

    private boolean endsCell(int at) {
        return at == text.length() || text.charAt(at) == delimiter || text.charAt(at) == '\n';
    }

    private int afterBlanks(int from) {
        int at = from;
        while (!endsCell(at) && text.charAt(at) <= ' ') {
            at++;
        }
        return at;
    }

    private int lineEnd(int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }

    private static int end(List<Field> fields) {
        return fields.get(fields.size() - 1).to;
    }

    private static List<String> values(List<Field> fields) {
        return fields.stream().map(Field::value).toList();
    }
}
