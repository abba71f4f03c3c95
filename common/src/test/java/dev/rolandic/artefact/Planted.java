package dev.rolandic.artefact;

import dev.rolandic.Range;
import dev.rolandic.Signals;
import dev.rolandic.head.Shells;
import dev.rolandic.head.SphereModel;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Epochs;
import dev.rolandic.signal.FirFilter;
import dev.rolandic.signal.Fourier;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** One source of a known kind: its field at each site, and two minutes of its signal. */
record Planted(ToDoubleFunction<Vector3D> field, float[] signal) {
    static final int RATE_HZ = 256;

    private static final int SAMPLES = 1 << 15;
    private static final int EPOCH_SAMPLES = 1024;
    private static final List<StandardSites.Site> CAP = StandardSites.commonMontage();

    static Planted named(String kind) {
        Random random = new Random(kind.hashCode());
        Vector3D leftEye = StandardSites.at(115, -22).scalarMultiply(0.85);
        Vector3D rightEye = StandardSites.at(115, 22).scalarMultiply(0.85);
        Function<Vector3D, ToDoubleFunction<Vector3D>> eyes =
                moment -> site -> dipole(site, leftEye, moment) + dipole(site, rightEye, moment);
        Vector3D electrode = StandardSites.find("CP3").orElseThrow().position();
        float[] pink = noise(hz -> 1 / Math.sqrt(hz), random);
        return switch (kind) {
            case "mu" ->
                new Planted(
                        cortex(new Vector3D(-0.45, 0, 0.5)),
                        noise(hz -> (1 + 3 * bump(hz - 10, 1) + bump(hz - 20, 2)) / Math.sqrt(hz), random));
            case "background" -> new Planted(cortex(new Vector3D(0.2, -0.4, 0.5)), pink);
            case "frontal cortex" ->
                new Planted(cortex(new Vector3D(0.1, 0.68, 0.1)), noise(hz -> Math.pow(hz, -0.7), random));
            case "blinks" ->
                new Planted(
                        eyes.apply(new Vector3D(0, 0.5, 1)),
                        pulses(pink, 0.02, () -> 2 + 4 * random.nextDouble(), s -> bump(s, 0.05)));
            case "saccades" ->
                new Planted(
                        eyes.apply(Vector3D.PLUS_I),
                        pulses(pink, 0.02, () -> 2 + 2 * random.nextDouble(), s -> Math.abs(s) < 0.4 ? 1 : 0));
            case "temporal muscle" ->
                new Planted(
                        site -> bump(Vector3D.angle(site, StandardSites.at(92, 80)), 0.25),
                        noise(hz -> hz / Math.hypot(hz, 25), random));
            case "heartbeat" ->
                new Planted(
                        site -> site.getX() + 0.4 * site.getY(),
                        pulses(
                                pink,
                                0.08,
                                () -> 0.85 + 0.05 * random.nextGaussian(),
                                s -> -bump(s, 0.012) + 0.25 * bump(s - 0.03, 0.01) - 0.25 * bump(s - 0.25, 0.04)));
            case "frontal theta" ->
                new Planted(cortex(new Vector3D(0, 0.6, 0.3)), noise(hz -> (1 + 3 * bump(hz - 6, 0.8)) / hz, random));
            case "temporal beta" ->
                new Planted(
                        cortex(new Vector3D(0.78, 0, 0.2)),
                        noise(hz -> (1 + 6 * bump(hz - 23, 4)) / Math.sqrt(hz), random));
            case "frontal ERP" ->
                new Planted(
                        cortex(new Vector3D(0, 0.55, 0.35)),
                        pulses(pink, 0.05, () -> 2 + 4 * random.nextDouble(), s -> bump(s, 0.06)));
            case "steady auditory ERP" ->
                new Planted(cortex(new Vector3D(0, 0.05, 0.4)), pulses(pink, 0.08, () -> 1, s -> -bump(s, 0.015)));
            case "steady visual ERP" ->
                new Planted(cortex(new Vector3D(0, -0.6, 0.1)), pulses(pink, 0.08, () -> 1, s -> bump(s, 0.015)));
            case "mains" ->
                new Planted(
                        site -> Math.sin(40 * site.getX() + 17 * site.getY()),
                        Signals.of(SAMPLES, t -> 0.3 * pink[t] + Math.sin(2 * Math.PI * 60 * t / RATE_HZ)));
            case "drifting electrode" -> new Planted(site -> site.equals(electrode) ? 1 : 0.03 * site.getY(), pink);
            case "hissing electrode" -> new Planted(site -> site.equals(electrode) ? 1 : 0, noise(hz -> 1, random));
            case "mixture" -> new Planted(site -> Math.sin(40 * site.getX() + 17 * site.getY()), pink);
            default -> throw new IllegalArgumentException(kind);
        };
    }

    Components asComponent(Range passbandHz, boolean placed) {
        return asComponent(passbandHz, CAP, placed);
    }

    Components asComponent(Range passbandHz, List<StandardSites.Site> cap, boolean placed) {
        return new Components(
                cap.stream()
                        .map(site -> new Components.Electrode(
                                site.name(), Optional.of(site.position()).filter(p -> placed)))
                        .toList(),
                new double[][] {
                    cap.stream()
                            .map(StandardSites.Site::position)
                            .mapToDouble(field)
                            .toArray()
                },
                epochs(passbandHz));
    }

    Epochs epochs(Range passbandHz) {
        float[] filtered = FirFilter.passing(passbandHz, RATE_HZ).apply(signal);
        return new Epochs(
                IntStream.range(0, SAMPLES / EPOCH_SAMPLES)
                        .mapToObj(e ->
                                new float[][] {Arrays.copyOfRange(filtered, e * EPOCH_SAMPLES, (e + 1) * EPOCH_SAMPLES)
                                })
                        .toArray(float[][][]::new),
                RATE_HZ,
                0);
    }

    /** A radial dipole in another head than the one that the rules fit. */
    private static ToDoubleFunction<Vector3D> cortex(Vector3D position) {
        return cortex(position, position);
    }

    static ToDoubleFunction<Vector3D> cortex(Vector3D position, Vector3D moment) {
        Shells head = new Shells(List.of(74.0, 78.0, 85.0), List.of(0.33, 0.006, 0.33));
        return site -> new SphereModel(head, List.of(site, Vector3D.MINUS_K)).map(position, moment)[0];
    }

    /** In an unbounded medium, for a source with no skull above it. */
    private static double dipole(Vector3D site, Vector3D position, Vector3D moment) {
        return site.subtract(position).dotProduct(moment) / Math.pow(site.distance(position), 3);
    }

    private static double bump(double x, double width) {
        return Math.exp(-x * x / (2 * width * width));
    }

    private static float[] noise(DoubleUnaryOperator amplitude, Random random) {
        double[] values = new double[SAMPLES];
        Arrays.setAll(
                values,
                k -> k < 2
                        ? 0
                        : amplitude.applyAsDouble(Math.max(1, 0.5 * k * RATE_HZ / SAMPLES)) * random.nextGaussian());
        Fourier.plan(SAMPLES).realInverse(values, false);
        return Matrices.toFloats(Matrices.scaled(values, 1 / Descriptive.rootMeanSquare(values)));
    }

    private static float[] pulses(
            float[] noise, double noiseSize, DoubleSupplier gapSeconds, DoubleUnaryOperator shape) {
        float[] signal = Signals.of(SAMPLES, t -> noiseSize * noise[t]);
        for (int at = RATE_HZ; at < SAMPLES - RATE_HZ; at += (int) (gapSeconds.getAsDouble() * RATE_HZ)) {
            for (int t = -RATE_HZ / 2; t < RATE_HZ / 2; t++) {
                signal[at + t] += (float) shape.applyAsDouble((double) t / RATE_HZ);
            }
        }
        return signal;
    }
}
