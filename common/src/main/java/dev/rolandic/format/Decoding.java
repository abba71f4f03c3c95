package dev.rolandic.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Text in an encoding that nobody wrote down. */
public final class Decoding {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private Decoding() {}

    /** A whole file: UTF-16 if a byte-order mark says so, otherwise as {@link #field}. The mark is dropped. */
    public static String file(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        String text = mark == 0xFEFF || mark == 0xFFFE
                ? new String(bytes, StandardCharsets.UTF_16)
                : field(bytes, 0, bytes.length);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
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
