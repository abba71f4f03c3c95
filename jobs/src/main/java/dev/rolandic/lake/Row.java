package dev.rolandic.lake;

import static java.util.Objects.requireNonNull;

import dev.rolandic.kernel.Matrices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One row of a table, addressed by the constants of {@link Columns}. */
public final class Row implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Table table;
    final @Nullable Object[] values;

    Row(Table table) {
        this.table = table;
        values = new Object[table.schema().columns().size()];
    }

    public Table table() {
        return table;
    }

    public Row with(Field.OfString column, @Nullable String value) {
        return set(column, value);
    }

    public Row with(Field.OfInt column, @Nullable Integer value) {
        return set(column, value);
    }

    public Row with(Field.OfLong column, @Nullable Long value) {
        return set(column, value);
    }

    /** NaN in an optional column is stored as null. */
    public Row with(Field.OfDouble column, @Nullable Double value) {
        return set(column, value);
    }

    public Row with(Field.OfBoolean column, @Nullable Boolean value) {
        return set(column, value);
    }

    public Row with(Field.OfFloats column, float @Nullable [] value) {
        return set(column, value);
    }

    /** Rounds to floats at once, so that a later step sees the same numbers from memory as from the lake. */
    public Row with(Field.OfFloats column, double @Nullable [] value) {
        return set(column, value == null ? null : Matrices.toFloats(value));
    }

    public Row with(Field.OfStrings column, List<String> value) {
        return set(column, value);
    }

    private Row set(Field column, @Nullable Object value) {
        int position = table.schema().position(column.name());
        Column definition = table.schema().columns().get(position);
        Object stored = value;
        if (definition.optional() && stored instanceof Double number && number.isNaN()) {
            stored = null;
        }
        if (stored != null && !definition.type().holder.isInstance(stored)) {
            throw new IllegalArgumentException(
                    table.label() + "." + column.name() + " cannot hold a " + stored.getClass());
        }
        values[position] = stored;
        return this;
    }

    /** Copies columns of the same name from another row. */
    public Row from(Row other, Field... columns) {
        for (Field column : columns) {
            set(column, other.value(column));
        }
        return this;
    }

    public Row copy() {
        Row copy = new Row(table);
        System.arraycopy(values, 0, copy.values, 0, values.length);
        return copy;
    }

    /** The rows that agree in these columns, in the order of each group's first. */
    public static List<List<Row>> groups(List<Row> rows, Field... columns) {
        return List.copyOf(rows.stream()
                .collect(Collectors.groupingBy(
                        row -> Arrays.stream(columns).map(row::value).toList(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    }

    public @Nullable Object value(Field column) {
        return values[table.schema().position(column.name())];
    }

    /** Whether its table has such a column. */
    public boolean holds(Field column) {
        return table.schema().positions().containsKey(column.name());
    }

    public boolean has(Field column) {
        return value(column) != null;
    }

    public String text(Field.OfString column) {
        return (String) present(column);
    }

    public int integer(Field.OfInt column) {
        return (Integer) present(column);
    }

    public double number(Field.OfNumber column) {
        return ((Number) present(column)).doubleValue();
    }

    public boolean flag(Field.OfBoolean column) {
        return (Boolean) present(column);
    }

    public float[] floats(Field.OfFloats column) {
        return (float[]) present(column);
    }

    public double[] doubles(Field.OfFloats column) {
        return Matrices.toDoubles(floats(column));
    }

    public List<String> texts(Field.OfStrings column) {
        return ((List<?>) present(column)).stream().map(String.class::cast).toList();
    }

    private Object present(Field column) {
        return requireNonNull(value(column), column.name());
    }

    @Override
    public String toString() {
        return Arrays.deepToString(values);
    }
}
