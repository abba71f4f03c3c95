package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Text;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.format.Formats;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import dev.rolandic.simulate.EdfWriter;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nothing responds, but each person's second half is a condition of its own, and 0.8 times as large. */
@Tag("slow")
class GainTest {
    @Test
    void aDifferenceBetweenBlocksIsNoResponseAndTheContrastWarnsOfIt(@TempDir Path folder) throws IOException {
        Cli.call("simulate", "mu", "--subjects", 8, "--channels", 19, "--drop-db", 0, "--output", folder)
                .exits(0);
        Path blocks = Files.createDirectory(folder.resolve("blocks"));
        try (Stream<Path> files = Files.walk(folder.resolve("recordings"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".edf")).toList()) {
                split(file, blocks);
            }
        }
        Path study = Files.writeString(folder.resolve("blocks.conf"), """
                input = blocks
                recordings.pattern = "{subject}_{condition}.edf"
                conditions { early = [go], late = [go] }
                epochs.reject = 500 uV
                inclusion.min-epochs = 5
                ersp.time-step = 200 ms
                statistics.windows.task = [0.5 s, 2.5 s]
                """);
        Results results = new Results(folder.resolve("out"));

        assertThat(Cli.run(study, results.folder()).exits(0).err())
                .contains("early − late: The conditions differ in the baseline");
        assertThat(results.where(Table.BAND_TESTS, "test", "baseline"))
                .hasSize(8)
                .noneMatch(row -> row.flag(SIGNIFICANT));
        assertThat(results.where(Table.BAND_TESTS, "test", "pair")).hasSize(4).allSatisfy(row -> {
            assertThat(row.number(BASELINE_CHANGE)).isCloseTo(-20 * Math.log10(0.8), within(1.0));
            assertThat(results.report())
                    .contains(Text.number(row.number(TESTED_CHANGE), 3) + " (" + Text.number(row.number(CI_LOW), 3)
                            + " to ");
        });
    }

    private static void split(Path file, Path into) throws IOException {
        try (Recording whole = Formats.open(Location.of(file.toString()))) {
            List<String> labels =
                    whole.header().channels().stream().map(Channel::name).toList();
            int rateHz = (int) whole.header().samplingRateHz();
            int seconds = (int) (whole.header().samples() / rateHz / 2);
            for (int half = 0; half < 2; half++) {
                int start = half * seconds;
                double gain = half == 0 ? 1 : 0.8;
                float[][] signals = Arrays.stream(whole.read(
                                IntStream.range(0, labels.size()).toArray(), (long) start * rateHz, seconds * rateHz))
                        .map(signal -> Matrices.toFloats(Matrices.scaled(Matrices.toDoubles(signal), gain)))
                        .toArray(float[][]::new);
                List<Event> events = whole.events().stream()
                        .map(event -> new Event(event.onsetSeconds() - start, 0, "go"))
                        .filter(event -> event.onsetSeconds() >= 0 && event.onsetSeconds() < seconds)
                        .toList();
                Files.write(
                        into.resolve(file.getFileName().toString().substring(0, 4)
                                + (half == 0 ? "_early.edf" : "_late.edf")),
                        EdfWriter.write(labels, signals, rateHz, events));
            }
        }
    }
}
