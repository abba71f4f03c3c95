package dev.rolandic.format.mat;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Limits;
import dev.rolandic.format.SampleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.stream.IntStream;

/** Steps through the tagged elements in a range of a MAT 5 file. It never reads backwards. */
final class Mat5Elements {
    static final int MATRIX = 14;
    static final int COMPRESSED = 15;

    private final String path;
    private final ByteSource source;
    private final ByteOrder order;
    private final long end;
    private long next;

    /** One element, whose position and length are those of its content. */
    record Tag(int type, long position, long length) {}

    Mat5Elements(String path, ByteSource source, ByteOrder order, long start, long end) {
        this.path = path;
        this.source = source;
        this.order = order;
        this.next = start;
        this.end = end;
    }

    ByteSource source() {
        return source;
    }

    boolean hasNext() {
        return end - next >= 8;
    }

    /** Whether not even part of a tag is left. */
    boolean isExhausted() {
        return next >= end;
    }

    Tag next() {
        if (!hasNext()) {
            throw Bytes.damaged(path, "a variable ends too early");
        }
        int word = read(next, 4).getInt();
        // Up to four bytes of content fit inside the tag, whose first word then holds their count as well.
        boolean small = word >>> 16 != 0;
        Tag tag = small
                ? new Tag(word & 0xFFFF, next + 4, word >>> 16)
                : new Tag(
                        word, next + 8, Integer.toUnsignedLong(read(next + 4, 4).getInt()));
        if (tag.length() > (small ? 4 : end - tag.position())) {
            throw Bytes.damaged(path, "it ends before one of its variables does");
        }
        next += 8 + (small ? 0 : tag.type() == COMPRESSED ? tag.length() : (tag.length() + 7) / 8 * 8);
        return tag;
    }

    Mat5Elements inside(Tag tag) {
        return new Mat5Elements(path, source, order, tag.position(), tag.position() + tag.length());
    }

    ByteBuffer content(Tag tag) {
        return read(tag.position(), tag.length());
    }

    /** The next element, which holds from a least number of 32-bit integers to a few more. */
    long[] integers(int least) {
        Tag tag = next();
        if (tag.length() < 4L * least || tag.length() > 4 * Limits.NESTING) {
            throw Bytes.damaged(path, "a variable has no valid description");
        }
        ByteBuffer bytes = content(tag);
        return IntStream.range(0, bytes.limit() / 4)
                .mapToLong(i -> Integer.toUnsignedLong(bytes.getInt(4 * i)))
                .toArray();
    }

    SampleType numberType(Tag tag) {
        return switch (tag.type()) {
            case 1 -> SampleType.INT8;
            case 2 -> SampleType.UINT8;
            case 3 -> SampleType.INT16;
            case 4 -> SampleType.UINT16;
            case 5 -> SampleType.INT32;
            case 6 -> SampleType.UINT32;
            case 7 -> SampleType.FLOAT32;
            case 9 -> SampleType.FLOAT64;
            case 12, 13 -> SampleType.INT64;
            default -> throw Bytes.damaged(path, "an array holds numbers of unknown type " + tag.type());
        };
    }

    String text(Tag tag) {
        byte[] bytes = content(tag).array();
        String suffix = order == ByteOrder.BIG_ENDIAN ? "BE" : "LE";
        return switch (tag.type()) {
            case 1, 2, 16 -> Decoding.field(bytes, 0, bytes.length);
            case 4, 17 -> new String(bytes, Charset.forName("UTF-16" + suffix));
            case 18 -> new String(bytes, Charset.forName("UTF-32" + suffix));
            default -> throw Bytes.damaged(path, "it holds text of unknown type " + tag.type());
        };
    }

    private ByteBuffer read(long position, long length) {
        return Bytes.read(path, source, position, length, order, "variable");
    }
}
