package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that a test started, with both of its output streams in one file. Closing kills it and its offspring. */
public record Child(Process process, Path log) implements AutoCloseable {
    static final Path LAUNCHER = SharedData.PROJECT.resolve("rolandic");

    /** Halves the cost of starting a JVM. Not for one that runs subjects, which would get the scalar kernel. */
    static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** Starts a command, in which a list stands for its items. It inherits no Spark, Hadoop or AWS setting. */
    public static Child start(Path folder, Map<String, String> environment, Object... command) throws IOException {
        Path log = Files.createTempFile(folder, "process-", ".log");
        ProcessBuilder builder = new ProcessBuilder(words(List.of(command)).toList());
        builder.environment().keySet().removeIf(name -> name.matches("(?i)(SPARK|HADOOP|AWS)_.*|.*_PROXY"));
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "JAVA_TOOL_OPTIONS",
                        "-Daws.disableEc2Metadata=true -Djava.io.tmpdir=" + folder,
                        "AWS_EC2_METADATA_DISABLED",
                        "true",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1"));
        builder.environment().putAll(environment);
        builder.directory(folder.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
        return new Child(builder.start(), log);
    }

    private static Stream<String> words(Object part) {
        return part instanceof List<?> list ? list.stream().flatMap(Child::words) : Stream.of(part.toString());
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    String output() throws IOException {
        return Files.readString(log, StandardCharsets.ISO_8859_1);
    }

    /** Waits for something that must come about while the process lives. */
    void await(String what, Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.call()) {
            if (!process.isAlive() || Instant.now().isAfter(deadline)) {
                throw new AssertionError("Waited in vain for " + what + ":\n" + output());
            }
            Thread.sleep(30);
        }
    }

    void awaitOutput(String text) throws Exception {
        await(text, () -> output().contains(text));
    }

    /** Waits for the end, and returns what was printed. */
    public String exits(int expected) throws IOException, InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("ended, after:%n%s", output())
                .isTrue();
        assertThat(process.exitValue()).as("%s", output()).isEqualTo(expected);
        return output();
    }

    @Override
    public void close() {
        List<ProcessHandle> offspring = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        offspring.forEach(ProcessHandle::destroyForcibly);
    }
}
