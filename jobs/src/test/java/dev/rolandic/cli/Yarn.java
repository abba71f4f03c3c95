package dev.rolandic.cli;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** YARN's resource manager and one node manager from Hadoop's mini cluster, on loopback. The node has no Java to offer. */
final class Yarn implements AutoCloseable {
    private final List<Child> daemons = new ArrayList<>();

    /** Starts the daemons, and leaves Hadoop's and Spark's settings for a client in the folder. */
    void start(Path folder, String fileSystem, Path sparkHome) throws IOException {
        Configuration site = new Configuration(false);
        site.set("fs.defaultFS", fileSystem);
        site.set("dfs.replication", "1");
        for (String service : List.of(
                "resourcemanager",
                "resourcemanager.scheduler",
                "resourcemanager.resource-tracker",
                "resourcemanager.admin",
                "resourcemanager.webapp",
                "nodemanager",
                "nodemanager.localizer",
                "nodemanager.webapp")) {
            site.set("yarn." + service + ".address", "127.0.0.1:" + Child.freePort());
        }
        site.set("yarn.resourcemanager.hostname", "127.0.0.1");
        site.set("yarn.resourcemanager.connect.retry-interval.ms", "500");
        site.set("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", "200");
        site.set("yarn.scheduler.capacity.root.queues", "default");
        site.set("yarn.scheduler.capacity.root.default.capacity", "100");
        site.set("yarn.nodemanager.hostname", "127.0.0.1");
        site.set("yarn.nodemanager.local-dirs", folder.resolve("local").toString());
        site.set("yarn.nodemanager.log-dirs", folder.resolve("logs").toString());
        site.set("yarn.nodemanager.disk-health-checker.enable", "false");
        site.set("yarn.nodemanager.vmem-check-enabled", "false");
        site.set("hadoop.tmp.dir", folder.resolve("tmp").toString());
        for (String file : List.of("core-site.xml", "yarn-site.xml")) {
            try (OutputStream out = Files.newOutputStream(folder.resolve(file))) {
                site.writeXml(out);
            }
        }
        Files.writeString(folder.resolve("spark-defaults.conf"), """
                spark.yarn.jars local:%s/jars/*
                spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1
                spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1
                spark.ui.enabled false
                """.formatted(sparkHome));
        Path logging = Files.writeString(folder.resolve("daemons.properties"), """
                rootLogger.level = info
                rootLogger.appenderRef.console.ref = console
                appender.console.type = Console
                appender.console.name = console
                """);
        Map<String, String> environment = Map.of(
                "CLASSPATH",
                folder + File.pathSeparator + System.getProperty("java.class.path"),
                "JAVA_HOME",
                folder.resolve("no-java").toString());
        for (String daemon : List.of("resourcemanager.ResourceManager", "nodemanager.NodeManager")) {
            daemons.add(Child.start(
                    folder,
                    environment,
                    Path.of(System.getProperty("java.home"), "bin/java"),
                    List.of("-Xmx512m", Child.QUICK_START, "--add-opens=java.base/java.lang=ALL-UNNAMED"),
                    "-Dlog4j2.configurationFile=" + logging,
                    "org.apache.hadoop.yarn.server." + daemon));
        }
    }

    void awaitNode() throws Exception {
        daemons.get(0).awaitOutput("Transitioned to active state");
        daemons.get(1).awaitOutput("Registered with ResourceManager");
    }

    /** The processes of the node's containers. */
    Stream<ProcessHandle> containers() {
        return daemons.get(1).process().descendants();
    }

    @Override
    public void close() {
        daemons.forEach(Child::close);
    }
}
