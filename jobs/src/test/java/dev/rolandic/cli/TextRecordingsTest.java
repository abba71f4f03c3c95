package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.RecordingSummary;
import dev.rolandic.cohort.Study;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextRecordingsTest {
    @TempDir
    Path folder;

    private Path write(String path, String text) throws IOException {
        Path file = folder.resolve(path);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    /** 5,000 samples with no times, and a marker at every 200th. */
    private Path record(String path, String comment) throws IOException {
        Random random = new Random(1);
        return write(
                path,
                IntStream.range(0, 5000)
                        .mapToObj(t -> 10 * random.nextGaussian() + "," + 10 * random.nextGaussian() + ","
                                + (t % 200 == 100 ? 1 : 0))
                        .collect(Collectors.joining("\n", comment + "C3,C4,Marker\n", "\n")));
    }

    @Test
    void tablesBesideRecordingsAreNotTakenForThem() throws IOException {
        for (String person : List.of("S01", "S02")) {
            record("raw/" + person + "/eeg.csv", "# Sampling rate: 200 Hz\n");
            write("raw/" + person + "/events.csv", "onset,label\n" + "1.5,3\n".repeat(200));
            write("raw/" + person + "/notes.csv", "The cap was loose.\n");
        }
        NewUser user = new NewUser(folder);
        assertThat(user.starts()).contains("{subject}/eeg.csv");
        user.check().exits(0);
        Cli check = user.checks("recordings.pattern = \"{subject}/*.csv\", conditions.a = [1], ica {}")
                .exits(0);
        assertThat(check.out() + check.err()).contains("passed over", "S02/events.csv");
    }

    @Test
    void initFindsTheMuseStudyAndNoRecordingAmongOtherTables() throws IOException {
        write("raw/people.csv", "participant_id,age\nS01,31\n");
        assertThat(Cli.call("init", folder.resolve("raw"), "--output", folder.resolve("a.conf"))
                        .exits(2)
                        .err())
                .contains("no recording in a format that Rolandic reads, only 1 .csv file");
        assertThat(Cli.call("init", SharedData.path("data/muse-p300"), "--output", folder.resolve("b.conf"))
                        .exits(0)
                        .out())
                .contains("16 recordings of 4 subjects");
    }

    @Test
    void inspectTakesWhatTheFileLeavesOpen() throws IOException {
        Path file = record("a.csv", "");
        assertThat(Cli.call("inspect", file).err()).contains("a.csv", "text.rate");
        Cli stated = Cli.call("inspect", file, "--set", "text.rate=125Hz", "--set", "text.unit=uV")
                .exits(0);
        assertThat(stated.out()).contains("125 Hz, 40 s", "25 events");
        assertThat(stated.err()).isEmpty();
        assertThat(Cli.call("inspect", file, "--set", "text.unit=kg").err()).contains("text.unit", "not a voltage");
        assertThat(Cli.call("inspect", file, "--set", "rate=1").err()).contains("no reader has this setting");
    }

    /** Of each recording, in the order of their paths. */
    private List<RecordingSummary> summaries(String settings) throws IOException {
        Path file = write("study.conf", "input = in, recordings.pattern = \"{site}/{subject}.{kind}\"\n" + settings);
        Study study = Study.read(Location.of(file.toString()), new Study.Overrides(null, null, List.of()), List.of());
        return Cohort.find(study, List.of()).listed().stream()
                .map(person -> RecordingSummary.read(person.files().get(0), true, 0))
                .toList();
    }

    @Test
    void aSiteStatesItsOwnRateAndOnlyTablesDependOnWhatIsStated() throws IOException {
        record("in/a/S1.csv", "");
        record("in/b/S2.csv", "");
        new NewUser(folder).records("S3", "C3 C4", 100, 2, 1);
        Files.move(folder.resolve("raw"), folder.resolve("in/c"));
        List<RecordingSummary> stated = summaries("text.rate = 250 Hz, sites.b.text.rate = 500 Hz");
        assertThat(stated).extracting(RecordingSummary::seconds).containsExactly(20.0, 10.0, 32.0);
        assertThat(summaries("text { rate = 250 Hz, unit = mV }").get(0).hash())
                .isNotEqualTo(stated.get(0).hash());
        assertThat(summaries("").get(2).hash()).isEqualTo(stated.get(2).hash());
    }
}
