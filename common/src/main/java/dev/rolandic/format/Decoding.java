package dev.rolandic.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.InputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text in an encoding that nobody wrote down, and the numbers in it. */
public final class Decoding {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");

    private static final Pattern GARBLED = Pattern.compile(
            "[^\\x00-\\x7F\u00A0]{4}|[\u00C2\u00C3][\u0080-\u00BF]|[\uFFFD\u0192]|\u201A[^\\x00-\\x7F]");

    private Decoding() {}

    /** A finite number with a decimal point; empty for any other text. */
    public static OptionalDouble number(String text) {
        double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** A whole file: UTF-16 if a byte-order mark or its zero bytes say so, otherwise as {@link #field}. No mark is kept. */
    public static String file(byte[] bytes) {
        boolean little =
                Bytes.has(bytes, 0, "\u00FF\u00FE") || (Bytes.has(bytes, 1, "\0") && !Bytes.has(bytes, 0, "\0"));
        boolean big = Bytes.has(bytes, 0, "\u00FE\u00FF") || Bytes.has(bytes, 0, "\0");
        String text = little || big
                ? new String(bytes, little ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE)
                : field(bytes, 0, bytes.length);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /**
     * A file that a person saved. Western text has its accents one or two at a time, so a longer run of them, or the
     * pairs that broken UTF-8 leaves, mean a code page that cannot be told from the bytes.
     */
    public static String typed(String path, byte[] bytes) {
        String text = file(bytes);
        Matcher garbled = GARBLED.matcher(text);
        if (text.equals(new String(bytes, WINDOWS)) && garbled.find()) {
            throw InputException.inFile(
                    path + ", line " + text.substring(0, garbled.end()).lines().count(),
                    "the text is neither UTF-8 nor Windows-1252",
                    "Save the file as UTF-8");
        }
        return text;
    }

    /** UTF-8 where the bytes are valid as such, otherwise Windows-1252. */
    public static String field(byte[] bytes, int offset, int length) {
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, offset, length))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, offset, length, WINDOWS);
        }
    }
}
