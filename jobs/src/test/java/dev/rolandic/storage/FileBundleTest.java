package dev.rolandic.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileBundleTest {
    @Test
    void whatWasReadThroughAParcelOutlivesTheDisk(@TempDir Path folder) throws IOException {
        Path read = Files.writeString(folder.resolve("cap.sfp"), "Cz 0 0 1");
        Files.writeString(folder.resolve("unread.txt"), "private");
        FileBundle bundle = FileBundle.open();
        Location forTask = FileBundle.forTask(
                bundle.at(folder.resolve("study.conf").toString()).parent().resolve("cap.sfp"));
        Files.delete(read);
        FileBundle arrived = FileBundle.sealed(bundle.files(), bundle.home());
        assertThat(forTask.bytes()).asString(UTF_8).isEqualTo("Cz 0 0 1");
        assertThat(arrived.at(read.toString()).bytes()).isEqualTo(forTask.bytes());
        assertThat(arrived.at(folder.resolve("unread.txt").toString()).exists()).isFalse();
    }
}
