package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionGateTest {
    @ParameterizedTest
    @CsvSource({"1.8, 3.5.6, Java 1.8", "11, 4.0.0, Java 11", "17, 3.4.4, Spark 3.4.4", "21, 2.12.0, Spark 2.12.0"})
    void whatIsTooOldIsNamed(String java, String spark, String named) {
        assertThat(VersionGate.refusal(java, spark).orElseThrow()).contains("this is " + named);
    }

    @ParameterizedTest
    @CsvSource({"17, 3.5.0", "17, 3.5.2-amzn-1", "21, 4.0.0", "25, 10.0.0", "17, ''"})
    void whatIsNewEnoughOrUnknownPasses(String java, String spark) {
        assertThat(VersionGate.refusal(java, spark)).isEmpty();
    }

    @Test
    void java8CanLoadIt() throws IOException {
        try (InputStream in = VersionGate.class.getResourceAsStream("VersionGate.class")) {
            assertThat(ByteBuffer.wrap(in.readAllBytes()).getShort(6)).isEqualTo((short) 52);
        }
    }

    @Test
    void anOldSparkGetsOneLineAndExitCodeTwo(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("spark-version-info.properties"), "version=3.4.4");
        String classes = folder + File.pathSeparator + System.getProperty("java.class.path");
        Path java = Path.of(System.getProperty("java.home"), "bin/java");
        try (Child run = Child.start(folder, Map.of("CLASSPATH", classes), java, VersionGate.class.getName())) {
            assertThat(run.exits(2).lines().filter(line -> !line.startsWith("Picked up")))
                    .singleElement()
                    .asString()
                    .startsWith("Rolandic needs Spark 3.5 or newer");
        }
    }
}
