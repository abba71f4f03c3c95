package dev.rolandic.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderGuessTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            S001/S001R03.edf S001/S001R07.edf S002/S002R03.edf S002/notes.txt | {subject}/{subject}R{run}.edf        | S001 S002
            S001R03.edf S001R07.edf S002R03.edf                              | {subject}R{run}.edf                  | S001 S002
            anna.bdf ben.BDF anna.wav ben.wav ben2.wav                       | {subject}.bdf                        | anna ben
            exp_01_speech.vhdr exp_02_speech.vhdr exp_02_speech.eeg          | exp_{subject}_speech.vhdr            | 01 02
            raw/p1/pre/a.cnt raw/p1/post/a.cnt raw/p2/pre/a.cnt              | raw/{subject}/{session}/a.cnt        | p1 p2
            pws/p1/p1.mff/signal1.bin ctl/p2/p2.mff/signal1.bin              | */{subject}/{subject}.mff            | p1 p2
            """)
    void thePatternIsInferredFromThePaths(String paths, String pattern, String subjects, @TempDir Path folder)
            throws IOException {
        for (String path : paths.split(" ", -1)) {
            Files.createDirectories(folder.resolve(path).getParent());
            Files.createFile(folder.resolve(path));
        }
        FolderGuess guess = FolderGuess.of(Location.of(folder.toString()));
        assertThat(guess.settings()).contains("pattern = \"" + pattern + "\"");
        assertThat(guess.files()).containsOnlyKeys(subjects.split(" ", -1));
    }
}
