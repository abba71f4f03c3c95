package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.head.Mni;
import dev.rolandic.head.Shells;
import dev.rolandic.head.SphereModel;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import dev.rolandic.signal.FirFilter;
import dev.rolandic.stats.Contrasts;
import dev.rolandic.stats.Descriptive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default cleaning of real recordings, into which an ERP is planted. */
@Tag("slow")
class MotorCleaningTest {
    private static final int RATE_HZ = 160;
    private static final int SECONDS = 120;
    private static final double ERP_MICROVOLTS = 10;
    private static final double BLINK_MICROVOLTS = 100;
    private static final Range ALPHA_HZ = new Range(8, 13);

    private static final String UNCLEANED = """
            conditions { erp = [erp], blink = [blink] }
            filter.band = [0.1 Hz, 40 Hz]
            epochs { window = [-0.5 s, 1 s], reject = off }
            """;

    /** What cleaning left of each, as a share or in dB. */
    private record Left(double erp, double blinks, double alphaDb) {}

    /** A P300 at 350 ms. */
    private static double wave(double seconds) {
        return Math.exp(-0.5 * Math.pow((seconds - 0.35) / 0.06, 2));
    }

    @Test
    void aPlantedErpAndAlphaSurviveWhileBlinksGo(@TempDir Path folder) throws IOException {
        List<Left> people = new ArrayList<>();
        for (int person = 1; person <= 10; person++) {
            people.add(clean(folder, "S%03d".formatted(person)));
        }
        System.out.println("Left after cleaning: " + people);
        assertThat(people.stream().mapToDouble(Left::erp).average().orElseThrow())
                .isCloseTo(1, within(0.1));
        assertThat(people.stream()
                        .mapToDouble(Left::blinks)
                        .filter(Double::isFinite)
                        .average()
                        .orElseThrow())
                .isLessThan(0.1);
        assertThat(people.stream().mapToDouble(Left::alphaDb).average().orElseThrow())
                .isCloseTo(0, within(0.5));
    }

    private static Left clean(Path folder, String subject) throws IOException {
        List<String> names = new ArrayList<>();
        float[][] real = new float[64][0];
        for (String run : List.of("03", "07", "11")) {
            try (Recording recording =
                    SharedData.recording("data/motor-eeg/" + subject + "/" + subject + "R" + run + ".edf")) {
                float[][] own = recording.read(IntStream.range(0, 64).toArray(), 0, SECONDS * RATE_HZ);
                Arrays.setAll(real, c -> ArrayUtils.addAll(real[c], own[c]));
                names = recording.header().channels().stream()
                        .map(channel ->
                                StandardSites.find(channel.name()).orElseThrow().name())
                        .toList();
            }
        }
        List<Vector3D> sites = names.stream()
                .map(name -> StandardSites.find(name).orElseThrow().position())
                .toList();
        double[] field = Descriptive.centred(new SphereModel(Shells.FOUR, sites)
                .map(Mni.toSphere(new Vector3D(0, -45, 35)), new Vector3D(0, -0.5, 1)));
        double[] map = Matrices.scaled(field, ERP_MICROVOLTS / field[names.indexOf("Pz")]);
        Random random = new Random(subject.hashCode());
        List<Event> events = new ArrayList<>(blinks(real[names.indexOf("Fp1")]));
        float[][] planted = Arrays.stream(real).map(float[]::clone).toArray(float[][]::new);
        for (int at = RATE_HZ; at < real[0].length - 2 * RATE_HZ; at += 3 * RATE_HZ / 2 + random.nextInt(RATE_HZ / 2)) {
            events.add(new Event((double) at / RATE_HZ, 0, "erp"));
            for (int t = 0; t < RATE_HZ; t++) {
                for (int c = 0; c < map.length; c++) {
                    planted[c][at + t] += (float) (map[c] * wave((double) t / RATE_HZ));
                }
            }
        }
        Cleaned after = Cleaned.of(folder, names, List.<float[][]>of(planted), RATE_HZ, events, UNCLEANED + "clean {}");
        Cleaned before = Cleaned.of(
                folder,
                names,
                List.<float[][]>of(planted),
                RATE_HZ,
                events,
                UNCLEANED + "channels { deviation = off, correlation = off }");
        // Cleaning is linear, so the same filters on the recording alone give the background of the average exactly.
        Cleaned background = after.appliedTo(Cleaned.write(
                Files.createTempDirectory(folder, "real"), names, List.<float[][]>of(real), RATE_HZ, events));
        List<Integer> trials = after.kept("erp").stream()
                .filter(background.kept("erp")::contains)
                .toList();
        List<Integer> blinks = after.kept("blink");
        // Before cleaning, a blink adds power of its own to the alpha band.
        List<Double> blinking = blinks(real[names.indexOf("Fp1")]).stream()
                .map(Event::onsetSeconds)
                .toList();
        List<Integer> quiet = CleanEpochs.trials(after.data()).stream()
                .filter(row -> blinking.stream().noneMatch(at -> Math.abs(at - row.number(ONSET_S) - 0.25) < 1))
                .map(row -> row.integer(EPOCH))
                .toList();

        return new Left(
                gain(after, background, trials, names, map),
                blinks.size() < 10
                        ? Double.NaN
                        : height(after.average("Fp1", blinks)) / height(before.average("Fp1", blinks)),
                alphaDb(after, quiet) - alphaDb(before, quiet));
    }

    private static double alphaDb(Cleaned cleaned, List<Integer> trials) {
        return Stream.of("O1", "Oz", "O2")
                .mapToDouble(name -> cleaned.powerDb(name, trials, ALPHA_HZ, 0, 240))
                .average()
                .orElseThrow();
    }

    /** The least-squares share of the planted ERP in the average, over all channels and times. */
    private static double gain(
            Cleaned cleaned, Cleaned background, List<Integer> trials, List<String> names, double[] map) {
        double[] course = Descriptive.centred(IntStream.range(0, 240)
                .mapToDouble(t -> wave((double) t / RATE_HZ - 0.5))
                .toArray());
        return IntStream.range(0, map.length)
                        .mapToDouble(c -> map[c]
                                * Matrices.dot(
                                        Contrasts.difference(
                                                cleaned.average(names.get(c), trials),
                                                background.average(names.get(c), trials)),
                                        course))
                        .sum()
                / Matrices.dot(map, map)
                / Matrices.dot(course, course);
    }

    /** The peaks at the forehead that are the highest within a second. */
    private static List<Event> blinks(float[] forehead) {
        float[] smooth = FirFilter.passing(new Range(1, 10), RATE_HZ).apply(forehead);
        return IntStream.range(RATE_HZ, smooth.length - 2 * RATE_HZ)
                .filter(t -> smooth[t] > BLINK_MICROVOLTS
                        && IntStream.range(t - RATE_HZ / 2, t + RATE_HZ / 2)
                                .allMatch(near -> smooth[near] <= smooth[t]))
                .mapToObj(t -> new Event((double) t / RATE_HZ, 0, "blink"))
                .toList();
    }

    /** The distance of the blink-locked average at the blink's peak from its level 0.3 to 0.5 s earlier. */
    private static double height(double[] average) {
        return Math.abs(average[RATE_HZ / 2] - Descriptive.mean(Arrays.copyOf(average, RATE_HZ / 5)));
    }
}
