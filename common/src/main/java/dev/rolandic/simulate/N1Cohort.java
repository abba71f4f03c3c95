package dev.rolandic.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Seeds;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Event;
import dev.rolandic.signal.Referencing;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Tanskanen's design: children hear four pseudowords in two oddball blocks and with equal probability, under a net of
 * 128 electrodes referenced to the vertex. Four parts of the N1 lie under a large positive wave, and shrink when the
 * sounds follow quickly. There are blinks, mains hum and two bad channels each.
 */
public final class N1Cohort {
    private static final int RATE_HZ = 250;
    private static final List<String> WORDS = List.of("ata", "atta", "apa", "appa");
    private static final double ODDBALL_SECONDS = 1.07;
    private static final double QUICK_N1_SHARE = 0.5;
    private static final double BLINK_MICROVOLTS = 40;
    /**
     * With the electrodes' own noise this gives 8.2 µV RMS from 5 to 35 Hz, as the single trials of the 32 children of
     * Scharf et al. (2022) have before the sound.
     */
    private static final double BACKGROUND_GAIN = 1.14;

    /** 2 µV in that band, as in those children's weakest spatial dimensions. No spatial filter removes it. */
    private static final double ELECTRODE_MICROVOLTS = 2.9;

    private static final double PERSON_JITTER_SECONDS = 0.007;
    private static final double TRIAL_JITTER_SECONDS = 0.005;

    /** A wave of the response. Its height is the RMS over the channels, and a pair is mirrored in the other hemisphere. */
    private record Generator(
            String name,
            Vector3D mniMm,
            Vector3D moment,
            boolean pair,
            double seconds,
            double widthSeconds,
            double microvolts) {
        double[] map(Cap cap, double scatterMm, Random random) {
            double[] map = new double[cap.channels().size()];
            for (int x : pair ? new int[] {1, -1} : new int[] {1}) {
                Function<Vector3D, Vector3D> side = v -> new Vector3D(x * v.getX(), v.getY(), v.getZ());
                Matrices.addScaled(
                        map,
                        1,
                        cap.dipole(
                                        name,
                                        Cap.scatter(side.apply(mniMm), scatterMm, random),
                                        side.apply(moment),
                                        new double[0],
                                        1)
                                .map());
            }
            return Matrices.scaled(map, 1 / Descriptive.rootMeanSquare(map));
        }
    }

    private static final List<Generator> GENERATORS = List.of(
            new Generator("N1a", new Vector3D(-56, -14, -4), new Vector3D(1, 0, 0), false, 0.080, 0.009, 1.5),
            new Generator("N1b", new Vector3D(46, -20, 8), new Vector3D(0.1, 0.15, -1), true, 0.108, 0.009, 2),
            new Generator("vertex", new Vector3D(0, -12, 70), new Vector3D(0, 0, -1), false, 0.134, 0.009, 1.5),
            new Generator("N1c", new Vector3D(56, -14, -4), new Vector3D(-1, 0, 0), false, 0.168, 0.010, 1.5),
            new Generator("P1-P2", new Vector3D(0, 5, 15), new Vector3D(0, 0.8, 0.7), false, 0.130, 0.060, 6),
            new Generator("N2", new Vector3D(35, 35, 35), new Vector3D(-0.5, -0.6, -0.6), true, 0.290, 0.040, 3));

    private N1Cohort() {}

    /** Hands each file to the sink with its path inside the cohort's folder. */
    public static void write(int subjects, long seed, int trialsPerCondition, BiConsumer<String, byte[]> sink) {
        List<Vector3D> sites = Stream.concat(SensorLayout.NET.stream(), Stream.of(Vector3D.PLUS_K))
                .toList();
        ObjectNode truth =
                new ObjectMapper().createObjectNode().put("seed", seed).put("quick_n1_share", QUICK_N1_SHARE);
        Cap nominal = Cap.asWorn(sites, 0, new Random(seed));
        GENERATORS.forEach(generator -> truth.withObject("/generators")
                .putObject(generator.name)
                .put("latency_ms", 1000 * generator.seconds)
                .put("microvolts", generator.microvolts)
                .putPOJO("map", generator.map(nominal, 0, new Random(seed))));
        for (int i = 1; i <= subjects; i++) {
            String id = MuCohort.id(i);
            Random random = Seeds.stream(seed, id);
            List<Event> events = events(trialsPerCondition, random);
            float[][] signals = record(Cap.asWorn(sites, Cap.JITTER_RADIANS, random), events, random);
            int flat = random.nextInt(SensorLayout.NET.size() / 2);
            int loose = flat + SensorLayout.NET.size() / 2;
            for (int t = 0; t < signals[0].length; t++) {
                signals[flat][t] = 0;
                signals[loose][t] = (float) (300 * random.nextGaussian());
            }
            truth.withObject("/bad_channels").putArray(id).add("E" + (flat + 1)).add("E" + (loose + 1));
            sink.accept("recordings/" + id + ".raw", EgiFile.write(signals, RATE_HZ, events));
        }
        sink.accept("recordings/net.sfp", SensorLayout.file());
        sink.accept("truth.json", truth.toPrettyString().getBytes(UTF_8));
    }

    /** Codes are a letter for the role (standard, deviant, equal), then the block and the word. */
    private static List<Event> events(int trials, Random random) {
        List<String> codes = new ArrayList<>();
        for (int block = 1; block <= 2; block++) {
            List<Integer> deviants = new ArrayList<>(Collections.nCopies(trials, 3 - block));
            deviants.addAll(Collections.nCopies(trials, 2 + block));
            Collections.shuffle(deviants, random);
            for (int word : deviants) {
                codes.addAll(Collections.nCopies(1 + random.nextInt(2), "S" + block + "_" + block));
                codes.add("D" + block + "_" + word);
            }
        }
        List<String> equal = new ArrayList<>(IntStream.range(0, WORDS.size() * trials)
                .mapToObj(i -> "EQ_" + (1 + i % WORDS.size()))
                .toList());
        Collections.shuffle(equal, random);
        codes.addAll(equal);
        List<Event> events = new ArrayList<>();
        double onset = 2;
        for (String code : codes) {
            onset += code.startsWith("EQ") ? 1.4 + 0.4 * random.nextDouble() : ODDBALL_SECONDS;
            events.add(new Event(Math.rint(onset * RATE_HZ) / RATE_HZ, 0, code));
        }
        return events;
    }

    private static float[][] record(Cap cap, List<Event> events, Random random) {
        int samples = (int) ((events.get(events.size() - 1).onsetSeconds() + 2) * RATE_HZ);
        Noise noise = new Noise(random, samples, RATE_HZ);
        List<Source> sources = new ArrayList<>();
        GENERATORS.forEach(generator -> sources.add(new Source(
                generator.name, null, generator.map(cap, 2, random), responses(generator, events, samples, random))));
        double[] blinks = noise.blinks();
        sources.add(cap.patch(
                "eyes",
                StandardSites.at(105, 0),
                0.55,
                blinks,
                BLINK_MICROVOLTS / Arrays.stream(blinks).max().orElseThrow()));
        sources.add(cap.patch(
                "mains",
                StandardSites.at(90, 180),
                1,
                IntStream.range(0, samples)
                        .mapToDouble(t -> Math.sin(2 * Math.PI * 50 * t / RATE_HZ))
                        .toArray(),
                5));
        float[][] signals = withBackground(sources, cap, noise, random);
        int vertex = signals.length - 1;
        Referencing.subtractMean(
                signals, new int[] {vertex}, IntStream.range(0, vertex).toArray());
        return Arrays.copyOf(signals, vertex);
    }

    /** What the cap picks up of the sources, of ongoing 1/f activity and of each electrode's own noise. */
    static float[][] withBackground(List<Source> sources, Cap cap, Noise noise, Random random) {
        float[][] signals = Cap.record(
                Stream.concat(
                                sources.stream(),
                                cap.background(noise, random).stream().map(source -> source.scaled(BACKGROUND_GAIN)))
                        .toList(),
                random);
        for (float[] signal : signals) {
            double[] own = noise.shaped(Noise::pink);
            for (int t = 0; t < signal.length; t++) {
                signal[t] += (float) (ELECTRODE_MICROVOLTS * own[t]);
            }
        }
        return signals;
    }

    /**
     * Gaussian waves. Each person's generator has its own latency and width, and its own strength for each sound.
     * Latency and strength vary again from trial to trial.
     */
    private static float[] responses(Generator generator, List<Event> events, int samples, Random random) {
        float[] course = new float[samples];
        double seconds = generator.seconds + PERSON_JITTER_SECONDS * random.nextGaussian();
        double widthSeconds = generator.widthSeconds * Math.exp(0.15 * random.nextGaussian());
        Map<String, Double> gains = new HashMap<>();
        for (Event event : events) {
            boolean quick = generator.widthSeconds < 0.02 && event.label().startsWith("S");
            double gain = gains.computeIfAbsent(
                    event.label(),
                    code -> generator.microvolts
                            * Math.exp(0.4 * random.nextGaussian())
                            * (quick ? QUICK_N1_SHARE : 1));
            double height = gain * (1 + 0.3 * random.nextGaussian());
            double peakSeconds = seconds + TRIAL_JITTER_SECONDS * random.nextGaussian();
            for (int t = 0; t < RATE_HZ / 2; t++) {
                course[(int) Math.round(event.onsetSeconds() * RATE_HZ) + t] +=
                        (float) (height * Noise.bump((double) t / RATE_HZ, peakSeconds, widthSeconds));
            }
        }
        return course;
    }
}
