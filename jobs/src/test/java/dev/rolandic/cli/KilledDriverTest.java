package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("cluster")
class KilledDriverTest {
    private static final int MOMENTS = 10;
    private static final int KILLED = 128 + 9;

    @TempDir
    Path folder;

    /**
     * A moment is a number of committed files, drawn from each tenth of a run. To save time, a run starts from the
     * latest remains of an earlier one that fall short of its moment, which also makes it a recovery that is killed.
     */
    @Test
    void aRerunAfterEachOfTenKillsGivesTheCleanTables() throws Exception {
        SmallStudy study = SmallStudy.analysedIn(folder.resolve("study"));
        Path settings = study.writeSettings();
        List<String> files = study.clean().keySet().stream()
                .filter(file -> file.startsWith("lake"))
                .toList();
        Random random = new Random(5);
        TreeMap<Long, Path> remains = new TreeMap<>(Map.of(0L, Files.createDirectory(folder.resolve("empty"))));
        for (int tenth = 0; tenth < MOMENTS; tenth++) {
            long moment = 1 + (long) ((tenth + random.nextDouble()) * (files.size() - 1) / MOMENTS);
            Path output = copy(remains.lowerEntry(moment).getValue(), "killed-" + tenth);
            try (Child run = Child.start(folder, Map.of(), Child.LAUNCHER, "run", settings, "--output", output)) {
                run.await(moment + " files", () -> committed(output, files) >= moment);
                run.process().destroyForcibly();
                run.exits(KILLED);
            }
            assertThat(output.resolve("summary.json")).doesNotExist();
            remains.put(committed(output, files), copy(output, "remains-" + tenth));

            Cli.run(settings, output).exits(0);
            Results results = new Results(output);
            assertThat(results.computed()).as("work left at %d files", moment).isNotEmpty();
            assertThat(results.tables()).as("killed at %d files", moment).isEqualTo(study.clean());
            assertThat(output.resolve(".rolandic/staging")).isEmptyDirectory();
        }
    }

    private static long committed(Path output, List<String> files) {
        return files.stream().map(output::resolve).filter(Files::exists).count();
    }

    private Path copy(Path from, String name) throws IOException {
        return Results.copy(from, folder.resolve(name));
    }
}
