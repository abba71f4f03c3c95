package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.Signals;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.head.Mni;
import dev.rolandic.head.Shells;
import dev.rolandic.head.SphereModel;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Event;
import dev.rolandic.signal.FirFilter;
import dev.rolandic.simulate.EdfWriter;
import dev.rolandic.simulate.MuSubject;
import dev.rolandic.stats.Descriptive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each shipped rule and the beamformer must find its own source among others, told apart by how much each one's power changes. */
@Tag("slow")
class PlantedSourcesTest {
    private static final int RATE_HZ = 100;
    private static final int TRIALS = 60;
    private static final int SAMPLES = (8 * TRIALS + 2) * RATE_HZ;

    private record Planted(String rule, Vector3D mniMm, String band, double changeDb) {}

    private static final List<Planted> SOURCES = List.of(
            new Planted("left-mu", new Vector3D(-39, -18, 50), "alpha", -6),
            new Planted("right-mu", new Vector3D(39, -18, 50), "alpha", -3),
            new Planted("left-auditory-alpha", new Vector3D(-50, -28, 10), "alpha", 3),
            new Planted("right-auditory-alpha", new Vector3D(50, -28, 10), "alpha", 6),
            new Planted("frontal-theta", new Vector3D(3, 25, 38), "theta", 4),
            new Planted("occipital-alpha", new Vector3D(8, -75, 18), "alpha", 0));

    @TempDir
    static Path folder;

    private static Results results;

    /** Rhythms over brown noise, which waxes and wanes in steps of one trial, so that ICA can see it and baseline and task are alike. */
    private static float[] course(Random random, double changeDb, Range... bandsHz) {
        float[] white = Signals.of(SAMPLES, t -> random.nextGaussian());
        float[] signal = new float[SAMPLES];
        for (int t = 1; t < SAMPLES; t++) {
            signal[t] = 0.8f * signal[t - 1] + 0.4f * white[t];
        }
        for (Range band : bandsHz) {
            float[] rhythm = FirFilter.passing(band, RATE_HZ).apply(white);
            IntStream.range(0, SAMPLES).forEach(t -> signal[t] += 3 * rhythm[t]);
        }
        double[] gains =
                random.doubles(TRIALS + 1).map(u -> Math.exp(2 * u - 1)).toArray();
        return Signals.of(
                SAMPLES,
                t -> signal[t]
                        * gains[t / (8 * RATE_HZ)]
                        * (t / RATE_HZ % 8 >= 4 && t / RATE_HZ % 8 < 7 ? Math.pow(10, changeDb / 20) : 1));
    }

    @BeforeAll
    static void run() throws IOException {
        List<String> cap = MuSubject.CHANNELS;
        SphereModel head = new SphereModel(
                Shells.FOUR,
                cap.stream()
                        .map(name -> StandardSites.find(name).orElseThrow().position())
                        .toList());
        for (String subject : List.of("S1", "S2")) {
            Random random = new Random(subject.hashCode());
            List<double[]> maps = new ArrayList<>();
            List<float[]> courses = new ArrayList<>();
            BiConsumer<Vector3D, float[]> add = (position, course) -> {
                double[] map = head.map(position, position);
                maps.add(Matrices.scaled(map, 3 / Descriptive.rootMeanSquare(map)));
                courses.add(course);
            };
            SOURCES.forEach(own -> add.accept(
                    Mni.toSphere(own.mniMm),
                    own.rule.endsWith("mu")
                            ? course(random, own.changeDb, new Range(10, 11), new Range(20, 22))
                            : course(
                                    random,
                                    own.changeDb,
                                    own.band.equals("theta") ? new Range(5.5, 6.5) : new Range(10, 11))));
            IntStream.range(0, 8)
                    .forEach(i -> add.accept(
                            StandardSites.at(i % 2 == 0 ? 35 : 80, 45 * i + 10).scalarMultiply(0.7),
                            course(random, 0)));
            float[][] signals = Arrays.stream(Matrices.mix(
                            Matrices.transpose(maps.toArray(double[][]::new)), courses.toArray(float[][]::new)))
                    .map(own -> Signals.of(SAMPLES, t -> own[t] + 0.2 * random.nextGaussian()))
                    .toArray(float[][]::new);
            Files.write(
                    Files.createDirectories(folder.resolve("raw")).resolve(subject + ".edf"),
                    EdfWriter.write(
                            cap,
                            signals,
                            RATE_HZ,
                            IntStream.range(0, TRIALS)
                                    .mapToObj(i -> new Event(4 + 8 * i, 0, "go"))
                                    .toList()));
        }
        Path study = Files.writeString(
                folder.resolve("study.conf"),
                """
                input = raw
                recordings.pattern = "{subject}.edf"
                conditions.task = [go]
                channels { deviation = off, correlation = off }
                epochs.reject = off
                ica.components = 14
                clusters { count = 14, restarts = 3, resamples = 0 }
                sources.atlas = "%s"
                statistics.windows.task = [0.7 s, 2.3 s]
                time-frequency.bands.theta = [5 Hz, 7 Hz]
                signals { channels = off, first.cluster = 1, area-4 { area = 4, side = left } }
                """.formatted(SharedData.path("data/head/brodmann.nii.gz"))
                        + SOURCES.stream()
                                .map(own ->
                                        "signals { %1$s.components = %1$s, at-%1$s.source = [%2$s mm, %3$s mm, %4$s mm] }\n"
                                                .formatted(
                                                        own.rule, own.mniMm.getX(), own.mniMm.getY(), own.mniMm.getZ()))
                                .collect(Collectors.joining()));
        Cli.run(study, folder.resolve("out")).exits(0);
        results = new Results(folder.resolve("out"));
    }

    private static List<Row> changes(String signal, String band) {
        return results.where(Table.MEASURES, "signal", signal, "measure", "change", "band", band);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "at-"})
    void everyRuleAndBeamformerGivesItsOwnSourcesChange(String prefix) {
        for (Planted source : SOURCES) {
            assertThat(changes(prefix + source.rule, source.band))
                    .as(source.rule)
                    .hasSize(2)
                    .allSatisfy(row -> assertThat(row.number(VALUE)).isCloseTo(source.changeDb, within(1.2)));
        }
    }

    @Test
    void anAtlasAreaFollowsTheSourceInIt() {
        assertThat(changes("area-4", "alpha"))
                .hasSize(2)
                .allSatisfy(row -> assertThat(row.number(VALUE)).isBetween(-7.0, -3.0));
    }

    @Test
    void aClusterIsMeasuredInItsMembersAlone() {
        Map<String, String> members = results.where(Table.CLUSTER_MEMBERS, "cluster", 1, "outlier", false).stream()
                .collect(Collectors.groupingBy(
                        row -> row.text(SUBJECT),
                        Collectors.mapping(row -> "" + row.integer(COMPONENT), Collectors.joining(", ", "IC ", ""))));
        assertThat(changes("first", "alpha").stream()
                        .collect(Collectors.toMap(row -> row.text(SUBJECT), row -> row.text(NOTE))))
                .isNotEmpty()
                .isEqualTo(members);
    }
}
