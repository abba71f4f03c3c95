package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a site may do differently. */
class SiteSettingsTest {
    @TempDir
    static Path folder;

    private static Path study;

    /** Both sites call their one person S001, and keep them in their own way. */
    @BeforeAll
    static void twoSites() throws IOException {
        Cli.call("simulate", "mu", "--sites", 2, "--subjects", 4, "--trials", 10, "--output", folder.resolve("made"))
                .exits(0);
        Files.copy(
                folder.resolve("made/recordings/site-a/S001.edf"),
                Files.createDirectories(folder.resolve("in/Oslo")).resolve("S001.edf"));
        Files.copy(
                folder.resolve("made/recordings/site-b/S002.edf"),
                Files.createDirectories(folder.resolve("in/b/S001")).resolve("task.edf"));
        study = Files.writeString(folder.resolve("study.conf"), """
                input = in
                recordings { pattern = "{site}/{subject}.edf", prefix-site = true }
                conditions { left-hand = [left], right-hand = [right] }
                sites.Lima {
                  recordings.pattern = "b/{subject}/task.edf"
                  conditions { left-hand = [T1], right-hand = [T2] }
                  channels.bad = [FCz]
                  filter { resample = 100 Hz, line = 40 Hz }
                }
                """);
    }

    @Test
    void eachSiteIsReadByItsOwnSettingsAndTheSavedFileSaysTheSame() throws IOException {
        Results results = new Results(folder.resolve("out"));
        Cli.run(study, results.folder(), "--until", "epochs").exits(0);
        assertThat(results.rows(Table.SUBJECTS))
                .extracting(
                        row -> row.text(SUBJECT),
                        row -> row.text(SITE),
                        row -> row.integer(KEPT_EPOCHS),
                        row -> row.integer(BAD_CHANNELS))
                .containsExactly(tuple("Lima-S001", "Lima", 20, 1), tuple("Oslo-S001", "Oslo", 20, 0));
        assertThat(results.rows(Table.EPOCHS, "Lima-S001").get(0).floats(SAMPLES))
                .hasSize(700);
        assertThat(results.rows(Table.EPOCHS, "Oslo-S001").get(0).floats(SAMPLES))
                .hasSize(896);
        Cli.call("run", results.folder().resolve("study.conf"), "--until", "epochs")
                .exits(0);
        assertThat(results.computed()).isEmpty();

        Cli.call("export", results.folder(), "--format", "bids").exits(0);
        assertThat(results.folder().resolve("bids/sub-LimaS001/eeg/sub-LimaS001_task-study_desc-clean_eeg.json"))
                .content()
                .contains("\"PowerLineFrequency\" : 40", "\"resample\" : \"100 Hz\"");
        assertThat(results.folder().resolve("bids/sub-OsloS001/eeg/sub-OsloS001_task-study_desc-clean_eeg.json"))
                .content()
                .contains("\"PowerLineFrequency\" : \"n/a\"", "\"resample\" : \"off\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            recordings.prefix-site=false           | set recordings.prefix-site = true
            sites.Lima.conditions.left-hand=[left] | the event code left occurs in no recording. Use one of: T1, T2
            sites.Lima.conditions.foot=[T1]        | every site has the study's conditions and no others
            sites.Lima.filter.band=[1 Hz, 30 Hz]   | filter.band cannot differ between sites
            sites.Lima.channels.bda=[Cz]           | Did you mean channels.bad
            sites.lima.filter.line=50 Hz           | another site has this name in another case
            sites.Lima=50 Hz                       | a site is a section
            """)
    void aMistakeIsNamed(String setting, String message) {
        assertThat(Cli.call("check", study, "--output", folder.resolve("none"), "--set", setting)
                        .exits(2)
                        .err())
                .contains(message);
    }
}
