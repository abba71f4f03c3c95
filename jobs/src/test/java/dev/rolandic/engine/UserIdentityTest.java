package dev.rolandic.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import dev.rolandic.cli.Child;
import dev.rolandic.settings.OptionalSetting;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.security.PrivilegedAction;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs on the newest Java that is installed, since up to 21 every thread inherits its user. */
@Tag("slow")
public class UserIdentityTest {
    @Test
    void threadsKeepTheUserOfHadoopsDoAs(@TempDir Path folder) throws Exception {
        String newest;
        try (Child launcher =
                Child.start(folder, Map.of("JAVA_HOME", ""), SharedData.PROJECT.resolve("rolandic"), "--java-home")) {
            newest = launcher.exits(0).strip();
        }
        Map<String, String> classes = Map.of("CLASSPATH", System.getProperty("java.class.path"));
        try (Child run = Child.start(
                folder, classes, Path.of(newest, "bin/java"), getClass().getName())) {
            assertThat(run.exits(0)).contains("[ada, ada]");
        }
    }

    public static void main(String[] arguments) {
        PrivilegedAction<List<String>> users = () -> {
            try (Engine engine = new Engine(1, false, new PrintWriter(Writer.nullWriter()), false)) {
                return List.of(
                        engine.onDriver(List.of(1), item -> user()).get(0),
                        new TimeLimit(new OptionalSetting.Given<>(60.0))
                                .call(UserIdentityTest::user)
                                .orElseThrow());
            }
        };
        System.out.println(UserGroupInformation.createRemoteUser("ada").doAs(users));
    }

    private static String user() {
        try {
            return UserGroupInformation.getCurrentUser().getUserName();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
