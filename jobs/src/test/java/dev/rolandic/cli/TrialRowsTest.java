package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.stream.IntStream;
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
                classify { models = [logistic], chance = 2 }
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
        assertThat(score.integer("true_positives") + score.integer("true_negatives"))
                .isEqualTo(2 * 2 * 13);
        assertThat(score.number("chance_auc")).isLessThan(0.75);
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
