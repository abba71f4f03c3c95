package dev.rolandic.cli;

import dev.rolandic.lake.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** With -Drolandic.keep=DIR, leaves the tests' outputs there for the checks in Python. */
public final class Kept {
    private static final Optional<Path> FOLDER =
            Optional.ofNullable(System.getProperty("rolandic.keep")).map(Path::of);

    private Kept() {}

    public static void study(String name, Path output) {
        FOLDER.ifPresent(folder -> copy(output, folder.resolve(name)));
    }

    /** The first of each table that this JVM writes. */
    static void tablesOf(Path output) {
        FOLDER.ifPresent(folder -> Arrays.stream(Table.values())
                .map(table -> "lake/" + table.label())
                .filter(table -> Files.exists(output.resolve(table)))
                .forEach(table -> copy(
                        output.resolve(table),
                        folder.resolve("tables-" + ProcessHandle.current().pid() + "/" + table))));
    }

    private static void copy(Path from, Path to) {
        try {
            if (!Files.exists(to)) {
                Files.createDirectories(to.getParent());
                Results.copy(from, to);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
