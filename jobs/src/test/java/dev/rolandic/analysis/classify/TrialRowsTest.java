package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.format.labels.LabelFile;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Event;
import dev.rolandic.simulate.EdfWriter;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two people with a 10 Hz rhythm that is twice as large in one of their two files. */
@Tag("slow")
class TrialRowsTest {
    private static final List<String> CAP = List.of("Fz", "C3", "Cz", "C4", "Pz");
    private static final int RATE_HZ = 125;

    @TempDir
    Path folder;

    /** A minute with an event every 4 s, and a burst of 1 mV at a time if that lies in it. */
    private Path record(String name, double gain, int burstSeconds) throws IOException {
        Random random = new Random(name.hashCode());
        float[][] signals = new float[CAP.size()][60 * RATE_HZ];
        for (float[] signal : signals) {
            for (int t = 0; t < signal.length; t++) {
                signal[t] = (float)
                        ((t / RATE_HZ == burstSeconds ? 1000 : 10 * gain) * Math.sin(2 * Math.PI * 10 * t / RATE_HZ)
                                + 2 * random.nextGaussian());
            }
        }
        Files.createDirectories(folder.resolve("in"));
        return Files.write(
                folder.resolve("in/" + name + ".edf"),
                EdfWriter.write(
                        CAP,
                        signals,
                        RATE_HZ,
                        IntStream.range(1, 14)
                                .mapToObj(k -> new Event(4 * k, 1, "go"))
                                .toList()));
    }

    private Cli run(String settings) throws IOException {
        for (String subject : List.of("1", "2")) {
            record(subject + "-rest", 1, -1);
            record(subject + "-task", 2, -1);
        }
        return Cli.run(Files.writeString(folder.resolve("study.conf"), """
                input = in
                epochs.reference = recorded
                classify { models = [logistic], chance = 39 }
                """ + settings), folder.resolve("out"))
                .exits(0);
    }

    @Test
    void aConditionInAFileOfItsOwnIsNotScaledAway() throws IOException {
        assertThat(run("""
                recordings.pattern = "{subject}-{condition}.edf"
                conditions { rest = [go], task = [go] }
                epochs.window = [-1 s, 2 s]
                features { rows = epochs, window = [0.5 s, 2 s] }
                """).err()).contains("some runs hold trials of one class alone");
        Row score =
                new Results(folder.resolve("out")).rows(Table.CLASSIFIER_SCORES).get(0);
        assertThat(score.integer(TRUE_POSITIVES) + score.integer(TRUE_NEGATIVES))
                .isEqualTo(2 * 2 * 13);
        assertThat(score.number(CHANCE_AUC)).isLessThan(0.75);
        // Two people's runs can be labelled in four ways, two of which give the true classes.
        assertThat(score.number(P)).isCloseTo(0.5, within(0.25));
        assertThat(score.text(NOTE)).contains("p cannot reach 0.05", "so few people or runs");
    }

    @Test
    void unscaledFeaturesAndOrderedRowsAreUsedAndNamed() throws IOException {
        run("""
                recordings.pattern = "{subject}-{run}.edf"
                epochs.window = [0 s, 5 s]
                features.rate = 1 Hz
                classify { validation = [ordered], scale = false, chance = 0 }
                """);
        Results results = new Results(folder.resolve("out"));
        assertThat(results.rows(Table.CLASSIFIER_SCORES))
                .extracting(row -> row.text(VALIDATION))
                .containsExactly("ordered", "ordered-holdout");
        assertThat(results.rows(Table.CLASSIFIER_MODELS).get(1).floats(VALUES)).containsOnly(1);
        assertThat(new Results(folder.resolve("out")).report())
                .contains("Features were not scaled", "the last quarter of the rows")
                .doesNotContain("was repeated with labels");
    }

    /** Trials of 3 s every 8 s, in every other of which a rhythm doubles. Between them it is far larger. */
    private Path recordTrials(String name, boolean marked) throws IOException {
        Random random = new Random(name.hashCode());
        float[][] signals = new float[CAP.size()][96 * RATE_HZ];
        for (float[] signal : signals) {
            for (int t = 0; t < signal.length; t++) {
                int second = t / RATE_HZ;
                double microvolts = second % 8 < 3 || second % 8 > 5 ? 60 : second % 16 < 8 ? 5 : 10;
                signal[t] =
                        (float) (microvolts * (Math.sin(2 * Math.PI * 10 * t / RATE_HZ) + 0.1 * random.nextGaussian()));
            }
        }
        Files.createDirectories(folder.resolve("in"));
        return Files.write(
                folder.resolve(name + ".edf"),
                EdfWriter.write(
                        CAP,
                        signals,
                        RATE_HZ,
                        IntStream.range(0, marked ? 12 : 0)
                                .mapToObj(k -> new Event(8 * k + 3, 3, k % 2 == 0 ? "low" : "high"))
                                .toList()));
    }

    @Test
    void predictStandardisesByTheTrialsAsTrainingDid() throws IOException {
        recordTrials("in/1", true);
        recordTrials("in/2", true);
        Cli.run(Files.writeString(folder.resolve("study.conf"), """
                input = in
                recordings.pattern = "{subject}.edf"
                conditions { low = [low], high = [high] }
                epochs { window = [0 s, 3 s], reference = recorded, reject = off }
                inclusion.min-epochs = 5
                labels.match = [high]
                features.rate = 2 Hz
                classify.models = [logistic]
                """), folder.resolve("out"))
                .exits(0);
        assertThat(new Results(folder.resolve("out")).report())
                .contains("(3 draws, which cannot reach 0.05)", "rotated in time within each run (3 draws)");
        Path bare = recordTrials("bare", false);
        Path events = Files.writeString(
                folder.resolve("events.csv"),
                IntStream.range(0, 12)
                        .mapToObj(k -> (8 * k + 3) + ",low\n")
                        .collect(Collectors.joining("", "onset,label\n", "")));
        Path track = folder.resolve("track.txt");
        for (List<Object> recording :
                List.<List<Object>>of(List.of(recordTrials("new", true)), List.of(bare, "--events", events))) {
            Cli call = Cli.call(Stream.concat(
                                    Stream.of("predict", folder.resolve("out"), "--output", track), recording.stream())
                            .toArray())
                    .exits(0);
            List<Event> predicted = LabelFile.read(Location.of(track.toString()), "");
            assertThat(IntStream.range(0, 12)
                            .filter(k -> predicted.stream()
                                    .anyMatch(label -> label.label().equals("predicted")
                                            && label.onsetSeconds() < 8 * k + 4.5
                                            && label.onsetSeconds() + label.durationSeconds() > 8 * k + 4.5)))
                    .containsExactly(1, 3, 5, 7, 9, 11);
            assertThat(call.err()).doesNotContain("whole length");
        }
        assertThat(Cli.call("predict", folder.resolve("out"), bare, "--output", folder.resolve("bare.txt"))
                        .exits(0)
                        .err())
                .contains("whole length", "--events");
    }

    @Test
    void aSolverThatStopsAtItsLimitIsNamedBesideTheScoreAndByPredict() throws IOException {
        run("""
                recordings.pattern = "{subject}-{run}.edf"
                epochs.window = [0 s, 5 s]
                features.rate = 0.5 Hz
                classify { models = [logistic, svm], chance = 0, select = 1, cost = 1000000 }
                """);
        List<Row> scores = new Results(folder.resolve("out")).rows(Table.CLASSIFIER_SCORES);
        assertThat(scores.get(0).has(NOTE)).isFalse();
        assertThat(scores.get(1).text(NOTE))
                .contains("folds the solver stopped at its limit", "The final model's solver stopped");
        assertThat(Cli.call(
                                "predict",
                                folder.resolve("out"),
                                folder.resolve("in/1-rest.edf"),
                                "--model",
                                "svm",
                                "--output",
                                folder.resolve("track.txt"))
                        .exits(0)
                        .err())
                .contains("stopped at its limit");
    }

    @Test
    void predictHeedsTheSidecarAndMarksWhatItCouldNotScore() throws IOException {
        run("""
                recordings.pattern = "{subject}-{run}.edf"
                epochs.window = [0 s, 5 s]
                features.rate = 2 Hz
                """);
        Path file = record("sub-new_task-talk_eeg", 1, 22);
        Files.writeString(folder.resolve("in/sub-new_task-talk_channels.tsv"), "name\ttype\nFz\tEOG\n");
        Path track = folder.resolve("track.txt");
        assertThat(Cli.call("predict", folder.resolve("out"), file, "--output", track)
                        .exits(0)
                        .err())
                .contains("3 of the model's 15 features are missing");
        // The piece from 20 to 25 s is rejected, and power needs half a second on either side.
        assertThat(LabelFile.read(Location.of(track.toString()), ""))
                .filteredOn(label -> label.label().equals("not scored"))
                .containsExactly(new Event(19.5, 6, "not scored"));
        assertThat(Cli.call("predict", folder.resolve("out"), file, "--site", "oslo")
                        .exits(2)
                        .err())
                .contains("no settings for it");
    }
}
