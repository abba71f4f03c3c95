package dev.rolandic.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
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
            pws/p1/p1.mff/signal1.bin ctl/p2/p2.mff/signal1.bin              | {group}/{subject}/{subject}.mff      | p1 p2
            patients/a1.edf patients/a2.edf controls/b1.edf                  | {group}/{subject}.edf                | a1 a2 b1
            red/k01.edf red/k02.edf blue/k03.edf                             | {group}/{subject}.edf                | k01 k02 k03
            SchoolA/anna.edf SchoolA/ben.edf SchoolB/carl.edf                | {site}/{subject}.edf                 | anna ben carl
            school1/01/x.edf school1/02/x.edf school2/01/x.edf               | {site}/{subject}/x.edf               | school1-01 school1-02 school2-01
            oslo/adults/S01.edf oslo/kids/S02.edf rome/adults/S03.edf        | {site}/{group}/{subject}.edf         | S01 S02 S03
            pre/S01.edf pre/S02.edf post/S01.edf                             | {session}/{subject}.edf              | S01 S02
            anna/run1.edf anna/run2.edf ben/run3.edf                         | {subject}/run{run}.edf               | anna ben
            anna/01.edf anna/02.edf ben/01.edf                               | {subject}/{run}.edf                  | anna ben
            patient1/rest.edf patient2/rest.edf                              | {subject}/rest.edf                   | patient1 patient2
            P07_run1.edf P07_run2.edf                                        | {subject}_run{run}.edf               | P07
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

    private static FolderGuess guess(Path folder, String... paths) throws IOException {
        for (String path : paths) {
            Files.createDirectories(folder.resolve(path).getParent());
            Files.createFile(folder.resolve(path));
        }
        return FolderGuess.of(Location.of(folder.toString()));
    }

    @Test
    void aTableOfThePeopleIsFoundAndItsCategoriesAreOffered(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a-trials.csv"), "subject,trial\nk1,1\nk1,2\nk2,1\n");
        Files.writeString(
                folder.resolve("people.csv"), "ID;Reading level;Town\nk1;low;Ulm\nk2;high;Ulm\nk9;mid;Bonn\n");
        assertThat(guess(folder, "k1.edf", "k2.edf").settings())
                .contains(
                        "participants = \"{input}/people.csv\"",
                        "# group-column = \"Reading level\"  # it has: high, low")
                .noneMatch(line -> line.contains("Town"));
    }

    @Test
    void oneVersionIsChosenOfARunThatBidsHoldsTwice(@TempDir Path folder) throws IOException {
        FolderGuess twice = guess(
                folder.resolve("twice"),
                "sub-1/eeg/sub-1_task-a_acq-clean_eeg.edf",
                "sub-1/eeg/sub-1_task-a_acq-raw_eeg.edf");
        assertThat(twice.settings()).contains("entities.acq = [\"raw\"]  # it has: clean, raw");
        FolderGuess twoCaps = guess(
                folder.resolve("caps"),
                "sub-1/eeg/sub-1_task-a_acq-wet_eeg.edf",
                "sub-2/eeg/sub-2_task-a_acq-dry_eeg.edf");
        assertThat(twoCaps.files()).containsOnlyKeys("1", "2");
        assertThat(twoCaps.settings()).noneMatch(line -> line.contains("entities"));
    }

    @Test
    void theWordThatSplitsThePeopleOfFilesOfAveragesIsTheirGroup() {
        EpochGuess guess = EpochGuess.of(Map.of(
                "go_old.set",
                List.of("1_go", "2_go"),
                "stop_old.set",
                List.of("1_stop", "2_stop"),
                "go_young.set",
                List.of("3_go", "4_go"),
                "stop_young.set",
                List.of("3_stop", "4_stop")));
        assertThat(guess.names()).isEqualTo("{subject}_*");
        assertThat(guess.pattern()).isEqualTo("{condition}_{group}.set");
        assertThat(EpochGuess.of(Map.of("go_left.set", List.of("1", "2"), "stop_right.set", List.of("1", "2")))
                        .pattern())
                .isEqualTo("{condition:go_left|stop_right}.set");
    }

    @Test
    void aFolderWithoutRecordingsIsToldWhatItHolds(@TempDir Path folder) {
        assertThatThrownBy(() -> guess(folder, "a/1.gdf", "a/2.gdf", "notes.md"))
                .hasMessageContaining("no recording in a format that Rolandic reads, only 2 .gdf files and 1 .md file");
    }
}
