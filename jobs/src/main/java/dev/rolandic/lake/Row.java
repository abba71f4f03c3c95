package dev.rolandic.lake;

import static java.util.Objects.requireNonNull;

import dev.rolandic.kernel.Matrices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One row of a table, addressed by the column names of its schema. */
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

    /**
     * Sets a column. Doubles for an array column are rounded to floats at once, so that a later step sees the same
     * numbers whether it gets them from memory or from the lake. NaN in an optional column is stored as null.
     */
    public Row with(String column, @Nullable Object value) {
        int position = table.schema().position(column);
        Column definition = table.schema().columns().get(position);
        Object stored = value instanceof double[] doubles ? Matrices.toFloats(doubles) : value;
        if (definition.optional() && stored instanceof Double number && number.isNaN()) {
            stored = null;
        }
        if (stored != null && !definition.type().holder.isInstance(stored)) {
            throw new IllegalArgumentException(table.label() + "." + column + " cannot hold a " + stored.getClass());
        }
        values[position] = stored;
        return this;
    }

    /** Copies columns of the same name from another row. */
    public Row from(Row other, String... columns) {
        for (String column : columns) {
            with(column, other.value(column));
        }
        return this;
    }

    public Row copy() {
        Row copy = new Row(table);
        System.arraycopy(values, 0, copy.values, 0, values.length);
        return copy;
    }

    /** The rows that agree in these columns, in the order of each group's first. */
    public static List<List<Row>> groups(List<Row> rows, String... columns) {
        return List.copyOf(rows.stream()
                .collect(Collectors.groupingBy(
                        row -> Arrays.stream(columns).map(row::value).toList(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    }

    public @Nullable Object value(String column) {
        return values[table.schema().position(column)];
    }

    /** Whether its table has such a column. */
    public boolean holds(String column) {
        return table.schema().positions().containsKey(column);
    }

    public boolean has(String column) {
        return value(column) != null;
    }

    public String text(String column) {
        return (String) present(column);
    }

    public int integer(String column) {
        return (Integer) present(column);
    }

    public double number(String column) {
        return ((Number) present(column)).doubleValue();
    }

    public boolean flag(String column) {
        return (Boolean) present(column);
    }

    public float[] floats(String column) {
        return (float[]) present(column);
    }

    public double[] doubles(String column) {
        return Matrices.toDoubles(floats(column));
    }

    public List<String> texts(String column) {
        return ((List<?>) present(column)).stream().map(String.class::cast).toList();
    }

    private Object present(String column) {
        return requireNonNull(value(column), column);
    }

    @Override
    public String toString() {
        return Arrays.deepToString(values);
    }
}
