package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigUtil;
import dev.rolandic.SharedData;
import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Takes each folder of public recordings through init, check and run, filling in only what init asks for. */
@Tag("slow")
class SharedFoldersTest {
    @TempDir
    Path folder;

    /** The numbers of people and groups are those that the data sets' descriptions give. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            arithmetic-rest | 5  | 2 | # group-column = "Count quality"
            auditory-erp    | 64 | 2 |
            blocks-fnirs    | 4  | 2 | # duration = 10 s
            eyes-one-person | 1  | 0 |
            grip-ecog       | 1  | 0 | # trial =
            motor-eeg       | 10 | 0 | # code-T1;# code-T2
            tapping-fnirs   | 3  | 0 |
            """)
    void whatInitWritesPassesCheckAndRunsToItsReport(String name, int people, int groups, String uncommented)
            throws IOException {
        Path study = folder.resolve("study.conf");
        Cli.call("init", SharedData.path("data/" + name), "--output", study).exits(0);
        String text = Files.readString(study);
        for (String line : uncommented == null ? new String[0] : uncommented.split(";", -1)) {
            text = replaced(text, line, line.substring(2));
        }
        Files.writeString(study, name.equals("grip-ecog") ? withGrips(text) : text);

        assertThat(Cli.call("check", study).exits(0).out()).contains("No problem was found");
        Cli.call("run", study).exits(0);

        Results results = new Results(folder.resolve("results"));
        assertThat(results.where(Table.SUBJECTS, "status", "included")).hasSize(people);
        assertThat(results.rows(Table.SUBJECTS).stream()
                        .filter(row -> row.has(GROUP))
                        .map(row -> row.text(GROUP))
                        .distinct())
                .hasSize(groups);
        assertThat(results.folder().resolve("report/index.html")).exists();
    }

    /** The recording has no events, so init asks for a table. The onsets of its three grips are documented. */
    private String withGrips(String text) throws IOException {
        Path events = Files.writeString(
                folder.resolve("grips.tsv"), "onset\ttrial_type\n3.242\tgo\n10.204\tgo\n14.946\tgo\n");
        return replaced(
                replaced(
                        text,
                        "# events = \"events/{subject}.tsv\"",
                        "events = "
                                + ConfigUtil.quoteString(SharedData.path("data/grip-ecog")
                                        .toRealPath()
                                        .relativize(events)
                                        .toString())),
                "# inclusion.min-epochs = 10",
                "inclusion.min-epochs = 3");
    }

    private static String replaced(String text, String offered, String filledIn) {
        assertThat(text).contains(offered);
        return text.replace(offered, filledIn);
    }
}
