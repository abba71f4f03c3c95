package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conditions in files of their own, blocks, the lab book and retention, on one simulated person. */
class DesignTest {
    @TempDir
    static Path folder;

    private static Path study;

    @BeforeAll
    static void simulate() {
        Cli.call("simulate", "speech-mu", "--subjects", 1, "--trials", 10, "--output", folder)
                .exits(0);
        study = folder.resolve("study.conf");
    }

    private static String labBook(String rows) throws IOException {
        return "epochs.drop="
                + Files.writeString(
                        folder.resolve("book.csv"), "subject,condition,block,trial\n" + rows.replace(';', '\n'));
    }

    @Test
    void theLabBookCountsWithinBlocksAndABlockThatKeepsTooLittleExcludes() throws IOException {
        Results results = new Results(folder.resolve("out"));
        assertThat(Cli.run(
                                study,
                                results.folder(),
                                "--until",
                                "epochs",
                                "--set",
                                "filter.resample=off",
                                "--set",
                                "inclusion.min-epochs=1",
                                "--set",
                                "responses.drop=false",
                                "--set",
                                "inclusion.min-retained=80%",
                                "--set",
                                labBook("S001,img,01,2;S001,WORP,2.0,1;S001,worp,2,5"))
                        .exits(0)
                        .err())
                .contains("3 of 5 epochs of worp remain in S001/S001_worp_2.cnt");
        // Trials begin every 8 s, with their event after 3.5 s.
        assertThat(results.rows(Table.TRIALS, "S001"))
                .filteredOn(row -> "listed in epochs.drop".equals(row.value(REASON)))
                .extracting(row -> row.text(FILE) + " " + row.number(ONSET_S))
                .containsExactly("S001/S001_img_1.cnt 11.5", "S001/S001_worp_2.cnt 3.5", "S001/S001_worp_2.cnt 35.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            S001,,1,2                | seed=1                                | it names no condition
            S001,img,3,2             | seed=1                                | the subject has no block 3
            S001,img,1,2;S001,img,,7 | seed=1                                | it names no block
            S001,img,1,2             | conditions.rest=[10]                  | no file's path names this condition
            S001,img,1,2             | responses.correct.21=[key7]           | there is no event key7
            S001,img,1,2             | responses.correct.99=[key1]           | this is the code of no condition
            S001,img,1,2             | statistics.designs.speaking=[img, no] | "no" is not a choice here
            S001,img,1,2             | statistics.pairs=pair                 | pairs need exactly two groups
            S001,img,1,2             | statistics.covariates=[age]           | the participants table has no column age
            S001,img,1,2             | statistics.alpha=0.001                | so few cannot give a p under
            S001,img,1,2             | ica.beside-eeg=[]                     | the lip cluster needs the EMG in ICA
            """)
    void aMistakeIsNamed(String rows, String setting, String message) throws IOException {
        assertThat(Cli.call("check", study, "--set", labBook(rows), "--set", setting)
                        .exits(2)
                        .err())
                .contains(message);
    }
}
