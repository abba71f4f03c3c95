package dev.rolandic.lake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.Text;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tables as people paste them: UTF-8, commas and decimal points in every locale, and no array columns. */
final class Csv {
    private Csv() {}

    static byte[] of(Table table, List<Row> rows) {
        List<Column> columns = table.schema().columns().stream()
                .filter(column -> !column.type().isArray())
                .toList();
        StringBuilder csv =
                new StringBuilder(columns.stream().map(Column::name).collect(Collectors.joining(","))).append('\n');
        for (Row row : rows) {
            csv.append(columns.stream().map(column -> cell(row.value(column))).collect(Collectors.joining(",")))
                    .append('\n');
        }
        return csv.toString().getBytes(UTF_8);
    }

    /** With an apostrophe before text that a spreadsheet would run as a formula. */
    private static String inert(String text) {
        return text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return Text.number(number);
        }
        if (!(value instanceof String text)) {
            return value == null ? "" : value.toString();
        }
        String inert = inert(text);
        return inert.matches("(?s).*[\",;\t\r\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
