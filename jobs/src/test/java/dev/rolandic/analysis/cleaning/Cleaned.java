package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.Range;
import dev.rolandic.analysis.Analyses;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Study;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.recording.Epochs;
import dev.rolandic.recording.Event;
import dev.rolandic.simulate.EdfWriter;
import dev.rolandic.spectral.Welch;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The tables that cleaning makes of some signals, without Spark. */
record Cleaned(SessionData data, List<SessionStep> steps) {

    /** A step that gives what another has given before. */
    private record Replay(Declaration declaration, List<Row> rows) implements SessionStep {
        @Override
        public List<Row> run(SessionData data) {
            return rows;
        }

        @Override
        public String methods(Findings findings) {
            return "";
        }
    }

    /** Writes the runs as EDF into a new folder, and cleans them with these settings. */
    static Cleaned of(
            Path parent, List<String> labels, List<float[][]> runs, int rateHz, List<Event> events, String settings)
            throws IOException {
        Path folder = Files.createTempDirectory(parent, "study");
        List<RawFile> files = write(folder, labels, runs, rateHz, events);
        Path file = Files.writeString(
                folder.resolve("study.conf"), "input = .\nrecordings.pattern = \"{subject}.edf\"\n" + settings);
        Study study = Analyses.readStudy(Location.of(file.toString()), new Study.Overrides(null, null, List.of()));
        Participant person = new Participant("one", Optional.empty(), Map.of(), files);
        List<SessionStep> steps = CleaningAnalysis.stepsFor(study, person, Cleaning.of(study));
        return new Cleaned(SessionData.computed(steps, files), steps);
    }

    static List<RawFile> write(Path folder, List<String> labels, List<float[][]> runs, int rateHz, List<Event> events)
            throws IOException {
        List<RawFile> files = new ArrayList<>();
        for (float[][] signals : runs) {
            Path file = Files.write(
                    folder.resolve("run" + files.size() + ".edf"), EdfWriter.write(labels, signals, rateHz, events));
            files.add(RawFile.alone(Location.of(file.toString())));
        }
        return files;
    }

    /** The epochs of other files of the same names, with the very same decisions and spatial filters. */
    Cleaned appliedTo(List<RawFile> files) {
        List<SessionStep> again = new ArrayList<>(steps);
        for (int s = 0; s < steps.size() - 1; s++) {
            again.set(
                    s,
                    new Replay(
                            steps.get(s).declaration(),
                            steps.get(s).writes().stream()
                                    .flatMap(table -> data.rows(table).stream())
                                    .toList()));
        }
        return new Cleaned(SessionData.computed(again, files), steps);
    }

    /** The numbers of the kept epochs of a condition. */
    List<Integer> kept(String condition) {
        return CleanEpochs.trials(data).stream()
                .filter(row -> row.text(CONDITION).equals(condition))
                .map(row -> row.integer(EPOCH))
                .toList();
    }

    /** Some kept epochs of one channel, as [epoch][1][sample]. */
    Epochs epochs(String channel, List<Integer> numbers) {
        List<Row> rows = data.rows(Table.EPOCHS).stream()
                .filter(row -> row.text(CHANNEL).equals(channel) && numbers.contains(row.integer(EPOCH)))
                .toList();
        assertThat(rows).hasSameSizeAs(numbers);
        return new Epochs(
                rows.stream().map(row -> new float[][] {row.floats(SAMPLES)}).toArray(float[][][]::new),
                rows.get(0).number(SAMPLING_RATE_HZ),
                0);
    }

    double[] average(String channel, List<Integer> numbers) {
        return Descriptive.meanOfRows(Arrays.stream(epochs(channel, numbers).data())
                .map(epoch -> Matrices.toDoubles(epoch[0]))
                .toList());
    }

    /** The mean density in a band, in dB, over some samples of those epochs. */
    double powerDb(String channel, List<Integer> numbers, Range bandHz, int from, int to) {
        Epochs whole = epochs(channel, numbers);
        float[][][] parts = Arrays.stream(whole.data())
                .map(epoch -> new float[][] {Arrays.copyOfRange(epoch[0], from, to)})
                .toArray(float[][][]::new);
        double[] frequenciesHz = IntStream.rangeClosed((int) bandHz.from(), (int) bandHz.to())
                .asDoubleStream()
                .toArray();
        return Welch.decibels(Descriptive.mean(new Welch(frequenciesHz, 1, whole.samplingRateHz()).density(parts)[0]));
    }

    List<String> badChannels() {
        return data.rows(Table.CHANNELS).stream()
                .filter(row -> row.text(STATUS).equals("bad"))
                .map(row -> row.text(CHANNEL))
                .toList();
    }
}
