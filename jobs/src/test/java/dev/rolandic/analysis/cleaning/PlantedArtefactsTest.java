package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import dev.rolandic.Signals;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Epochs;
import dev.rolandic.recording.Event;
import dev.rolandic.signal.FirFilter;
import dev.rolandic.simulate.MuSubject;
import dev.rolandic.simulate.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Single methods of the continuous stage, on a simulated person whose true signal is known. */
@Tag("slow")
class PlantedArtefactsTest {
    private static final int RATE_HZ = MuSubject.RATE_HZ;
    private static final Range BETA_HZ = new Range(17, 25);
    private static final MuSubject PERSON = MuSubject.simulate(new MuSubject.Design(12, -4, -4), new Random(7));

    private static final String TRIALS = """
            conditions.task = [left, right]
            filter.band = [1 Hz, 40 Hz]
            epochs { window = [-3 s, 3 s], reject = off }
            """;

    @TempDir
    Path folder;

    /** What the cap records of some of the person's sources, with sensor noise. */
    private static float[][] mix(Predicate<Source> wanted) {
        List<Source> sources = PERSON.sources().stream().filter(wanted).toList();
        float[][] signals = Matrices.mix(
                Matrices.transpose(sources.stream().map(Source::map).toArray(double[][]::new)),
                sources.stream().map(Source::microvolts).toArray(float[][]::new));
        Random random = new Random(1);
        return Arrays.stream(signals)
                .map(own -> Signals.of(own.length, t -> own[t] + 0.1 * random.nextGaussian()))
                .toArray(float[][]::new);
    }

    private static float[][] brain() {
        return mix(source -> source.mniMm() != null);
    }

    private Cleaned clean(float[][] signals, String settings) throws IOException {
        return Cleaned.of(
                folder, MuSubject.CHANNELS, List.<float[][]>of(signals), RATE_HZ, PERSON.events(), TRIALS + settings);
    }

    private static double betaChangeDb(Cleaned cleaned) {
        List<Integer> trials = cleaned.kept("task");
        return cleaned.powerDb("C3", trials, BETA_HZ, 7 * RATE_HZ / 2, 11 * RATE_HZ / 2)
                - cleaned.powerDb("C3", trials, BETA_HZ, 0, 2 * RATE_HZ);
    }

    /** The RMS difference of two cleanings over that of the first, in these channels. */
    private static double error(Cleaned truth, Cleaned found, List<String> channels) {
        List<Integer> trials = found.kept("task");
        double squares = 0;
        double errors = 0;
        for (String channel : channels) {
            Epochs a = truth.epochs(channel, trials);
            Epochs b = found.epochs(channel, trials);
            for (int e = 0; e < a.count(); e++) {
                for (int t = 0; t < a.samples(); t++) {
                    squares += Math.pow(a.data()[e][0][t], 2);
                    errors += Math.pow(a.data()[e][0][t] - b.data()[e][0][t], 2);
                }
            }
        }
        return Math.sqrt(errors / squares);
    }

    @Test
    void bssCcaRemovesTheMuscleOfSpeechAndKeepsAFallOfBeta() throws IOException {
        float[][] speaking = brain();
        Random random = new Random(2);
        for (String over : List.of("T7", "T8", "F7", "F8", "FC5", "TP9")) {
            Vector3D centre = StandardSites.find(over).orElseThrow().position();
            float[] muscle = FirFilter.passing(new Range(10, Double.POSITIVE_INFINITY), RATE_HZ)
                    .apply(Signals.of(speaking[0].length, t -> 30 * random.nextGaussian()));
            for (int c = 0; c < speaking.length; c++) {
                double gain = Math.exp(-2
                        * Math.pow(
                                Vector3D.angle(
                                        centre,
                                        StandardSites.find(MuSubject.CHANNELS.get(c))
                                                .orElseThrow()
                                                .position()),
                                2));
                for (Event event : PERSON.events()) {
                    for (int t = (int) (event.onsetSeconds() * RATE_HZ);
                            t < (event.onsetSeconds() + 3) * RATE_HZ;
                            t++) {
                        speaking[c][t] += (float) (gain * muscle[t]);
                    }
                }
            }
        }
        Cleaned truth = clean(brain(), "");
        Cleaned spoilt = clean(speaking, "channels { deviation = off, correlation = off }");
        Cleaned rescued = clean(
                speaking,
                "clean { muscle.bss-cca = true, ica.remove = off, channels.prep = false }\nchannels { deviation = off, correlation = off }");
        assertThat(betaChangeDb(truth)).isLessThan(-2);
        assertThat(betaChangeDb(spoilt)).as("muscle turns the fall into a rise").isGreaterThan(2);
        assertThat(rescued.kept("task"))
                .as("segments are judged after the muscle has gone")
                .isEqualTo(truth.kept("task"));
        assertThat(betaChangeDb(rescued)).isCloseTo(betaChangeDb(truth), within(0.5));
        assertThat(error(truth, rescued, MuSubject.CHANNELS))
                .isLessThan(0.5 * error(truth, spoilt, MuSubject.CHANNELS));
        ToDoubleFunction<Cleaned> overTheMuscle = cleaned ->
                cleaned.powerDb("T7", cleaned.kept("task"), new Range(25, 40), 7 * RATE_HZ / 2, 11 * RATE_HZ / 2);
        assertThat(overTheMuscle.applyAsDouble(rescued)).isLessThan(overTheMuscle.applyAsDouble(spoilt) - 10);
    }

    @ParameterizedTest
    @CsvSource({"clean {}, 0.01", "clean.muscle.bss-cca = true, 0.1"})
    void aCleanRecordingPassesThroughNearlyUnchanged(String settings, double most) throws IOException {
        Cleaned truth = clean(brain(), "");
        Cleaned cleaned = clean(brain(), settings);
        assertThat(cleaned.badChannels()).isEmpty();
        assertThat(cleaned.kept("task")).isEqualTo(truth.kept("task"));
        assertThat(error(truth, cleaned, MuSubject.CHANNELS)).isLessThan(most);
    }

    @ParameterizedTest
    @ValueSource(strings = {"average", "recorded", "[TP9, TP10]"})
    void icaTakesBlinksOutOnAnyReference(String reference) throws IOException {
        float[][] blinking = mix(source -> !source.name().contains("muscle"));
        String settings = "epochs.reference = " + reference + "\n";
        Cleaned truth = clean(brain(), settings);
        Cleaned cleaned = clean(blinking, settings + "clean.segments.deviation = off");
        List<String> forehead = List.of("Fp1", "Fp2");
        assertThat(error(truth, cleaned, forehead)).isLessThan(0.1 * error(truth, clean(blinking, settings), forehead));
    }

    @Test
    void fewChannelsAreRegressedOnTheEog() throws IOException {
        List<String> few = List.of("Fp1", "Fz", "Cz", "Pz");
        Source eyes = PERSON.sources().stream()
                .filter(source -> source.name().equals("eyes"))
                .findFirst()
                .orElseThrow();
        Function<float[][], List<float[][]>> headset = all -> List.<float[][]>of(Stream.concat(
                        few.stream().map(name -> all[MuSubject.CHANNELS.indexOf(name)]),
                        Stream.of(Signals.of(all[0].length, t -> 20 * eyes.microvolts()[t])))
                .toArray(float[][]::new));
        List<String> labels = List.of("Fp1", "Fz", "Cz", "Pz", "VEOG");
        String settings = TRIALS + "epochs.reference = recorded\n";
        Cleaned truth = Cleaned.of(folder, labels, headset.apply(brain()), RATE_HZ, PERSON.events(), settings);
        Cleaned cleaned = Cleaned.of(
                folder,
                labels,
                headset.apply(mix(source -> !source.name().contains("muscle"))),
                RATE_HZ,
                PERSON.events(),
                settings + "clean.segments.deviation = off");
        assertThat(cleaned.data().rows(Table.ARTEFACT_FITS).get(0).text(METHOD)).isEqualTo("eog-regression");
        assertThat(error(truth, cleaned, few)).isLessThan(0.05);
        assertThat(error(truth, cleaned, List.of("VEOG"))).isLessThan(0.001);
    }

    @Test
    void eachRunLosesItsOwnHum() throws IOException {
        float[][] brain = brain();
        List<float[][]> runs = DoubleStream.of(50, 0)
                .mapToObj(hz -> IntStream.range(0, brain.length)
                        .mapToObj(c -> Signals.of(
                                brain[c].length,
                                t -> brain[c][t] + (20 + c) * Math.sin(2 * Math.PI * hz * t / RATE_HZ)))
                        .toArray(float[][]::new))
                .toList();
        String wide = TRIALS + "filter.band = [1 Hz, off]\n";
        Cleaned truth = Cleaned.of(folder, MuSubject.CHANNELS, List.of(brain, brain), RATE_HZ, PERSON.events(), wide);
        Cleaned cleaned =
                Cleaned.of(folder, MuSubject.CHANNELS, runs, RATE_HZ, PERSON.events(), wide + "clean.ica.remove = off");
        assertThat(cleaned.data().rows(Table.CLEANED_RUNS))
                .extracting(row -> row.value(LINE_HZ), row -> row.integer(COMPONENTS))
                .containsExactly(tuple(50.0, 1), tuple(null, 0));
        assertThat(error(truth, cleaned, MuSubject.CHANNELS)).isLessThan(0.1);
    }
}
