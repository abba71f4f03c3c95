package dev.rolandic.format;

import dev.rolandic.InputException;
import dev.rolandic.recording.Recording;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Function;

/** Reads that are checked against the file's size first, so that a damaged header cannot cause a huge allocation. */
public final class Bytes {
    private Bytes() {}

    public static InputException damaged(String path, String cause) {
        return InputException.inFile(path, "the file is damaged: " + cause, "Copy or export it again");
    }

    /** A part of a header, which {@code what} names in the message if the file does not hold it. */
    public static ByteBuffer read(
            String path, ByteSource source, long position, long length, ByteOrder order, String what) {
        if (position < 0 || length < 0 || length > source.size() - position) {
            throw damaged(path, "it ends before its " + what + " does");
        }
        byte[] bytes = new byte[Limits.require(path, "bytes of " + what, length, Limits.TEXT_BYTES)];
        source.readFully(position, bytes, 0, bytes.length);
        return ByteBuffer.wrap(bytes).order(order);
    }

    public static byte[] whole(InputFile file) {
        if (file.isFolder()) {
            throw InputException.inFile(file.path(), "this is a folder", "Name the file itself");
        }
        try (ByteSource source = file.open()) {
            return read(file.path(), source, 0, source.size(), ByteOrder.LITTLE_ENDIAN, "text")
                    .array();
        }
    }

    /** Whether the bytes hold this Latin-1 text at the offset. */
    public static boolean has(byte[] bytes, int offset, String signature) {
        int end = offset + signature.length();
        return end <= bytes.length
                && Arrays.equals(
                        bytes, offset, end, signature.getBytes(StandardCharsets.ISO_8859_1), 0, signature.length());
    }

    /** Hands an open file to a reader, whose recording then owns it. If the reader fails, the file is closed. */
    public static Recording handOver(InputFile file, Function<ByteSource, Recording> reader) {
        ByteSource source = file.open();
        try {
            return reader.apply(source);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }
}
