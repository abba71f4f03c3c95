package dev.rolandic.format.mat;

import static dev.rolandic.format.hdf5.Hdf5Writer.attribute;
import static dev.rolandic.format.hdf5.Hdf5Writer.join;
import static dev.rolandic.format.hdf5.Hdf5Writer.padded;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.format.hdf5.Hdf5Writer;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes MAT files. A value is a number, a string, an {@link Array}, a map (a struct), a list of maps (a struct array)
 * or another list (cells).
 */
public enum MatWriter {
    PLAIN,
    BIG_ENDIAN,
    COMPRESSED,
    HDF5;

    /** The first dimension varies fastest. */
    public record Array(double[] values, long... shape) {
        public static final Array EMPTY = new Array(new double[0], 0, 0);

        public static Array of(int rows, int columns, ToDoubleBiFunction<Integer, Integer> value) {
            double[] values = new double[rows * columns];
            Arrays.setAll(values, i -> value.applyAsDouble(i % rows, i / rows));
            return new Array(values, rows, columns);
        }

        public static Array ofRows(double[]... rows) {
            return of(rows.length, rows[0].length, (r, c) -> rows[r][c]);
        }
    }

    public byte[] file(Map<String, ?> variables) {
        if (this == HDF5) {
            Hdf5Writer out = new Hdf5Writer();
            return hdf5File(out, members(out, variables));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(header(128, 0x0100));
        new TreeMap<>(variables).forEach((name, value) -> {
            byte[] stored = this == COMPRESSED ? Hdf5Writer.deflated(matrix(name, value)) : matrix(name, value);
            out.writeBytes(this == COMPRESSED ? join(integers(15, stored.length), stored) : stored);
        });
        return out.toByteArray();
    }

    public static byte[] hdf5File(Hdf5Writer out, Map<String, Long> variables) {
        return out.file(HDF5.header(512, 0x0200), out.group(variables));
    }

    private byte[] header(int length, int version) {
        return ByteBuffer.allocate(length)
                .order(order())
                .put("MATLAB".getBytes(UTF_8))
                .putShort(124, (short) version)
                .putShort(126, (short) 0x4D49)
                .array();
    }

    private byte[] matrix(String name, Object value) {
        if (value instanceof Number number) {
            return matrix(name, new Array(new double[] {number.doubleValue()}, 1, 1));
        }
        if (value instanceof Array array) {
            return matrix(name, 6, array.shape(), numbers(array.values()));
        }
        if (value instanceof String text) {
            ByteBuffer units = ByteBuffer.allocate(2 * text.length()).order(order());
            units.asCharBuffer().put(text);
            return matrix(name, 4, new long[] {1, text.length()}, element(4, units.array()));
        }
        List<?> elements = value instanceof List<?> list ? list : List.of(value);
        long[] shape = {1, elements.size()};
        List<String> fields = fields(elements);
        if (fields.isEmpty()) {
            return matrix(
                    name,
                    1,
                    shape,
                    join(elements.stream().map(cell -> matrix("", cell)).toArray(byte[][]::new)));
        }
        byte[][] names = fields.stream()
                .map(field -> Arrays.copyOf(field.getBytes(UTF_8), 16))
                .toArray(byte[][]::new);
        byte[][] values = elements.stream()
                .flatMap(struct -> fields.stream().map(field -> matrix("", field(struct, field))))
                .toArray(byte[][]::new);
        return matrix(name, 2, shape, join(element(5, integers(16)), element(1, join(names)), join(values)));
    }

    private byte[] matrix(String name, int kind, long[] shape, byte[] content) {
        return element(
                14,
                join(
                        element(6, integers(kind, 0)),
                        element(5, integers(shape)),
                        element(1, name.getBytes(UTF_8)),
                        content));
    }

    /** Narrowed to 16 bits where that loses nothing, as MATLAB would. */
    private byte[] numbers(double[] values) {
        boolean narrow = Arrays.stream(values).allMatch(value -> value == (short) value);
        ByteBuffer bytes = ByteBuffer.allocate(values.length * (narrow ? 2 : 8)).order(order());
        Arrays.stream(values).forEach(narrow ? value -> bytes.putShort((short) value) : bytes::putDouble);
        return element(narrow ? 3 : 9, bytes.array());
    }

    private byte[] element(int type, byte[] content) {
        boolean small = content.length > 0 && content.length <= 4;
        return padded(
                join(small ? integers((long) content.length << 16 | type) : integers(type, content.length), content));
    }

    private byte[] integers(long... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(order());
        Arrays.stream(values).forEach(value -> bytes.putInt((int) value));
        return bytes.array();
    }

    private ByteOrder order() {
        return this == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    private static long node(Hdf5Writer out, Object value) {
        if (value instanceof Number number) {
            return node(out, new Array(new double[] {number.doubleValue()}, 1, 1));
        }
        if (value instanceof Array array) {
            int rank = array.shape().length;
            long[] shape = IntStream.range(0, rank)
                    .mapToLong(i -> array.shape()[rank - 1 - i])
                    .toArray();
            return array.values().length == 0
                    ? out.numbers(new long[] {2}, new double[2], kind("double"), attribute("MATLAB_empty", "1"))
                    : out.numbers(shape, array.values(), kind("double"));
        }
        if (value instanceof String text) {
            return out.codeUnits(text, kind("char"));
        }
        if (value instanceof Map<?, ?> struct) {
            return out.group(members(out, struct), kind("struct"));
        }
        List<?> elements = (List<?>) value;
        Map<String, Long> columns = new HashMap<>();
        for (String field : fields(elements)) {
            columns.put(
                    field,
                    out.references(elements.stream()
                            .mapToLong(e -> node(out, field(e, field)))
                            .toArray()));
        }
        return columns.isEmpty()
                ? out.references(
                        elements.stream().mapToLong(cell -> node(out, cell)).toArray(), kind("cell"))
                : out.group(columns, kind("struct"));
    }

    public static byte[] kind(String name) {
        return attribute("MATLAB_class", name);
    }

    private static Map<String, Long> members(Hdf5Writer out, Map<?, ?> struct) {
        Map<String, Long> members = new HashMap<>();
        fields(List.of(struct)).forEach(name -> members.put(name, node(out, field(struct, name))));
        return members;
    }

    private static List<String> fields(List<?> elements) {
        return elements.stream()
                .flatMap(element -> element instanceof Map<?, ?> struct
                        ? struct.keySet().stream().map(Object::toString)
                        : Stream.empty())
                .distinct()
                .sorted()
                .toList();
    }

    private static Object field(Object struct, String name) {
        return Objects.requireNonNullElse(((Map<?, ?>) struct).get(name), Array.EMPTY);
    }
}
