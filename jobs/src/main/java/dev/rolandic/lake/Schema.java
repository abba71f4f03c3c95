package dev.rolandic.lake;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table's definition. A per-subject table has a session column first, and its subject in the folder's name.
 *
 * @param csv whether it is also written to tables/, without its array columns
 */
public record Schema(
        String description,
        boolean perSubject,
        int version,
        boolean csv,
        List<Column> columns,
        Map<String, Integer> positions) {
    private static final Map<Table, Schema> LOADED = new ConcurrentHashMap<>();

    static Schema of(Table table) {
        return LOADED.computeIfAbsent(table, own -> load(own.label()));
    }

    private static Schema load(String table) {
        Config config = ConfigFactory.parseResources(
                Schema.class,
                "/dev/rolandic/data-schemas/" + table + ".conf",
                ConfigParseOptions.defaults().setAllowMissing(false));
        boolean perSubject = config.getString("scope").equals("subject");
        List<Column> columns = new ArrayList<>();
        if (perSubject) {
            columns.add(new Column(Columns.SESSION.name(), Column.Type.STRING, "", false, "The recording session."));
        }
        for (Config column : config.getConfigList("columns")) {
            columns.add(new Column(
                    column.getString("name"),
                    Column.Type.named(column.getString("type")),
                    column.hasPath("unit") ? column.getString("unit") : "",
                    column.hasPath("optional"),
                    column.getString("meaning")));
        }
        Map<String, Integer> positions = IntStream.range(0, columns.size())
                .boxed()
                .collect(Collectors.toMap(i -> columns.get(i).name(), i -> i));
        return new Schema(
                config.getString("description"),
                perSubject,
                config.getInt("version"),
                config.hasPath("csv"),
                columns,
                positions);
    }

    /** The column of this name. */
    public Column column(String name) {
        return columns.get(position(name));
    }

    int position(String column) {
        Integer position = positions.get(column);
        if (position == null) {
            throw new IllegalArgumentException("No column " + column + " among " + positions.keySet());
        }
        return position;
    }
}
