package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.format.labels.LabelFile;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Event;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The simulated stuttering cohort, through the command line. Each test varies a light version of its study. */
@Tag("slow")
class StutterTest {
    @TempDir
    static Path cohort;

    @TempDir
    Path output;

    @BeforeAll
    static void simulate() {
        Cli.call("simulate", "stutter", "--subjects", 4, "--output", cohort).exits(0);
    }

    private Cli run(String... settings) {
        return Cli.run(
                cohort.resolve("study.conf"),
                output,
                Stream.concat(
                                Stream.of(
                                        "classify.models=knn",
                                        "classify.neighbours=25",
                                        "classify.validation=subjects",
                                        "classify.chance=0"),
                                Arrays.stream(settings))
                        .flatMap(setting -> Stream.of("--set", setting))
                        .toArray());
    }

    private List<Row> scores() {
        return new Results(output).rows(Table.CLASSIFIER_SCORES);
    }

    @Test
    void bothStreamsShowThePlantedEffectOnOneClockAndTheSavedModelLabelsANewRecording() throws IOException {
        run("classify.models=logistic", "recordings.skip=004").exits(0);
        assertThat(scores()).hasSize(3).allMatch(row -> row.number(AUC) > 0.8);
        assertThat(new Results(output)
                        .rows(Table.CLASSIFIER_IMPORTANCE).stream()
                                .filter(row -> row.text(FEATURES).equals("channels"))
                                .max(Comparator.comparingDouble(row -> row.number(IMPORTANCE)))
                                .orElseThrow()
                                .text(CHANNEL))
                .matches("F7|F3|FC5");
        assertThat(output.resolve("report/subject-001.html"))
                .content(UTF_8)
                .contains("Motion correction, run 2", "Average response");

        Path track = output.resolve("new.txt");
        Cli.call(
                        "predict",
                        output,
                        cohort.resolve("recordings/004/004_social.edf"),
                        "--features",
                        "channels",
                        "--output",
                        track)
                .exits(0);
        double cue = Files.readAllLines(cohort.resolve("offsets.csv")).stream()
                .filter(line -> line.startsWith("004,social"))
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[3]))
                .sum();
        List<Event> predicted = LabelFile.read(Location.of(track.toString()), "").stream()
                .filter(label -> label.label().equals("predicted"))
                .toList();
        List<Event> planted =
                LabelFile.read(
                                Location.of(cohort.resolve("recordings/004/004_social.txt")
                                        .toString()),
                                "")
                        .stream()
                        .skip(1)
                        .toList();
        assertThat(planted)
                .filteredOn(stutter -> predicted.stream()
                        .anyMatch(label -> label.onsetSeconds()
                                        < cue + stutter.onsetSeconds() + stutter.durationSeconds()
                                && label.onsetSeconds() + label.durationSeconds() > cue + stutter.onsetSeconds()))
                .hasSizeGreaterThan(planted.size() / 2);
        assertThat(predicted.stream().mapToDouble(Event::durationSeconds).sum())
                .isLessThan(
                        2 * planted.stream().mapToDouble(Event::durationSeconds).sum());
    }

    @Test
    void withoutItsOffsetsTheEffectIsLost() {
        run("features.sets=channels", "labels.offsets=off").exits(0);
        assertThat(scores().get(0).number(AUC)).isCloseTo(0.5, within(0.15));
    }

    @Test
    void componentsAreComparedWithinASessionAndNeverLinedUpAcrossPeople() {
        assertThat(run("features.sets=components").exits(2).err())
                .contains("component 3 of one session is not component 3 of another");
        assertThat(run("recordings.skip=[002, 003, 004]").exits(2).err())
                .contains("a single subject cannot be held out");
        run(
                        "features.sets=[components, channels]",
                        "classify.per-session=true",
                        "classify.validation=blocks",
                        "classify.blocks=3",
                        "classify.select=6",
                        "recordings.skip=[002, 003, 004]")
                .exits(0);
        assertThat(scores()).hasSize(2).allMatch(row -> row.number(AUC) > 0.7);
    }

    @Test
    void peopleAreLabelledFromAColumnAndEveryMissingScoreHasAReason() throws IOException {
        Files.writeString(
                cohort.resolve("people.csv"), "subject,group\n001,PWS\n002,control\n003,control\n004,control\n");
        run(
                        "features.rows=people",
                        "features.sets=channels",
                        "features.measure=spectrum",
                        "recordings.participants=people.csv",
                        "labels.positive=pws")
                .exits(0);
        Row score = scores().get(0);
        assertThat(score.has(AUC)).isFalse();
        assertThat(score.text(NOTE))
                .contains("1 of 4 folds left out: the training rows do not hold both classes", "one class alone");
    }

    @Test
    void aMissingOffsetIsRefusedAndALateLabelAndABadSpanAreHandled() throws IOException {
        Files.write(
                cohort.resolve("short.csv"),
                Files.readAllLines(cohort.resolve("offsets.csv")).subList(0, 8));
        assertThat(run("labels.offsets=short.csv").exits(2).err()).contains("no offsets for 004/004_social.edf");
        assertThat(run("epochs.drop=offsets.csv").exits(2).err()).contains("this study has none");
        assertThat(run("labels.offsets=auto").exits(2).err()).contains("each have their own clock");

        Files.writeString(
                cohort.resolve("late.csv"),
                Files.readString(cohort.resolve("offsets.csv")).replaceFirst("001,naming,\\d+", "001,naming,130"));
        Files.writeString(cohort.resolve("spans.csv"), "subject,run,start,end\n002,social,100.05,110.05\n");
        assertThat(run("labels.offsets=late.csv", "features.sets=fnirs", "fnirs.bad-spans=spans.csv")
                        .exits(0)
                        .err())
                .contains("001_naming.edf: the signal ends before");
        // 200 s at 2 Hz, less the 10 s.
        assertThat(new Results(output).rows(Table.FEATURE_RUNS, "002"))
                .extracting(row -> row.integer(ROWS))
                .containsExactly(400, 380);
    }
}
