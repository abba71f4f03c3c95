package dev.rolandic.simulate;

import dev.rolandic.kernel.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** One patient's grids, strips and depth lead, and what each contact does during speech. */
final class SpeechCortex {
    static final int RATE_HZ = 1000;

    private static final double SPACING_RADIANS = 0.1;
    private static final double BETA_HZ = 22;
    /** Activity changes slowly, so it is computed once for so many samples. */
    private static final int STEP_SAMPLES = 10;

    private static final double STEP_SECONDS = (double) STEP_SAMPLES / RATE_HZ;
    /** The median rise of high gamma at its peak, as over motor cortex during a real grip. */
    private static final double GAIN = 0.5;
    /** The standard deviation of the log of the broadband amplitude, which waxes and wanes as in real ECoG at rest. */
    private static final double WAXING = 0.185;

    private static final double WAXING_SECONDS = 0.1;
    private static final double CONTACT_JITTER_SECONDS = 0.03;
    private static final double TRIAL_JITTER_SECONDS = 0.04;

    /**
     * A time course with Gaussian flanks and the dissertation's timings (§III.4). Onset and end lie at 5% of the peak.
     *
     * @param cornersMs onset, peak, the plateau's end and the end
     * @param fromVoice the first corner that is timed from the voice; those before it are timed from the stimulus
     * @param y with z, the MNI place around which it is found
     */
    record Profile(String name, List<Integer> cornersMs, int fromVoice, double y, double z) {
        /** @param width stretches both flanks */
        double at(double seconds, double latency, double width) {
            double flank = seconds < corner(1, latency)
                    ? (corner(1, latency) - seconds) / (corner(1, latency) - corner(0, latency))
                    : Math.max(0, seconds - corner(2, latency)) / (corner(3, latency) - corner(2, latency));
            return Math.pow(0.05, flank * flank / (width * width));
        }

        private double corner(int i, double latency) {
            return cornersMs.get(i) / 1000.0 + (i >= fromVoice ? latency : 0);
        }
    }

    static final List<Profile> PROFILES = List.of(
            new Profile("ESP-s", List.of(10, 150, 170, 310), 4, -55, -12),
            new Profile("ESP-r", List.of(40, 210, 210, 800), 4, -60, 12),
            new Profile("PtM-s", List.of(-1040, -480, -480, 80), 0, 28, 8),
            new Profile("PtM-r", List.of(60, 440, 440, 800), 3, 18, 36),
            new Profile("ME-sb", List.of(-836, 200, 200, 1236), 0, -22, 44),
            new Profile("ME-sn", List.of(-276, 110, 110, 496), 0, -4, 24),
            new Profile("AP-s", List.of(10, 570, 570, 1130), 0, -8, -10),
            new Profile("AP-r", List.of(-50, 200, 200, 1000), 0, -32, 8));

    /**
     * One contact.
     *
     * @param gain by how much high gamma rises, as a share of its resting amplitude
     * @param delaySeconds with width, how its response departs from its profile
     * @param fault flat, spikes or empty
     */
    record Contact(
            String name,
            String lead,
            Vector3D mniMm,
            Optional<Profile> profile,
            double gain,
            double delaySeconds,
            double width,
            String fault) {
        boolean isDeep() {
            return lead.equals("D");
        }

        String anatomy() {
            return isDeep()
                    ? "deep"
                    : mniMm.getZ() < 12 && mniMm.getY() < 10 ? "temporal" : mniMm.getY() > -12 ? "frontal" : "parietal";
        }
    }

    final List<Contact> contacts = new ArrayList<>();

    /** @param side −1 for the left hemisphere */
    SpeechCortex(int side, double responsiveShare, Random random) {
        add("GA", 8, 8, 0.42, 0.22, side, responsiveShare, random);
        add("GB", 8, 8, -0.42, 0.22, side, responsiveShare, random);
        add("GC", 8, 6, -0.35, -0.3, side, responsiveShare, random);
        add("SA", 8, 1, 0.4, -0.3, side, responsiveShare / 2, random);
        add("SB", 8, 1, 0, 0.8, side, responsiveShare / 2, random);
        add("D", 8, 1, 0, -0.3, side, 0, random);
        for (String fault : List.of("flat", "spikes", "spikes", "spikes")) {
            int c = random.nextInt(contacts.size());
            Contact own = contacts.get(c);
            contacts.set(c, new Contact(own.name, own.lead, own.mniMm, Optional.empty(), 0, 0, 1, fault));
        }
    }

    /** A lead on an ellipsoid, centred so many radians forward and up from the side of the head. */
    private void add(
            String lead, int columns, int rows, double forward, double up, int side, double share, Random random) {
        double along = forward + 0.08 * random.nextGaussian();
        double above = up + 0.08 * random.nextGaussian();
        for (int i = 0; i < columns * rows; i++) {
            int row = i / columns;
            Vector3D unit = new Vector3D(
                    along + SPACING_RADIANS * (i % columns - (columns - 1) / 2.0),
                    above + SPACING_RADIANS * (row - (rows - 1) / 2.0));
            Vector3D place = new Vector3D(
                    side * (lead.equals("D") ? 25 : 68) * unit.getX(), -16 + 78 * unit.getY(), 12 + 58 * unit.getZ());
            Vector3D blurred = Cap.scatter(place, 10, random);
            Optional<Profile> profile = PROFILES.stream()
                    .min(Comparator.comparingDouble(own -> Math.hypot(own.y - blurred.getY(), own.z - blurred.getZ())))
                    .filter(own -> random.nextDouble() < share);
            contacts.add(new Contact(
                    lead + (i + 1),
                    lead,
                    place,
                    profile,
                    GAIN * Math.exp(0.3 * random.nextGaussian()),
                    CONTACT_JITTER_SECONDS * random.nextGaussian(),
                    Math.exp(0.15 * random.nextGaussian()),
                    ""));
        }
    }

    /** @param trials the stimulus's time and the voice's latency, which is NaN where the patient stayed silent */
    float[][] record(List<double[]> trials, int samples, Random random) {
        Map<String, float[]> shared = new HashMap<>();
        float[] silent = new float[samples];
        float[] mains = Matrices.toFloats(IntStream.range(0, samples)
                .mapToDouble(t -> IntStream.rangeClosed(1, 3)
                        .mapToDouble(k -> Math.sin(2 * Math.PI * 60 * k * t / RATE_HZ) / k)
                        .sum())
                .toArray());
        return contacts.stream()
                .map(contact -> {
                    float[] signal = field(
                            activity(contact, trials, samples, random),
                            contact.gain,
                            new SplittableRandom(random.nextLong()));
                    float[] amplifier = shared.computeIfAbsent(
                            contact.lead, lead -> field(silent, 0, new SplittableRandom(random.nextLong())));
                    float hum = (float) (10 + 30 * random.nextDouble());
                    for (int t = 0; t < samples; t++) {
                        signal[t] += amplifier[t] + hum * mains[t];
                    }
                    for (int spike = 0; contact.fault.equals("spikes") && spike < samples / RATE_HZ / 2; spike++) {
                        int at = random.nextInt(samples - 10);
                        Arrays.fill(signal, at, at + 10, 800);
                    }
                    return contact.fault.equals("flat") ? silent : signal;
                })
                .toArray(float[][]::new);
    }

    /** A contact's response in every spoken trial, each with a delay and a strength of its own. */
    private static float[] activity(Contact contact, List<double[]> trials, int samples, Random random) {
        float[] activity = new float[samples];
        contact.profile.ifPresent(profile -> trials.stream()
                .filter(trial -> Double.isFinite(trial[1]))
                .forEach(trial -> {
                    double delay = contact.delaySeconds + TRIAL_JITTER_SECONDS * random.nextGaussian();
                    double strength = 1 + 0.3 * Math.max(-3, Math.min(3, random.nextGaussian()));
                    for (int t = -RATE_HZ; t < 3 * RATE_HZ; t += STEP_SAMPLES) {
                        int from = (int) Math.round(trial[0] * RATE_HZ) + t - STEP_SAMPLES / 2;
                        Arrays.fill(activity, from, from + STEP_SAMPLES, (float)
                                (strength * profile.at((double) t / RATE_HZ - delay, trial[1], contact.width)));
                    }
                }));
        return activity;
    }

    /** Slow waves, a beta rhythm that activity damps, and broadband noise that it raises. */
    static float[] field(float[] activity, double gain, SplittableRandom random) {
        double memory = Math.exp(-STEP_SECONDS / WAXING_SECONDS);
        double waxing = WAXING * random.nextGaussian();
        double broadband = 0;
        double damping = 0.985;
        double turn = 2 * damping * Math.cos(2 * Math.PI * BETA_HZ / RATE_HZ);
        float[] signal = new float[activity.length];
        double drift = 0, slow = 0, beta = 0, before = 0;
        for (int t = 0; t < signal.length; t++) {
            if (t % STEP_SAMPLES == 0) {
                waxing = memory * waxing + WAXING * Math.sqrt(1 - memory * memory) * random.nextGaussian();
                broadband = 30 * Math.exp(waxing);
            }
            drift = 0.98 * drift + random.nextDouble() - 0.5;
            slow = 0.95 * slow + drift;
            double next = turn * beta - damping * damping * before + random.nextDouble() - 0.5;
            before = beta;
            beta = next;
            signal[t] = (float) (slow
                    + (1 - 0.5 * activity[t]) * 1.5 * beta
                    + (1 + gain * activity[t]) * broadband * (random.nextDouble() - 0.5));
        }
        return signal;
    }
}
