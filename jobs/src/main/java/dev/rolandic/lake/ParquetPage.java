package dev.rolandic.lake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.jspecify.annotations.Nullable;

/**
 * One data page of a column, in Parquet's plain encoding. Parquet's own writers take several calls per value, which
 * made writing epochs slower than filtering them; here an array of samples is one copy and two runs of levels.
 */
final class ParquetPage {
    private final Column column;
    private final Levels repetitions = new Levels();
    private final Levels definitions = new Levels();
    private final BitSet flags = new BitSet();
    private ByteBuffer values = ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);
    private int flagCount;
    private int entries;

    ParquetPage(Column column) {
        this.column = column;
    }

    int entries() {
        return entries;
    }

    int valueBytes() {
        return values.position();
    }

    void add(@Nullable Object value) {
        int present = column.optional() ? 1 : 0;
        int length = value instanceof float[] floats ? floats.length : value instanceof List<?> list ? list.size() : 0;
        // A null or an empty array takes one entry that has no value.
        int count = Math.max(1, length);
        repetitions.add(0, 1);
        repetitions.add(1, count - 1);
        definitions.add(value == null ? 0 : length > 0 ? present + 1 : present, count);
        entries += count;
        if (value != null) {
            put(column.type(), value);
        }
    }

    private void put(Column.Type type, Object value) {
        switch (type) {
            case INT -> room(4).putInt((Integer) value);
            case LONG -> room(8).putLong((Long) value);
            case DOUBLE -> room(8).putDouble((Double) value);
            case BOOLEAN -> flags.set(flagCount++, (Boolean) value);
            case STRINGS -> ((List<?>) value).forEach(text -> put(Column.Type.STRING, text));
            case STRING -> {
                byte[] text = ((String) value).getBytes(UTF_8);
                room(4 + text.length).putInt(text.length).put(text);
            }
            case FLOATS -> {
                float[] floats = (float[]) value;
                room(4 * floats.length).asFloatBuffer().put(floats);
                values.position(values.position() + 4 * floats.length);
            }
        }
    }

    private ByteBuffer room(int bytes) {
        if (values.remaining() < bytes) {
            values = ByteBuffer.allocate(Math.max(4 * values.capacity(), values.position() + bytes))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(values.flip());
        }
        return values;
    }

    /** A kind of level that can only be zero is not stored. */
    BytesInput bytes() {
        boolean array = column.type().isArray();
        return BytesInput.concat(
                array ? repetitions.bytes() : BytesInput.empty(),
                array || column.optional() ? definitions.bytes() : BytesInput.empty(),
                BytesInput.from(values.duplicate().flip()),
                BytesInput.from(Arrays.copyOf(flags.toByteArray(), (flagCount + 7) / 8)));
    }

    /** Levels as runs: twice the run's length as a varint, then the level in one byte. */
    private static final class Levels {
        private final ByteArrayOutputStream runs = new ByteArrayOutputStream();
        private int level;
        private int length;

        void add(int next, int count) {
            if (count > 0 && next != level) {
                endRun();
                level = next;
            }
            length += count;
        }

        private void endRun() {
            for (int rest = length << 1; rest > 0; rest >>= 7) {
                runs.write(rest > 0x7F ? rest | 0x80 : rest);
            }
            if (length > 0) {
                runs.write(level);
            }
            length = 0;
        }

        BytesInput bytes() {
            endRun();
            return BytesInput.concat(BytesInput.fromInt(runs.size()), BytesInput.from(runs.toByteArray()));
        }
    }
}
