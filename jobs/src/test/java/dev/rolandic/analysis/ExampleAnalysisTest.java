package dev.rolandic.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.rolandic.SharedData;
import dev.rolandic.Signals;
import dev.rolandic.cli.Child;
import dev.rolandic.cli.Results;
import dev.rolandic.cli.Rolandic;
import dev.rolandic.recording.Event;
import dev.rolandic.simulate.EdfWriter;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the analysis that docs/developing.md walks through, from the page itself, and runs it. */
@Tag("slow")
class ExampleAnalysisTest {
    /** A path in backticks at the end of a sentence, and the block of code after it. */
    private static final Pattern LISTING = Pattern.compile("`([\\w/.-]+)`:\n\n```\\w+\n(.*?)```", Pattern.DOTALL);

    private static final String SOURCES = "jobs/src/main/java/";
    private static final String LIST = SOURCES + "dev/rolandic/analysis/Analyses.java";
    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    @TempDir
    Path folder;

    /** Returns a class path on which the example's classes and resources come before the project's. */
    private String build() throws Exception {
        Path classes = Files.createDirectories(folder.resolve("classes"));
        Path schemas = Results.copy(
                SharedData.PROJECT.resolve("data-schemas"),
                Files.createDirectories(classes.resolve("dev/rolandic")).resolve("data-schemas"));
        Path sources = folder.resolve("sources");
        for (MatchResult listing : LISTING.matcher(Files.readString(SharedData.PROJECT.resolve("docs/developing.md")))
                .results()
                .toList()) {
            String path = listing.group(1);
            Path file = (path.endsWith(".java") ? sources : classes)
                    .resolve(path.startsWith(SOURCES) ? path.substring(SOURCES.length()) : "dev/rolandic/" + path);
            Files.createDirectories(file.getParent());
            Files.writeString(
                    file,
                    !path.equals(LIST)
                            ? listing.group(2)
                            : Files.readString(SharedData.PROJECT.resolve(LIST))
                                    .replace("new ErpAnalysis(),", "new ErpAnalysis()," + listing.group(2)));
        }
        try (Child generator = Child.start(
                folder,
                Map.of(),
                JAVA,
                SharedData.PROJECT.resolve("jobs/src/build/java/SchemaSources.java"),
                schemas,
                sources)) {
            generator.exits(0);
        }
        String project = System.getProperty("java.class.path");
        try (Stream<Path> files = Files.walk(sources)) {
            String[] arguments = Stream.concat(
                            Stream.of("-proc:none", "-encoding", "UTF-8", "-cp", project, "-d", classes.toString()),
                            files.filter(Files::isRegularFile).map(Path::toString))
                    .toArray(String[]::new);
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                    .isZero();
        }
        return classes + File.pathSeparator + project;
    }

    @Test
    void theExampleMeasuresAPlantedFieldAndDescribesItself() throws Exception {
        // Half of the channels carry +A and half −A, so the global field power is |A|: 6 µV after 7, and 2 µV after 9.
        int rateHz = 100;
        float[][] signals = IntStream.range(0, 4)
                .mapToObj(c -> Signals.of(
                        40 * rateHz,
                        t -> (c < 2 ? 1 : -1) * ((int) t / rateHz % 2 == 0 ? 6 : 2) * ((int) t % 10 < 5 ? 1 : -1)))
                .toArray(float[][]::new);
        List<Event> events = IntStream.range(2, 38)
                .mapToObj(second -> new Event(second, 0, second % 2 == 0 ? "7" : "9"))
                .toList();
        Files.write(
                Files.createDirectories(folder.resolve("raw")).resolve("S1.edf"),
                EdfWriter.write(List.of("C3", "C4", "P3", "P4"), signals, rateHz, events));
        Files.writeString(folder.resolve("study.conf"), """
                input = raw
                recordings.pattern = "{subject}.edf"
                conditions { strong = [7], weak = [9] }
                filter.band = off
                epochs.window = [0 s, 0.8 s]
                gfp.window = [0.1 s, 0.5 s]
                """);
        try (Child run = Child.start(
                folder,
                Map.of(),
                JAVA,
                "@" + SharedData.PROJECT.resolve("conf/jvm.options"),
                "-cp",
                build(),
                Rolandic.class.getName(),
                "run",
                "study.conf")) {
            assertThat(run.exits(0)).contains("Computed: epochs, gfp, report");
        }
        List<String[]> rows = Files.readAllLines(folder.resolve("results/tables/gfp.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        assertThat(rows)
                .extracting(row -> row[2], row -> Math.round(100 * Double.parseDouble(row[3])))
                .containsExactly(tuple("strong", 600L), tuple("weak", 200L));
        assertThat(new Results(folder.resolve("results")).report())
                .contains("Global field power was averaged from 0.1 to 0.5 s", "GFP (µV)");
    }
}
