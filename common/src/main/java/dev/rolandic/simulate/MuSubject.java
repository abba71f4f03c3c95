package dev.rolandic.simulate;

import dev.rolandic.Range;
import dev.rolandic.head.Mni;
import dev.rolandic.head.Shells;
import dev.rolandic.head.SphereModel;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Event;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * A simulated person who moves the left or right hand on cue: two mu rhythms, occipital alpha, blinks, two muscles and
 * 1/f background sources, under a 32-channel cap with sensor noise.
 */
public record MuSubject(List<Source> sources, float[][] signals, List<Event> events) {
    public static final int RATE_HZ = 128;
    public static final List<String> CHANNELS = List.of(
            "Fp1 Fp2 F7 F3 Fz F4 F8 FC5 FC1 FC2 FC6 T7 C3 Cz C4 T8 TP9 CP5 CP1 CP2 CP6 TP10 P7 P3 Pz P4 P8 PO9 O1 Oz O2 PO10"
                    .split(" ", -1));
    public static final Range MOVEMENT_SECONDS = new Range(0, 3);

    private static final double TRIAL_SECONDS = 8;
    private static final double RAMP_SECONDS = 0.1;
    private static final int BACKGROUND_SOURCES = 25;
    private static final double SENSOR_NOISE_MICROVOLTS = 0.1;
    private static final List<Vector3D> SITES = CHANNELS.stream()
            .map(name -> StandardSites.find(name).orElseThrow().position())
            .toList();
    private static final SphereModel HEAD = new SphereModel(Shells.FOUR, SITES);

    /** How the power of each mu rhythm changes while the opposite hand moves, and while the same side's hand does. */
    public record Design(int trialsPerHand, double oppositeHandDb, double sameHandDb) {
        public static final Design STANDARD = new Design(30, -4, -2);
    }

    public static MuSubject simulate(Design design, Random random) {
        List<String> hands = new ArrayList<>(Collections.nCopies(design.trialsPerHand, "left"));
        hands.addAll(Collections.nCopies(design.trialsPerHand, "right"));
        Collections.shuffle(hands, random);
        List<Event> events = IntStream.range(0, hands.size())
                .mapToObj(i -> new Event(
                        4 + i * TRIAL_SECONDS + random.nextInt(RATE_HZ / 2) / (double) RATE_HZ,
                        MOVEMENT_SECONDS.length(),
                        hands.get(i)))
                .toList();
        int samples = (int) ((hands.size() * TRIAL_SECONDS + 2) * RATE_HZ);
        Noise noise = new Noise(random, samples, RATE_HZ);
        double alphaHz = 9.5 + 2 * random.nextDouble();

        List<Source> sources = new ArrayList<>();
        for (String side : List.of("left", "right")) {
            double x = side.equals("left") ? -1 : 1;
            double[] mu = noise.bursts(
                    hz -> Noise.pink(hz)
                            * (1 + 3 * Noise.bump(hz, alphaHz, 1.2) + 1.5 * Noise.bump(hz, 2 * alphaHz, 2.5)),
                    0.6);
            events.forEach(e ->
                    scale(mu, e.onsetSeconds(), e.label().equals(side) ? design.sameHandDb : design.oppositeHandDb));
            sources.add(dipole(
                    side + " mu",
                    scatter(new Vector3D(39 * x, -18, 50), 3, random),
                    scatter(new Vector3D(0.6 * x, 0.3, 0.7), 0.15, random),
                    mu,
                    4));
            double[] muscle = noise.bursts(hz -> hz > 15 ? 1 : hz / 15, 1.2);
            sources.add(patch(side + " muscle", StandardSites.at(95, 90 * x), 0.35, muscle, 2));
        }
        double[] alpha = noise.bursts(hz -> Noise.pink(hz) * (1 + 6 * Noise.bump(hz, alphaHz - 0.5, 1)), 0.8);
        sources.add(dipole(
                "occipital alpha",
                scatter(new Vector3D(0, -78, 12), 4, random),
                scatter(new Vector3D(0, -1, 0.3), 0.15, random),
                alpha,
                6));
        sources.add(patch("eyes", StandardSites.at(105, 0), 0.55, noise.blinks(), 5));
        sources.addAll(background(noise, random));
        return new MuSubject(sources, record(sources, random), events);
    }

    static List<Source> background(Noise noise, Random random) {
        List<Source> sources = new ArrayList<>();
        for (int i = 1; i <= BACKGROUND_SOURCES; i++) {
            Vector3D direction =
                    StandardSites.at(Math.toDegrees(Math.acos(1 - 1.2 * (i - 0.5) / BACKGROUND_SOURCES)), 137.5 * i);
            Vector3D position = scatter(Mni.fromSphere(direction.scalarMultiply(0.68)), 3, random);
            sources.add(dipole(
                    "background " + i, position, scatter(direction, 0.5, random), noise.bursts(Noise::pink, 0.8), 2));
        }

        return sources;
    }

    /** What the cap picks up of the sources. */
    static float[][] record(List<Source> sources, Random random) {
        float[][] signals = Matrices.mix(
                Matrices.transpose(sources.stream().map(Source::map).toArray(double[][]::new)),
                sources.stream().map(Source::microvolts).toArray(float[][]::new));
        for (float[] signal : signals) {
            for (int t = 0; t < signal.length; t++) {
                signal[t] += (float) (SENSOR_NOISE_MICROVOLTS * random.nextGaussian());
            }
        }
        return signals;
    }

    /** Changes the power during one movement, with short ramps just inside it. */
    private static void scale(double[] signal, double onsetSeconds, double decibels) {
        int first = (int) Math.round(onsetSeconds * RATE_HZ);
        for (int t = 0; t < MOVEMENT_SECONDS.to() * RATE_HZ; t++) {
            double inside = Math.min(t, MOVEMENT_SECONDS.to() * RATE_HZ - t) / RATE_HZ;
            signal[first + t] *= Math.pow(10, decibels / 20 * Math.min(1, inside / RAMP_SECONDS));
        }
    }

    private static Vector3D scatter(Vector3D mean, double deviation, Random random) {
        return mean.add(deviation, new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()));
    }

    static Source dipole(String name, Vector3D mniMm, Vector3D moment, double[] course, double microvolts) {
        return source(name, mniMm, HEAD.map(Mni.toSphere(mniMm), moment), course, microvolts);
    }

    /** A source in the scalp, whose field falls off within a radius given in radians. */
    private static Source patch(String name, Vector3D centre, double radius, double[] course, double microvolts) {
        double[] map = SITES.stream()
                .mapToDouble(site -> Noise.bump(Vector3D.angle(site, centre), 0, radius))
                .toArray();
        return source(name, null, Descriptive.centred(map), course, microvolts);
    }

    private static Source source(
            String name, @Nullable Vector3D mniMm, double[] map, double[] course, double microvolts) {
        return new Source(
                name,
                mniMm,
                Matrices.scaled(map, 1 / Descriptive.rootMeanSquare(map)),
                Matrices.toFloats(Matrices.scaled(course, microvolts)));
    }
}
