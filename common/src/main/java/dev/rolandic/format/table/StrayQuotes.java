package dev.rolandic.format.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells a quoted cell from two quotation marks that belong to the text, as in a column of spoken words.
 *
 * @param width the number of the header's cells; 0 above the header
 * @param padded whether the header or the row has a blank after its delimiters, as prose has after its commas
 */
record StrayQuotes(char delimiter, int width, boolean padded) {
    enum Reading {
        QUOTED,
        TEXT,
        EITHER
    }

    /**
     * Judges marks that open and close on different lines.
     *
     * @param row the cells if the marks are taken to quote
     * @param column of the cell that they would then enclose
     * @param lines the cells of each line up to the closing mark if they are taken as text
     */
    Reading acrossLines(List<String> row, int column, List<List<String>> lines) {
        String cell = row.get(column);
        if (width > 0 && row.stream().skip(width).anyMatch(extra -> !extra.isBlank())) {
            return Reading.TEXT;
        }
        if (width != 1 && !holdsDelimiter(cell)) {
            return Reading.QUOTED;
        }
        List<List<String>> rows = lines.stream()
                .filter(line -> !line.stream().allMatch(String::isBlank))
                .toList();
        boolean full = rows.stream().allMatch(line -> line.size() == width);
        if (width == 0 || (full && delimiter == '\t')) {
            return Reading.TEXT;
        }
        List<List<String>> later = full
                ? rows.subList(1, rows.size())
                : cell.lines()
                        .skip(1)
                        .filter(line -> !line.isBlank())
                        .map(line -> List.of(line.split(Pattern.quote(String.valueOf(delimiter)), -1)))
                        .toList();
        List<String> first = rows.get(0);
        long alike = later.stream().filter(line -> resembles(line, first)).count();
        if (alike > 0) {
            return alike == later.size() && rows.stream().allMatch(line -> line.size() <= width)
                    ? Reading.TEXT
                    : Reading.EITHER;
        }
        boolean couldBeRows =
                first.size() <= width && (full || later.stream().anyMatch(line -> line.size() > Math.max(1, column)));
        return couldBeRows ? Reading.EITHER : Reading.QUOTED;
    }

    /** Judges the quoted cells of a line that has all its columns only if the marks are text. */
    Reading acrossColumns(List<String> cells) {
        if (delimiter == '\t') {
            return Reading.TEXT;
        }
        return cells.stream().anyMatch(cell -> holdsDelimiter(cell) && !cell.matches("[\\d.,+-]+"))
                ? Reading.EITHER
                : Reading.QUOTED;
    }

    /** A comma or semicolon before a blank is punctuation, unless the table's own delimiters are written so. */
    private boolean holdsDelimiter(String cell) {
        String bare = delimiter == '\t' || padded
                ? cell
                : cell.replace(delimiter + " ", "").replace(delimiter + "\n", "\n");
        return bare.indexOf(delimiter) >= 0;
    }

    /** Rows of one table have a number, or a numbered name such as S07, in the same column. */
    private static boolean resembles(List<String> line, List<String> other) {
        return line.size() > 1
                && IntStream.range(0, Math.min(line.size(), other.size()))
                        .anyMatch(c -> shape(line.get(c)).contains("0")
                                && shape(line.get(c)).equals(shape(other.get(c))));
    }

    private static String shape(String cell) {
        return cell.strip().replaceAll("-?\\d+([.,]\\d+)?", "0");
    }
}
