package dev.rolandic.format.text;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Voltage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The first lines of a table of numbers.
 *
 * @param notes the lines above the numbers
 * @param headings none if the table has no row of them
 * @param position where the first row of numbers starts
 * @param line that row's number
 * @param rows the first rows, with NaN for an empty cell and {@link NumberParser#TEXT} for text
 * @param clocks which cells of the first row hold a time of day
 */
record Opening(
        char delimiter,
        String notes,
        List<String> headings,
        long position,
        long line,
        List<double[]> rows,
        List<Integer> clocks) {
    static final int ROWS = 128;
    private static final int MOST_NOTES = 200;

    /** With the delimiter that makes most of the cells numbers. Empty if no row near the top consists of numbers. */
    static Optional<Opening> read(String path, ByteSource source) {
        return Stream.of('\t', ';', ',', '|', Rows.BLANKS)
                .flatMap(delimiter -> read(new Rows(path, source, delimiter), delimiter).stream())
                .max(Comparator.comparingDouble(Opening::fit));
    }

    private double fit() {
        double[] last = rows.get(rows.size() / 2);
        long text = IntStream.range(0, last.length)
                .filter(c -> last[c] == NumberParser.TEXT)
                .count();
        double share = 1 - (double) text / last.length;
        // 1,5 under one heading is one number, and 1,5 under none is two.
        return share + (headings.size() == last.length ? 1 : 0) + (last.length > 1 ? 0.25 : 0);
    }

    private static Optional<Opening> read(Rows rows, char delimiter) {
        StringBuilder notes = new StringBuilder();
        List<String> headings = List.of();
        boolean commented = false;
        while (rows.advance() && rows.line() <= MOST_NOTES) {
            boolean numbered = headings.size() != rows.cells() && numbersColumns(rows);
            // The first row may be mostly text, as that of an event is.
            boolean timed = !commented
                    && headings.size() > 1
                    && headings.size() == rows.cells()
                    && (Double.isFinite(rows.number(0)) || isClock(rows, 0));
            if (!rows.isComment() && !numbered && (timed || holdsNumbers(rows))) {
                boolean fits = commented ? headings.size() == rows.cells() : headings.size() > 1 || rows.cells() == 1;
                return Optional.of(from(rows, delimiter, notes.toString(), fits ? headings : List.of()));
            }
            String whole = rows.wholeLine();
            notes.append(whole, 0, Math.min(whole.length(), 2000)).append('\n');
            List<String> cells = new ArrayList<>(rows.texts());
            if (rows.isComment()) {
                cells.set(0, cells.get(0).substring(1).strip());
                if (delimiter == Rows.BLANKS && cells.get(0).isEmpty()) {
                    cells.remove(0);
                }
            }
            if (cells.size() == headings.size() && areUnits(cells)) {
                List<String> names = headings;
                headings = IntStream.range(0, cells.size())
                        .mapToObj(c -> names.get(c)
                                + (bare(cells.get(c)).matches("-?") ? "" : " (" + bare(cells.get(c)) + ")"))
                        .toList();
            } else if (!rows.isComment() || commented || headings.size() < 2) {
                commented = rows.isComment();
                // A comment such as "Sample Rate = 250 Hz" may have as many words as the table has columns.
                headings = commented && whole.contains("=") ? List.of() : cells;
            }
        }
        return Optional.empty();
    }

    private static String bare(String unit) {
        return unit.replaceAll("[()\\[\\]]", "");
    }

    private static boolean areUnits(List<String> cells) {
        long units = cells.stream()
                .map(Opening::bare)
                .filter(unit ->
                        unit.matches("-|m?s") || Voltage.microvoltsPer(unit).isPresent())
                .count();
        return 2 * units > cells.size();
    }

    /** Headings such as 0, 1, 2 or time, 1, 2, 3. */
    private static boolean numbersColumns(Rows rows) {
        List<String> numbers =
                rows.texts().stream().filter(cell -> cell.matches("[-\\d.,]+")).toList();
        return numbers.size() > 1
                && IntStream.of(0, 1)
                        .anyMatch(first -> IntStream.range(0, numbers.size())
                                .allMatch(i -> numbers.get(i).equals(Integer.toString(first + i))));
    }

    private static boolean holdsNumbers(Rows rows) {
        int balance = 0;
        int numbers = 0;
        for (int c = 0; c < rows.cells(); c++) {
            if (Double.isFinite(rows.number(c))) {
                numbers++;
            } else if (rows.number(c) == NumberParser.TEXT && !isClock(rows, c)) {
                balance--;
            }
        }
        return numbers + balance > 0;
    }

    private static boolean isClock(Rows rows, int cell) {
        return rows.text(cell).matches("([-\\d./]{6,10}[ T])?\\d{1,2}(:\\d\\d){1,2}([.,]\\d+)?(Z|[-+][\\d:]+)?");
    }

    private static Opening from(Rows rows, char delimiter, String notes, List<String> headings) {
        long position = rows.position();
        long line = rows.line();
        List<Integer> clocks = IntStream.range(0, rows.cells())
                .filter(c -> isClock(rows, c))
                .boxed()
                .toList();
        List<double[]> first = new ArrayList<>();
        do {
            if (!rows.isComment()) {
                first.add(IntStream.range(0, rows.cells())
                        .mapToDouble(c -> clocks.contains(c) ? rows.timeOfDay(c) : rows.number(c))
                        .toArray());
            }
        } while (first.size() < ROWS && rows.advance());
        return new Opening(delimiter, notes, headings, position, line, first, clocks);
    }

    int width() {
        return headings.isEmpty() ? rows.get(0).length : headings.size();
    }

    /** Whether most of a column's first cells are numbers. */
    boolean isNumeric(int column) {
        return 2
                        * rows.stream()
                                .filter(row -> column < row.length && Double.isFinite(row[column]))
                                .count()
                > rows.size();
    }

    double first(int column) {
        return column >= 0 && column < rows.get(0).length ? rows.get(0)[column] : Double.NaN;
    }
}
