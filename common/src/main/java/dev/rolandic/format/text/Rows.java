package dev.rolandic.format.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Steps through the lines of a text file and splits them into cells, with one buffer and no string per number. */
final class Rows {
    /** As a delimiter, any run of blanks. */
    static final char BLANKS = ' ';

    private static final int LONGEST_LINE = 1 << 20;

    private final String path;
    private final ByteSource source;
    private final char delimiter;

    /** 2 for UTF-16, whose code units are narrowed to one byte each in the buffer. Positions count code units. */
    private final int unitBytes;

    private final boolean bigEndian;
    private final NumberParser numbers = new NumberParser();
    private byte[] buffer = new byte[1 << 16];
    private long bufferStart;
    private int filled;
    private int lineStart;
    private int lineEnd;
    private int next;
    private long line;
    private int[] bounds = new int[64];
    private int cells;

    Rows(String path, ByteSource source, char delimiter) {
        this.path = path;
        this.source = source;
        this.delimiter = delimiter;
        byte[] mark = new byte[(int) Math.min(3, source.size())];
        source.readFully(0, mark, 0, mark.length);
        bigEndian = Bytes.has(mark, 0, "\u00FE\u00FF");
        unitBytes = bigEndian || Bytes.has(mark, 0, "\u00FF\u00FE") ? 2 : 1;
        bufferStart = unitBytes == 2 ? 1 : Bytes.has(mark, 0, "\u00EF\u00BB\u00BF") ? 3 : 0;
    }

    /** Goes to the start of a line, which has this number. */
    Rows from(long position, long lineNumber) {
        bufferStart = position;
        filled = 0;
        next = 0;
        line = lineNumber - 1;
        return this;
    }

    /** Moves to the next line that is not blank, and says whether there is one. */
    boolean advance() {
        while (nextLine()) {
            split();
            for (int c = 0; c < cells; c++) {
                if (!isEmpty(c)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean nextLine() {
        lineStart = next;
        int at = lineStart;
        while (true) {
            while (at < filled && buffer[at] != '\n' && buffer[at] != '\r') {
                at++;
            }
            // One more byte is needed to tell CR from CR LF.
            if (at + 1 < filled || bufferStart + filled >= source.size() / unitBytes) {
                break;
            }
            at -= lineStart;
            refill();
        }
        lineEnd = at;
        next = Math.min(filled, at + (at + 1 < filled && buffer[at] == '\r' && buffer[at + 1] == '\n' ? 2 : 1));
        line++;
        return lineStart < filled;
    }

    private void refill() {
        filled -= lineStart;
        System.arraycopy(buffer, lineStart, buffer, 0, filled);
        bufferStart += lineStart;
        lineStart = 0;
        if (filled == buffer.length) {
            Limits.require(path, "characters in one line", filled + 1L, LONGEST_LINE);
            buffer = Arrays.copyOf(buffer, 2 * filled);
        }
        int count = (int) Math.min(buffer.length - filled, source.size() / unitBytes - bufferStart - filled);
        if (unitBytes == 1) {
            source.readFully(bufferStart + filled, buffer, filled, count);
        } else {
            byte[] wide = wide(filled, count);
            int low = bigEndian ? 1 : 0;
            for (int i = 0; i < count; i++) {
                buffer[filled + i] = wide[2 * i + 1 - low] == 0 ? wide[2 * i + low] : (byte) '?';
            }
        }
        filled += count;
    }

    private byte[] wide(int from, int count) {
        byte[] wide = new byte[2 * count];
        source.readFully(2 * (bufferStart + from), wide, 0, wide.length);
        return wide;
    }

    private boolean isBlank(int at) {
        return (buffer[at] & 0xFF) <= ' ';
    }

    private void split() {
        cells = 0;
        boolean blanks = delimiter == BLANKS;
        for (int at = lineStart; at <= lineEnd; at++) {
            while (at < lineEnd && isBlank(at) && (blanks || buffer[at] != delimiter)) {
                at++;
            }
            if (blanks && at == lineEnd) {
                return;
            }
            int from = at;
            if (at < lineEnd && buffer[at] == '"') {
                for (boolean open = false; at < lineEnd && (open || buffer[at] == '"'); at++) {
                    open ^= buffer[at] == '"';
                }
            }
            while (at < lineEnd && buffer[at] != delimiter && !(blanks && isBlank(at))) {
                at++;
            }
            addCell(from, at);
        }
    }

    private void addCell(int start, int end) {
        int to = end;
        while (to > start && isBlank(to - 1)) {
            to--;
        }
        int quotes = to - start > 1 && buffer[start] == '"' && buffer[to - 1] == '"' ? 1 : 0;
        if (2 * cells == bounds.length) {
            Limits.require(path, "columns", cells + 1L, Limits.CHANNELS);
            bounds = Arrays.copyOf(bounds, 4 * cells);
        }
        bounds[2 * cells] = start + quotes;
        bounds[2 * cells++ + 1] = to - quotes;
    }

    InputException changed() {
        return InputException.inFile(path, "it changed while it was read", "Try again once it is complete");
    }

    int cells() {
        return cells;
    }

    long position() {
        return bufferStart + lineStart;
    }

    /** Counted from 1. */
    long line() {
        return line;
    }

    boolean hasLineEnd() {
        return next > lineEnd;
    }

    /** A spreadsheet's error value starts like a comment, but is none. */
    boolean isComment() {
        return !isEmpty(0)
                && (buffer[bounds[0]] == '%' || buffer[bounds[0]] == '#')
                && !text(0).matches("#N/A|#[A-Z/0]+[!?]");
    }

    boolean isEmpty(int cell) {
        return cell >= cells || bounds[2 * cell] == bounds[2 * cell + 1];
    }

    /** As {@link NumberParser#number} gives it. */
    double number(int cell) {
        return isEmpty(cell) ? Double.NaN : numbers.number(buffer, bounds[2 * cell], bounds[2 * cell + 1]);
    }

    /** As {@link NumberParser#timeOfDay} gives it. */
    double timeOfDay(int cell) {
        return isEmpty(cell) ? Double.NaN : numbers.timeOfDay(buffer, bounds[2 * cell], bounds[2 * cell + 1]);
    }

    /** The decimal mark of the number that was read last, or 0 if it had none. */
    int decimalMark() {
        return numbers.decimalMark();
    }

    String text(int cell) {
        return isEmpty(cell)
                ? ""
                : decode(bounds[2 * cell], bounds[2 * cell + 1])
                        .replace("\"\"", "\"")
                        .replace('\u00A0', ' ')
                        .strip();
    }

    List<String> texts() {
        return IntStream.range(0, cells).mapToObj(this::text).toList();
    }

    String wholeLine() {
        return decode(lineStart, lineEnd);
    }

    private String decode(int from, int to) {
        return unitBytes == 1
                ? Decoding.field(buffer, from, to - from)
                : new String(wide(from, to - from), bigEndian ? UTF_16BE : UTF_16LE);
    }
}
