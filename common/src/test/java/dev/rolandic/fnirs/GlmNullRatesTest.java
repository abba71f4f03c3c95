package dev.rolandic.fnirs;

import dev.rolandic.NullStudies;
import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.stats.PermutationTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Events are placed at random in the real recordings of seven people, after the default motion correction. */
@Tag("slow")
class GlmNullRatesTest {
    private static final Haemoglobin CHAIN =
            new Haemoglobin(1.5, new Range(0, Double.POSITIVE_INFINITY), 6, new Extinction(false, Map.of()));
    private static final List<List<Run>> PEOPLE = new ArrayList<>();

    /** Each list holds HbO and HbR in turn. */
    private record Run(List<NirsSeries> longPairs, List<List<NirsSeries>> shortPairs) {}

    @BeforeAll
    static void readTheRecordings() throws IOException {
        Map<Path, List<Run>> byFolder = new TreeMap<>();
        for (String folder : List.of("data/tapping-fnirs", "data/blocks-fnirs")) {
            try (Stream<Path> files = Files.walk(SharedData.path(folder))) {
                files.filter(file -> file.toString().endsWith(".nirs"))
                        .sorted()
                        .forEach(file -> byFolder.computeIfAbsent(file.getParent(), key -> new ArrayList<>())
                                .add(read(file)));
            }
        }
        PEOPLE.addAll(byFolder.values());
    }

    private static Run read(Path file) {
        Run run = new Run(new ArrayList<>(), List.of(new ArrayList<>(), new ArrayList<>()));
        try (Recording recording = SharedData.recording(file.toString())) {
            Header header = recording.header();
            double rateHz = header.samplingRateHz();
            for (Pair pair : Pair.of(header)) {
                double[][] densities = Arrays.stream(recording.read(pair.channels(), 0, (int) header.samples()))
                        .map(light ->
                                CHAIN.withoutMotion(Haemoglobin.opticalDensity(Matrices.toDoubles(light)), rateHz))
                        .toArray(double[][]::new);
                double[][] both = CHAIN.concentrations("", pair, pair.separationMm(), densities);
                for (int c = 0; c < 2; c++) {
                    (pair.separationMm() < 10 ? run.shortPairs.get(c) : run.longPairs)
                            .add(new NirsSeries(rateHz, header.segments(), both[c]));
                }
            }
        }
        return run;
    }

    /** The weight of one signal, for events that do not overlap. */
    private static GlmFit.Estimate estimate(List<Run> runs, int signal, int events, double seconds, Random random) {
        List<GlmFit> fits = new ArrayList<>();
        for (Run run : runs) {
            NirsSeries series = run.longPairs.get(signal % run.longPairs.size());
            double free = series.micromolar().length / series.rateHz() - 20 - events * seconds;
            double[] starts = random.doubles(events, 0, free).sorted().toArray();
            List<List<Range>> design = List.of(IntStream.range(0, events)
                    .mapToObj(e -> new Range(starts[e] + e * seconds, starts[e] + (e + 1) * seconds))
                    .toList());
            fits.add(new Glm(series, design, run.shortPairs, Glm.driftHz(design), 4).fit(series));
        }
        return (GlmFit.Estimate) GlmFit.contrast(fits, new double[] {1});
    }

    static double ownP(int events, double seconds, Random random) {
        return estimate(PEOPLE.get(random.nextInt(PEOPLE.size())), random.nextInt(1 << 20), events, seconds, random)
                .p();
    }

    static double groupP(Random random) {
        int signal = random.nextInt(1 << 20);
        double[][] weights = PEOPLE.stream()
                .map(runs -> new double[] {estimate(runs, signal, 12, 5, random).micromolar()})
                .toArray(double[][]::new);
        return PermutationTest.ofMean(weights.length, 2000, 1).test(weights).p()[0];
    }

    @ParameterizedTest
    @CsvSource({"12, 5", "6, 20"})
    void aPersonsOwnTestKeepsItsRate(int events, double seconds) {
        new NullStudies(400, 1).assertValid(random -> ownP(events, seconds, random));
    }

    @Test
    void theTestAcrossPeopleKeepsItsRate() {
        new NullStudies(100, 1).assertValid(GlmNullRatesTest::groupP);
    }
}
