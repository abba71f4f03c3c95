import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the classes Table and Columns from data-schemas/. The build runs it before the compiler. */
public final class SchemaSources {
    private static final Pattern COLUMN =
            Pattern.compile("\\{\\s*name\\s*=\\s*(\\w+)\\s*,\\s*type\\s*=\\s*\"?([\\w<>]+)");

    /** The interface in Field for each type of a schema. */
    private static final Map<String, String> INTERFACES = Map.of(
            "string",
            "OfString",
            "int",
            "OfInt",
            "long",
            "OfLong",
            "double",
            "OfDouble",
            "boolean",
            "OfBoolean",
            "array<float>",
            "OfFloats",
            "array<string>",
            "OfStrings");

    private static final String TABLE = """
            package dev.rolandic.lake;

            /** The tables of the lake, generated from data-schemas/. */
            public enum Table {
            %s;

                /** The table's folder in the lake. */
                public String label() {
                    return name().toLowerCase(java.util.Locale.ROOT);
                }

                public Schema schema() {
                    return Schema.of(this);
                }

                /** An empty row, to be filled by Row.with. */
                public Row row() {
                    return new Row(this);
                }
            }
            """;

    private static final String COLUMNS = """
            package dev.rolandic.lake;

            /** Every column name of the lake, with the types that it has in any table. Generated from data-schemas/. */
            public final class Columns {
            %s
                private Columns() {}
            }
            """;

    private SchemaSources() {}

    /** Takes the folder of schemas, and the root of the generated sources. */
    public static void main(String[] arguments) throws IOException {
        List<Path> schemas;
        try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
            schemas = files.filter(file -> file.toString().endsWith(".conf"))
                    .sorted()
                    .toList();
        }
        Map<String, Set<String>> types = new TreeMap<>();
        for (Path schema : schemas) {
            COLUMN.matcher(Files.readString(schema)).results().forEach(column -> {
                String type = INTERFACES.get(column.group(2));
                if (type == null) {
                    throw new IllegalArgumentException(schema + ": " + column.group(2) + " is no type. Use one of: "
                            + new TreeSet<>(INTERFACES.keySet()));
                }
                types.computeIfAbsent(column.group(1), name -> new TreeSet<>()).add(type);
            });
        }
        StringBuilder columns = new StringBuilder();
        types.values().stream()
                .distinct()
                .forEach(own -> columns.append(
                        "    public record %s(String name) implements Field.%s, java.io.Serializable {}\n"
                                .formatted(holder(own), String.join(", Field.", own))));
        types.forEach((name, own) -> columns.append("    public static final %1$s %2$s = new %1$s(\"%3$s\");\n"
                .formatted(holder(own), constant(name), name)));
        String tables = schemas.stream()
                .map(schema -> "    " + constant(schema.getFileName().toString().replace(".conf", "")))
                .collect(Collectors.joining(",\n"));
        Path folder = Files.createDirectories(Path.of(arguments[1], "dev", "rolandic", "lake"));
        update(folder.resolve("Table.java"), TABLE.formatted(tables));
        update(folder.resolve("Columns.java"), COLUMNS.formatted(columns));
    }

    private static String holder(Set<String> interfaces) {
        return String.join("Or", interfaces).replace("Of", "") + "Field";
    }

    private static String constant(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    /** An unchanged file keeps its time, so that nothing is compiled again. */
    private static void update(Path file, String source) throws IOException {
        if (!Files.exists(file) || !Files.readString(file).equals(source)) {
            Files.writeString(file, source);
        }
    }
}
