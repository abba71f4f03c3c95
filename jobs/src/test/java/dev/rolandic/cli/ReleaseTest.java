package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.SharedData;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** What was stored with, or written against, the first release. Its files are never regenerated. */
class ReleaseTest {
    private static final Path RELEASE = SharedData.PROJECT.resolve("jobs/src/test/resources/release-0.1.0");

    @Test
    void itsOutputOpensWhole(@TempDir Path folder) throws IOException {
        Path output = Results.copy(RELEASE.resolve("output"), folder.resolve("output"));
        assertOpensWhole(output, "contents.txt");
        assertThat(Cli.call("status", output).exits(0).out()).contains("Rolandic 0.1.0");
        Cli.call("export", output, "--format", "bids").exits(0);
    }

    /** The first rows of each table that the small study lacks, from simulated studies of the other kinds. */
    @Test
    void itsOtherTablesOpenWhole() throws IOException {
        assertOpensWhole(RELEASE.resolve("samples"), "sample-contents.txt");
    }

    private static void assertOpensWhole(Path output, String contents) throws IOException {
        Lake lake = Lake.readOnly(Location.of(output.toString()));
        // Counted and summed by PyArrow: table, rows, and the sum of every finite number.
        for (String line : Files.readAllLines(RELEASE.resolve(contents))) {
            String[] expected = line.split(" ", -1);
            Table table = Table.valueOf(expected[0].toUpperCase(Locale.ROOT));
            List<Row> rows = table.schema().perSubject()
                    ? lake.sessions(table).stream()
                            .flatMap(session -> lake.read(table, session).stream())
                            .toList()
                    : lake.read(table);
            double sum = rows.stream()
                    .flatMap(row -> table.schema().columns().stream().map(row::value))
                    .flatMapToDouble(value -> value instanceof Number number
                            ? DoubleStream.of(number.doubleValue())
                            : value instanceof float[] floats
                                    ? Arrays.stream(Matrices.toDoubles(floats))
                                    : DoubleStream.empty())
                    .filter(Double::isFinite)
                    .sum();
            assertThat(rows).as(expected[0]).hasSize(Integer.parseInt(expected[1]));
            assertThat(sum).as(expected[0]).isCloseTo(Double.parseDouble(expected[2]), within(1e-3));
        }
    }

    @Test
    void itsColumnsSettingsAndOptionsAreAllStillThere() throws IOException {
        Set<String> present = new TreeSet<>();
        Arrays.stream(Table.values())
                .forEach(table -> table.schema()
                        .columns()
                        .forEach(column -> present.add(String.join(
                                        " ",
                                        "column",
                                        table.label(),
                                        column.name(),
                                        column.type().label(),
                                        column.unit())
                                .strip())));
        Pattern.compile("(?m)^\\| `([^`]+)` \\|")
                .matcher(Files.readString(SharedData.PROJECT.resolve("docs/settings.md")))
                .results()
                .forEach(row -> present.add("setting " + row.group(1)));
        new CommandLine(new Rolandic())
                .getSubcommands()
                .forEach((name, command) -> command.getCommandSpec()
                        .optionsMap()
                        .keySet()
                        .forEach(option -> present.add("option " + name + " " + option)));

        assertThat(present).containsAll(Files.readAllLines(RELEASE.resolve("interface.txt")));
    }
}
