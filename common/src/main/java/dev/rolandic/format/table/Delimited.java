package dev.rolandic.format.table;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.rolandic.InputException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Splits CSV or TSV text into cells. */
final class Delimited {
    private Delimited() {}

    /** Up to so many lines. */
    static List<Cells> lines(String path, String text, char delimiter, int most) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(delimiter);
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.setSkipEmptyLines(false);
        settings.setReadInputOnSeparateThread(false);
        settings.setInputBufferSize(1 << 14);
        settings.setMaxCharsPerColumn(-1);
        settings.setMaxColumns(TypedTable.MAX_COLUMNS);
        CsvParser parser = new CsvParser(settings);
        List<Cells> lines = new ArrayList<>();
        try {
            parser.beginParsing(new StringReader(text));
            long number = 1;
            for (String[] row = parser.parseNext(); row != null && lines.size() < most; row = parser.parseNext()) {
                lines.add(new Cells(number, Arrays.stream(row).map(Cells::tidy).toList()));
                number = parser.getContext().currentLine() + 1;
            }
        } catch (TextParsingException e) {
            throw InputException.inFile(
                    path,
                    "line " + (e.getLineIndex() + 1) + " has more than " + TypedTable.MAX_COLUMNS + " cells",
                    "Save it again as CSV");
        } finally {
            parser.stopParsing();
        }
        return lines;
    }
}
