package dev.rolandic.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the packaged jar on a real cluster. A run is slow to start, so each shows several things. */
@Tag("cluster")
class ClusterTest {
    @TempDir
    static Path folder;

    private static Stores stores;
    private static Standalone cluster;
    private static SmallStudy study;

    @BeforeAll
    static void start() throws Exception {
        stores = new Stores();
        cluster = new Standalone();
        Path hadoopSettings = Files.createDirectory(folder.resolve("hadoop"));
        stores.writeS3Settings(hadoopSettings);
        cluster.start(folder, hadoopSettings);
        stores.start(folder);
        study = SmallStudy.analysedIn(folder.resolve("study"));
        Stores.copy(
                Location.of(study.recordings().toString()), stores.root("hdfs").resolve("recordings"));
        Stores.copy(
                Location.of(study.recordings().toString()), stores.root("s3a").resolve("recordings"));
        cluster.awaitWorkers();
    }

    @AfterAll
    static void stop() throws IOException {
        cluster.close();
        stores.close();
    }

    @Test
    void onHdfsALostExecutorAndSpeculationLeaveTheLocalTables() throws Exception {
        Ambush ambush = Ambush.in(folder);
        Path settings = study.writeSettings();
        Location output = stores.root("hdfs").resolve("client");
        // These settings give a second copy to every group task that has a finished sibling.
        List<String> speculation = Stream.of(
                        "=true", ".quantile=0", ".multiplier=0", ".minTaskRuntime=0ms", ".efficiency.enabled=false")
                .flatMap(setting -> Stream.of("--conf", "spark.speculation" + setting))
                .toList();
        try (Child run = submit(settings, output, "--", cluster.options(2), speculation, ambush.options())) {
            removeOnceRead(settings, run);
            ambush.killAnExecutorOf(run);
            assertHolds(run, output);
            Results results = fetch(run, output);
            assertThat(results.tables()).isEqualTo(study.clean());
            Ambush.assertATaskWasLost(results);
        }
        assertNothingIsLeftToCompute(output);
    }

    @Test
    void onS3TheTablesAreTheLocalOnes() throws Exception {
        Path settings = study.writeSettings();
        Location output = stores.root("s3a").resolve("client");
        try (Child run = submit(settings, output, "--", cluster.options(1))) {
            removeOnceRead(settings, run);
            assertHolds(run, output);
            assertThat(fetch(run, output).tables()).isEqualTo(study.clean());
        }
        assertNothingIsLeftToCompute(output);
    }

    @Test
    void clusterModeNeedsNoFileOfTheSubmittingHost() throws Exception {
        Path settings = study.writeSettings();
        Location output = stores.root("hdfs").resolve("cluster");
        List<String> mode = List.of("--deploy-mode", "cluster", "--driver-java-options", Child.QUICK_START);
        try (Child run = submit(settings, output, "--until", "epochs", "--", cluster.options(1), mode)) {
            run.awaitOutput("Submitting to");
            remove(settings.getParent());
            Map<String, String> tables = fetch(run, output).tables();
            assertThat(run.output()).contains("3 of 3 subjects completed");
            assertThat(tables).containsKeys("lake/channels/subject=S003/session-1.parquet", "tables/subjects.csv");
            assertThat(study.clean()).containsAllEntriesOf(tables);
        }
    }

    @Test
    void aLocalClusterSurvivesTheLossOfAnExecutorInIca() throws Exception {
        Ambush ambush = Ambush.in(folder);
        Results results = new Results(folder.resolve("local-cluster"));
        List<Object> command = List.of(Child.LAUNCHER, "run", study.writeSettings(), "--output", results.folder());
        List<String> spark = List.of("--until", "ica", "--", "--master", "local-cluster[2,1,2048]");
        try (Child run = Child.start(folder, Map.of("PATH", "/usr/bin:/bin"), command, spark)) {
            assertThat(run.exits(2)).contains("pip install pyspark", "SPARK_HOME");
        }
        try (Child run = Child.start(folder, Standalone.installation(), command, spark, ambush.options())) {
            ambush.killAnExecutorOf(run);
            run.exits(0);
        }
        Ambush.assertATaskWasLost(results);
        Cli.run(study.writeSettings(), results.folder()).exits(0);
        assertThat(results.computed()).doesNotContainKeys("epochs", "ica");
        assertThat(results.tables()).isEqualTo(study.clean());
    }

    @Test
    void aSubjectThatKillsItsExecutorFailsAlone() throws Exception {
        Results results = new Results(folder.resolve("fatal"));
        String tests = SharedData.PROJECT.resolve("jobs/target/test-classes").toString();
        try (Child run = Child.start(
                folder,
                Standalone.installation(),
                List.of(Child.LAUNCHER, "run", study.writeSettings(), "--input", "faulty:" + study.recordings()),
                List.of("--set", "limits.absent=off"),
                List.of("--output", results.folder(), "--until", "epochs", "--", "--master", "local-cluster[1,2,2048]"),
                List.of("--driver-class-path", tests, "--conf", "spark.executor.extraClassPath=" + tests),
                List.of("--conf", "spark.task.maxFailures=1", "--conf"),
                "spark.executor.extraJavaOptions=" + Child.QUICK_START + " -D" + FaultyFileSystem.FATAL
                        + "=S002.edf")) {
            assertThat(run.exits(3))
                    .contains(
                            "S002, in epochs: S002.edf: every executor that took it on was lost",
                            "2 of 3 subjects completed");
        }
    }

    private static Location inputBeside(Location output) {
        return output.parent().resolve("recordings");
    }

    private static Child submit(Path settings, Location output, Object... more) throws IOException {
        return Child.start(
                folder,
                Standalone.installation(),
                List.of(Child.LAUNCHER, "run", settings, "--input", inputBeside(output), "--output", output),
                List.of(more),
                output.path().startsWith("s3a") ? stores.s3Options() : List.of());
    }

    /** So that no executor can find the study's files on this disk. */
    private static void removeOnceRead(Path settings, Child run) throws Exception {
        run.awaitOutput("Subjects: 0 of 3");
        remove(settings.getParent());
    }

    private static void assertHolds(Child run, Location output) {
        Cli second = runHere(study.folder().resolve("study.conf"), output);
        assertThat(second.exits(4).err()).contains("process " + run.process().pid());
    }

    private static void assertNothingIsLeftToCompute(Location output) throws IOException {
        runHere(study.writeSettings(), output).exits(0);
        Path summary = Files.createTempDirectory(folder, "summary");
        Files.write(
                summary.resolve("summary.json"), output.resolve("summary.json").bytes());
        assertThat(new Results(summary).computed()).isEmpty();
    }

    private static Cli runHere(Path settings, Location output) {
        return Cli.call("run", settings, "--input", inputBeside(output), "--output", output);
    }

    /** Waits for a run, downloads its output folder, and checks what must hold after any run. */
    private static Results fetch(Child run, Location output) throws Exception {
        assertThat(run.exits(0)).doesNotContain(Stores.SECRET);
        Results results = new Results(Files.createTempDirectory(folder, "fetched"));
        Stores.copy(output, Location.of(results.folder().toString()));
        try (Stream<Path> files = Files.walk(results.folder())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readString(file, ISO_8859_1).contains(Stores.SECRET))
                        .as("the secret key is in %s", file)
                        .isFalse();
            }
        }
        assertThat(results.summary().get("executors")).isNotEmpty().allSatisfy(executor -> {
            assertThat(executor.get("id").asText()).containsOnlyDigits();
            assertThat(executor.get("kernel").asText()).startsWith("vector");
        });
        return results;
    }

    private static void remove(Path settings) {
        Location gone = Location.of(settings.toString());
        gone.list().forEach(file -> file.location().delete());
        assertThat(settings).isEmptyDirectory();
    }
}
