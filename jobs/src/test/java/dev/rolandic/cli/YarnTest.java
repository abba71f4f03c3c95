package dev.rolandic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import dev.rolandic.storage.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** deploy/yarn.sh with the oldest Spark, on a real YARN and HDFS. */
@Tag("cluster")
class YarnTest {
    @Test
    void aDriverThatYarnRestartsFinishesWithTheLocalTables(@TempDir Path folder) throws Exception {
        Path settings = Files.createDirectory(folder.resolve("yarn"));
        try (Stores stores = new Stores();
                Yarn yarn = new Yarn()) {
            Location hdfs = stores.root("hdfs");
            yarn.start(settings, hdfs.path(), OldestSpark.home());
            stores.start(folder);
            SmallStudy study = SmallStudy.analysedIn(folder.resolve("study"));
            Stores.copy(Location.of(study.recordings().toString()), hdfs.resolve("raw"));
            yarn.awaitNode();
            Map<String, String> environment = Map.of(
                    "SPARK_HOME",
                    OldestSpark.home().toString(),
                    "HADOOP_CONF_DIR",
                    settings.toString(),
                    "SPARK_CONF_DIR",
                    settings.toString(),
                    "ROLANDIC_JAVA_OPTS",
                    Child.QUICK_START,
                    "EXECUTORS",
                    "1",
                    "EXECUTOR_CORES",
                    "2",
                    "EXECUTOR_MEMORY",
                    "2g",
                    "DRIVER_MEMORY",
                    "1g");
            try (Child run = Child.start(
                    folder,
                    environment,
                    SharedData.PROJECT.resolve("deploy/yarn.sh"),
                    List.of(study.writeSettings(), "--input", "hdfs:///raw", "--output", "hdfs:///results"),
                    List.of("--until", "ica"))) {
                run.await(
                        "the first driver",
                        () -> !hdfs.resolve("results/runs").list().isEmpty());
                loseTheDriversNode(yarn, hdfs.resolve("results/.rolandic/claims/1"));
                assertThat(run.exits(0)).contains("3 of 3 subjects completed");
            }
            Results results = new Results(Files.createDirectory(folder.resolve("fetched")));
            Stores.copy(hdfs.resolve("results"), Location.of(results.folder().toString()));
            assertThat(results.tables()).containsKey("lake/components/subject=S003/session-1.parquet");
            assertThat(study.clean()).containsAllEntriesOf(results.tables());
            assertThat(results.summary().get("executors")).isNotEmpty().allSatisfy(executor -> {
                assertThat(executor.get("id").asText()).containsOnlyDigits();
                assertThat(executor.get("kernel").asText()).startsWith("vector");
            });
        }
    }

    /** Kills the driver. Its claim is made another host's, or the next driver could see that the process is dead. */
    private static void loseTheDriversNode(Yarn yarn, Location claim) {
        String[] lines = new String(claim.bytes(), UTF_8).split("\n", -1);
        ProcessHandle driver = yarn.containers()
                .filter(process -> process.pid() == Long.parseLong(lines[2]))
                .findFirst()
                .orElseThrow();
        lines[1] = "another-node";
        claim.replace(claim.parent(), out -> out.write(String.join("\n", lines).getBytes(UTF_8)), () -> {});
        assertThat(driver.destroyForcibly()).isTrue();
    }
}
