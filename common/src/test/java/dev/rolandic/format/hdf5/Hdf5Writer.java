package dev.rolandic.format.hdf5;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes small HDF5 files in the oldest layout. That has no checksums, so damage reaches the parsers, and unlike jHDF's
 * writer this one can make references, links and a user block. Each method adds an object and gives its address.
 */
public final class Hdf5Writer {
    private static final int SUPERBLOCK_BYTES = 96;
    private static final long UNDEFINED = -1;
    private static final byte[] DOUBLE = pack("1111422111144", 0x11, 0x20, 63, 0, 8, 0, 64, 52, 11, 0, 52, 1023, 0);

    private final ByteArrayOutputStream body = new ByteArrayOutputStream();

    /** Little-endian integers, each as many bytes wide as its digit in the layout says. */
    public static byte[] pack(String layout, long... values) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < values.length; i++) {
            for (int b = 0; b < layout.charAt(Math.min(i, layout.length() - 1)) - '0'; b++) {
                out.write((int) (values[i] >> (8 * b)));
            }
        }
        return out.toByteArray();
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    public static byte[] padded(byte[] bytes) {
        return Arrays.copyOf(bytes, (bytes.length + 7) / 8 * 8);
    }

    public static byte[] deflated(byte[] bytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (OutputStream deflater = new DeflaterOutputStream(out)) {
            deflater.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    public static byte[] message(int type, byte[]... parts) {
        byte[] content = padded(join(parts));
        return join(pack("224", type, content.length, 0), content);
    }

    public static byte[] attribute(String name, String value) {
        return message(
                12,
                pack("2222", 1, name.length() + 1, 8, 8),
                padded((name + "\0").getBytes(UTF_8)),
                pack("44", 0x13, value.length()),
                pack("8", 1),
                value.getBytes(UTF_8));
    }

    public static byte[] link(String name, long address) {
        return message(6, pack("1", 1, 0, name.length()), name.getBytes(UTF_8), pack("8", address));
    }

    public static byte[] externalLink(String name, String file) {
        byte[] target = ("\0" + file + "\0/\0").getBytes(UTF_8);
        return message(6, pack("1", 1, 8, 64, name.length()), name.getBytes(UTF_8), pack("2", target.length), target);
    }

    public long nextAddress() {
        return SUPERBLOCK_BYTES + (long) body.size();
    }

    private long add(byte[]... parts) {
        long address = nextAddress();
        body.writeBytes(padded(join(parts)));
        return address;
    }

    public long object(byte[]... messages) {
        byte[] all = join(messages);
        return add(pack("22444", 1, messages.length, 1, all.length, 0), all);
    }

    public long group(Map<String, Long> members, byte[]... more) {
        Stream<byte[]> links = new TreeMap<>(members).entrySet().stream().map(e -> link(e.getKey(), e.getValue()));
        Stream<byte[]> info = Stream.of(message(2, pack("288", 0, UNDEFINED, UNDEFINED)), message(10, pack("2", 0)));
        return object(Stream.of(info, links, Stream.of(more)).flatMap(s -> s).toArray(byte[][]::new));
    }

    public long numbers(long[] shape, double[] values, byte[]... more) {
        return contiguous(DOUBLE, shape, doubles(values), more);
    }

    public long numbers(double... values) {
        return numbers(values.length == 1 ? new long[0] : new long[] {values.length}, values);
    }

    /** Claims that the numbers fill the file from the address on. */
    public long numbersAt(long address, long... shape) {
        long bytes = Arrays.stream(shape).reduce(8, (a, b) -> a * b);
        return dataset(DOUBLE, shape, pack("1188", 3, 1, address, bytes));
    }

    public long references(long[] addresses, byte[]... more) {
        return contiguous(pack("44", 0x17, 8), new long[] {addresses.length, 1}, pack("8", addresses), more);
    }

    public long codeUnits(String text, byte[]... more) {
        byte[] type = pack("4422", 0x10, 2, 0, 16);
        return contiguous(type, new long[] {text.length(), 1}, text.getBytes(StandardCharsets.UTF_16LE), more);
    }

    /** An array of fixed-length strings. */
    public long texts(String... texts) {
        byte[][] fields = Arrays.stream(texts)
                .map(text -> Arrays.copyOf(text.getBytes(UTF_8), 16))
                .toArray(byte[][]::new);
        return contiguous(pack("44", 0x13, 16), new long[] {texts.length}, join(fields));
    }

    /** A matrix in deflated chunks, of which the first has skipped the filter. The last few can be left out. */
    public long chunked(double[][] rows, int height, int width, int missing, byte[]... more) {
        List<byte[]> entries = new ArrayList<>();
        for (int top = 0; top < rows.length; top += height) {
            for (int left = 0; left < rows[0].length; left += width) {
                double[] chunk = new double[height * width];
                for (int r = top; r < Math.min(rows.length, top + height); r++) {
                    System.arraycopy(rows[r], left, chunk, (r - top) * width, Math.min(width, rows[r].length - left));
                }
                byte[] stored = entries.isEmpty() ? doubles(chunk) : deflated(doubles(chunk));
                entries.add(pack("448", stored.length, entries.isEmpty() ? 1 : 0, top, left, 0, add(stored)));
            }
        }
        int used = entries.size() - missing;
        long tree = add(
                "TREE".getBytes(UTF_8),
                pack("11288", 1, 0, used, UNDEFINED, UNDEFINED),
                join(entries.subList(0, used).toArray(byte[][]::new)),
                pack("448", 0, 0, rows.length + height, 0, 0));
        byte[] filter = message(11, pack("112422224", 1, 1, 0, 0, 1, 0, 1, 1, 6, 0));
        return dataset(
                DOUBLE,
                new long[] {rows.length, rows[0].length},
                pack("11184", 3, 2, 3, tree, height, width, 8),
                Stream.concat(Stream.of(filter), Stream.of(more)).toArray(byte[][]::new));
    }

    private long contiguous(byte[] type, long[] shape, byte[] content, byte[]... more) {
        return dataset(type, shape, pack("1188", 3, 1, add(content), content.length), more);
    }

    private long dataset(byte[] type, long[] shape, byte[] layout, byte[]... more) {
        byte[] space = message(1, pack("1124", 1, shape.length, 0, 0), pack("8", shape));
        return object(Stream.concat(Stream.of(space, message(3, type), message(8, layout)), Stream.of(more))
                .toArray(byte[][]::new));
    }

    private static byte[] doubles(double[] values) {
        return pack(
                "8", Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray());
    }

    public byte[] file(byte[] userBlock, long root) {
        return join(
                userBlock,
                Storage.SIGNATURE.getBytes(StandardCharsets.ISO_8859_1),
                pack("41111224", 0, 0, 8, 8, 0, 4, 16, 0),
                pack("8", userBlock.length, UNDEFINED, userBlock.length + nextAddress(), UNDEFINED, 0, root, 0, 0, 0),
                body.toByteArray());
    }
}
