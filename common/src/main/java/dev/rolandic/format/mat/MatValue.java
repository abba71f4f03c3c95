package dev.rolandic.format.mat;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.SampleType;
import dev.rolandic.format.array.FlatNumbers;
import dev.rolandic.format.array.HeldBytes;
import dev.rolandic.format.array.Numbers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A MATLAB value. Asking one for what it does not have gives nothing: no elements, NaN or empty text. */
public sealed interface MatValue {
    /** An empty array of any class, and a field that does not exist. */
    enum Empty implements MatValue {
        VALUE
    }

    default boolean isEmpty() {
        return this instanceof Empty;
    }

    /** A field of a single struct. */
    default MatValue field(String name) {
        return Empty.VALUE;
    }

    /** The cells of a cell array, or the single structs of a struct array. */
    default List<MatValue> elements() {
        return List.of();
    }

    default double number() {
        return Double.NaN;
    }

    /** Without space around it. */
    default String text() {
        return "";
    }

    default Optional<Matrix> matrix() {
        return Optional.empty();
    }

    /** One real number. */
    record Scalar(double value) implements MatValue {
        @Override
        public double number() {
            return value;
        }

        @Override
        public Optional<Matrix> matrix() {
            ByteSource bytes = new HeldBytes(
                    ByteBuffer.allocate(Double.BYTES).putDouble(value).array());
            return Optional.of(
                    new Matrix(new long[] {1, 1}, new FlatNumbers(bytes, 0, SampleType.FLOAT64, ByteOrder.BIG_ENDIAN)));
        }
    }

    /** Real numbers in two or more dimensions, of which the first varies fastest. */
    record Matrix(long[] shape, Numbers numbers) implements MatValue {
        public long rows() {
            return shape[0];
        }

        public long count() {
            return Arrays.stream(shape).reduce(1, Math::multiplyExact);
        }

        /** Further dimensions count as more columns. */
        public long columns() {
            return count() / rows();
        }

        @Override
        public Optional<Matrix> matrix() {
            return Optional.of(this);
        }
    }

    /** One line of characters. */
    record Characters(String value) implements MatValue {
        @Override
        public String text() {
            return value.trim();
        }
    }

    /** A cell array. One that has a single cell also answers for that cell's number or text. */
    record Cells(List<MatValue> cells) implements MatValue {
        @Override
        public List<MatValue> elements() {
            return cells;
        }

        @Override
        public double number() {
            return cells.size() == 1 ? cells.get(0).number() : Double.NaN;
        }

        @Override
        public String text() {
            return cells.size() == 1 ? cells.get(0).text() : "";
        }
    }

    /** Part of a struct array, whose fields each hold one value per struct. */
    record Structs(Map<String, List<MatValue>> fields, int first, int size) implements MatValue {
        @Override
        public MatValue field(String name) {
            List<MatValue> values = fields.get(name);
            return values == null || size != 1 ? Empty.VALUE : values.get(first);
        }

        @Override
        public List<MatValue> elements() {
            return IntStream.range(first, first + size)
                    .<MatValue>mapToObj(i -> new Structs(fields, i, 1))
                    .toList();
        }
    }

    /** What is not read: objects, functions, several lines of text, and sparse or complex arrays. */
    record Unread() implements MatValue {}
}
