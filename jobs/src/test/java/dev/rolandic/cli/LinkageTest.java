package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.SharedData;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.spark.ml.feature.VectorAssembler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The jar is compiled against the newest Spark, and must link against the jars of the oldest. */
@Tag("cluster")
class LinkageTest {
    private static final Path JAR = SharedData.PROJECT.resolve("jobs/target/rolandic.jar");

    @Test
    void everyReferenceInTheJarLinksOnTheOldestSpark() throws IOException {
        List<String> faults = new ArrayList<>();
        try (URLClassLoader path = onOldestSpark(JAR);
                ZipFile jar = new ZipFile(JAR.toFile())) {
            Linker oldest = new Linker(path);
            Linker newest = new Linker(getClass().getClassLoader());
            List<String> names = jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class") && !name.startsWith("META-INF"))
                    .map(name -> name.replaceFirst("\\.class$", ""))
                    .toList();
            assertThat(names).contains("dev/rolandic/cli/Rolandic");
            for (String name : names) {
                Set<String> own = oldest.faults(name);
                if (!own.isEmpty() && !name.startsWith("dev/rolandic/")) {
                    // A bundled library may refer to optional ones that no Spark has.
                    own.removeAll(newest.faults(name));
                }
                own.forEach(fault -> faults.add(name + " needs " + fault));
            }
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void aNewerMethodAndAScalaCollectionAreFound() throws IOException {
        try (URLClassLoader path = onOldestSpark(JAR.resolveSibling("test-classes"))) {
            assertThat(new Linker(path).faults(TooNew.class.getName().replace('.', '/')))
                    .satisfiesExactly(
                            fault -> assertThat(fault).contains("ObjectNode.withArrayProperty"),
                            fault -> assertThat(fault).contains("toSeq()Lscala/collection/immutable/Seq"));
        }
    }

    static final class TooNew {
        private TooNew() {}

        static List<Object> calls(ObjectNode node, VectorAssembler stage) {
            return List.of(node.withArrayProperty("a"), stage.extractParamMap().toSeq());
        }
    }

    private static URLClassLoader onOldestSpark(Path own) throws IOException {
        List<URL> urls = new ArrayList<>();
        try (Stream<Path> jars = Files.list(OldestSpark.home().resolve("jars"))) {
            for (Path entry : Stream.concat(jars.sorted(), Stream.of(own)).toList()) {
                urls.add(entry.toUri().toURL());
            }
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }
}
