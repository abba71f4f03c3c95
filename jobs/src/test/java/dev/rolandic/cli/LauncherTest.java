package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import dev.rolandic.kernel.Kernel;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher, laid out as in the archive, with a jar that only points to the compiled classes and their libraries. */
class LauncherTest {
    @TempDir
    Path folder;

    private Path launcher;

    @BeforeEach
    void install() throws IOException {
        Path home = Files.createDirectories(folder.resolve("my programs/lib")).getParent();
        launcher = Files.copy(Child.LAUNCHER, home.resolve("rolandic"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(
                home.resolve("conf"), SharedData.PROJECT.resolve("conf").toAbsolutePath());
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.put(Attributes.Name.MAIN_CLASS, Rolandic.class.getName());
        attributes.put(
                Attributes.Name.CLASS_PATH,
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        // The tests' own log settings would hide what the libraries say.
                        .filter(entry -> !entry.endsWith("test-classes"))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(home.resolve("lib/rolandic.jar")), manifest).close();
    }

    /** Both output streams, after Java's echo of the options that {@link Child} sets. */
    private String launch(int exitCode, Map<String, String> environment, Object... arguments) throws Exception {
        try (Child run = Child.start(folder, environment, launcher, List.of(arguments))) {
            return run.exits(exitCode).replaceFirst("^Picked up JAVA_TOOL_OPTIONS.*\n", "");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "demo", "predict"})
    void javaSaysNothingBeforeACommandThatComputes(String command) throws Exception {
        assertThat(launch(0, Map.of(), command, "--help")).startsWith("Usage: rolandic " + command);
    }

    @Test
    void aJavaThatCannotStartSaysWhy() throws Exception {
        assertThat(launch(1, Map.of("ROLANDIC_HEAP", "1k"), "run", "--help")).contains("heap");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRunBeginsWithOurWordsAndHasTheFastKernel(boolean submitted) throws Exception {
        Cli.call("simulate", "mu", "--subjects", 1, "--trials", 10, "--channels", 19, "--output", folder.resolve("in"))
                .exits(0);
        List<String> run = List.of("run", "in/study.conf", "--output", "out", "--until", "epochs");
        List<String> spark = submitted ? List.of("--", "--master", "local[1]") : List.of();
        assertThat(launch(0, Map.of(), run, spark))
                .startsWith("Subjects: 0 of 1")
                .doesNotContain("WARN", "log4j");
        assertThat(Files.readString(folder.resolve("out/summary.json")))
                .contains(Kernel.best().name())
                .doesNotContain("--add-modules", "does not compile the Vector API");
    }
}
