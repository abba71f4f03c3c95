package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.TestFile;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Fingerprint;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An output folder as another program sees it. */
public record Results(Path folder) {
    public JsonNode summary() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    }

    /** The steps that the last run computed, each with how often. */
    public Map<String, Integer> computed() throws IOException {
        return summary()
                .get("steps")
                .propertyStream()
                .filter(step -> step.getValue().get("computed").asInt() > 0)
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        step -> step.getValue().get("computed").asInt()));
    }

    public List<Row> rows(Table table) {
        return Lake.readOnly(Location.of(folder.toString())).read(table);
    }

    public List<Row> rows(Table table, String subject) {
        return Lake.readOnly(Location.of(folder.toString())).read(table, new Session(subject, Session.ONLY));
    }

    /** The rows of a group table that have these values, given as column, value, column, value. */
    public List<Row> where(Table table, Object... pairs) {
        return rows(table).stream()
                .filter(row -> IntStream.range(0, pairs.length / 2)
                        .allMatch(i ->
                                pairs[2 * i + 1].equals(row.value(table.schema().column((String) pairs[2 * i])))))
                .toList();
    }

    /** The HTML of the report's pages about the whole study, end to end. */
    public String report() throws IOException {
        StringBuilder html = new StringBuilder();
        try (Stream<Path> files = Files.list(folder.resolve("report"))) {
            for (Path page : files.filter(file -> file.getFileName().toString().matches("(?!subject-).*\\.html"))
                    .sorted()
                    .toList()) {
                html.append(Files.readString(page));
            }
        }
        return html.toString();
    }

    /** The mean over people of mu_band_power. */
    public double bandPower(String side, String condition, String band) {
        return rows(Table.MU_BAND_POWER).stream()
                .filter(row -> List.of(row.text(SIDE), row.text(CONDITION), row.text(BAND))
                        .equals(List.of(side, condition, band)))
                .mapToDouble(row -> row.number(DB))
                .average()
                .orElseThrow();
    }

    /** The content hash of every file in the lake and in tables/. */
    public Map<String, String> tables() throws IOException {
        return hashes(folder, path -> path.startsWith("lake") || path.startsWith("tables"));
    }

    public static Map<String, String> hashes(Path folder, Predicate<Path> wanted) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(folder::relativize)
                    .filter(wanted)
                    .collect(Collectors.toMap(
                            Path::toString,
                            path -> hash(Location.of(folder.resolve(path).toString()))));
        }
    }

    /** Without a Parquet file's footer, whose list of encodings is in another order in each JVM. */
    private static String hash(Location file) {
        byte[] bytes = file.bytes();
        int footer = file.path().endsWith(".parquet")
                ? 8 + ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8)
                : 0;
        return Fingerprint.ofContent(new TestFile("", Arrays.copyOf(bytes, bytes.length - footer)));
    }

    public static Path copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        return to;
    }
}
