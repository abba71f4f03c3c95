package dev.rolandic.clean;

import dev.rolandic.head.SphericalSpline;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Epochs;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Finds bad channels against a reference that they cannot spoil, as the PREP pipeline does (Bigdely-Shamlo et al. 2015). */
public final class Prep {
    /** The length of the windows that RANSAC judges. */
    public static final double WINDOW_SECONDS = 5;

    /**
     * PREP was made for dense caps. With fewer channels than this, healthy neighbours often fail its correlation and its
     * splines, so a channel must be uncorrelated for most of the time, and RANSAC is skipped.
     */
    public static final int DENSE_CHANNELS = 28;

    private static final int MOST_ITERATIONS = 4;
    private static final int FEWEST_DONORS = 4;

    /**
     * The thresholds.
     *
     * @param deviation the largest robust z of a channel's amplitude, either way
     * @param noise the largest robust z of its amplitude above 50 Hz over that below
     * @param correlation the least that it must correlate with the others in a second, in all but a share of them
     * @param ransac the least that it must correlate with its prediction in a window, likewise; 0 for no such test
     * @param flatMicrovolts the standard deviation up to which a second is flat
     */
    public record Criteria(
            double deviation,
            double noise,
            double correlation,
            double correlationShare,
            double ransac,
            double ransacShare,
            double flatMicrovolts)
            implements Serializable {}

    private final Epochs windows;
    private final List<Optional<Vector3D>> sites;
    private final ChannelTests tests;
    private final long seed;

    /**
     * Prepares the tests.
     *
     * @param windows finite, high-passed at 1 Hz and free of line noise
     * @param sites each channel's place on the unit sphere, where it is known
     */
    public Prep(Epochs windows, List<Optional<Vector3D>> sites, Criteria criteria, long seed) {
        this.windows = windows;
        this.sites = sites;
        this.seed = seed;
        tests = new ChannelTests(windows, criteria);
    }

    /** Why each bad channel is bad, by its index. */
    public Map<Integer, String> badChannels() {
        tests.referTo(new float[windows.count()][windows.samples()]);
        Map<Integer, String> unusable = tests.correlation();
        unusable.keySet().retainAll(tests.noise().keySet());
        int[] usable = others(unusable.keySet());
        Medians medians = new Medians(usable.length);
        referTo(window ->
                medians.of(Arrays.stream(usable).mapToObj(c -> window[c]).toArray(float[][]::new)));
        Map<Integer, String> found = detect();
        Set<Integer> suspect = new HashSet<>(unusable.keySet());
        suspect.addAll(found.keySet());
        for (int i = 0; i <= MOST_ITERATIONS && suspect.size() <= windows.channels() - 2; i++) {
            double[][] mean = {meanWithout(suspect)};
            referTo(window -> Matrices.mix(mean, window)[0]);
            found = detect();
            if (!suspect.addAll(found.keySet())) {
                break;
            }
        }
        unusable.forEach(found::putIfAbsent);
        return found;
    }

    private void referTo(Function<float[][], float[]> reference) {
        tests.referTo(Arrays.stream(windows.data()).map(reference).toArray(float[][]::new));
    }

    private int[] others(Set<Integer> left) {
        return IntStream.range(0, windows.channels())
                .filter(c -> !left.contains(c))
                .toArray();
    }

    private Map<Integer, String> detect() {
        Map<Integer, String> bad = new TreeMap<>(tests.deviation());
        tests.correlation().forEach(bad::putIfAbsent);
        Set<Integer> untrusted = Set.copyOf(bad.keySet());
        tests.noise().forEach(bad::putIfAbsent);
        tests.ransac(sites, c -> !untrusted.contains(c), seed).forEach(bad::putIfAbsent);
        return bad;
    }

    /** The weights of the mean of all channels, in which those that are bad are interpolated if they can be. */
    private double[] meanWithout(Set<Integer> bad) {
        double[] weights = new double[windows.channels()];
        int[] good = others(bad);
        Arrays.stream(good).forEach(c -> weights[c] = 1);
        int[] donors = Arrays.stream(good).filter(c -> sites.get(c).isPresent()).toArray();
        List<Vector3D> missing =
                bad.stream().sorted().flatMap(c -> sites.get(c).stream()).toList();
        if (!missing.isEmpty() && donors.length >= FEWEST_DONORS) {
            List<Vector3D> known = Arrays.stream(donors)
                    .mapToObj(c -> sites.get(c).orElseThrow())
                    .toList();
            for (double[] spline : SphericalSpline.weights(known, missing)) {
                IntStream.range(0, donors.length).forEach(d -> weights[donors[d]] += spline[d]);
            }
        }
        return Matrices.scaled(weights, 1 / Arrays.stream(weights).sum());
    }
}
