package dev.rolandic.clean;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.ica.Covariance;
import dev.rolandic.kernel.IdleCores;
import dev.rolandic.recording.Epochs;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.signal.FirFilter;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** PREP's tests of channels against one reference. Each gives the failing channels by index, with the reason. */
final class ChannelTests {
    /** With its transition, this passband is half down at 47 Hz, as PREP's low-pass is. */
    private static final Range LOW_HZ = new Range(0, 42);

    private static final double NOISE_NEEDS_HZ = 100;
    private static final double CORRELATION_QUANTILE = 0.98;

    /** Quantiles and RANSAC look at single samples, so thinning these to about this rate biases neither. */
    private static final double THINNED_HZ = 80;

    private final Epochs windows;
    private final int step;
    private final int second;

    /** For each second of each window, the channels that were recorded flat. */
    private final BitSet[] flat;

    private final Prep.Criteria criteria;
    private final Optional<FirFilter> lowPass;

    /** The windows below 50 Hz, on the recorded reference. */
    private final float[][][] low;

    /** The present reference in each window, whole and below 50 Hz. */
    private float[][] reference;

    private float[][] lowReference;

    ChannelTests(Epochs windows, Prep.Criteria criteria) {
        this.windows = windows;
        this.criteria = criteria;
        double rateHz = windows.samplingRateHz();
        lowPass = rateHz > NOISE_NEEDS_HZ ? Optional.of(FirFilter.passing(LOW_HZ, rateHz)) : Optional.empty();
        float[][][] filtered = new float[windows.count()][][];
        IdleCores.forEach(filtered.length, w -> filtered[w] = low(windows.data()[w], lowPass));
        low = filtered;
        reference = new float[windows.count()][windows.samples()];
        lowReference = reference;
        step = (int) Math.max(1, rateHz / THINNED_HZ);
        second = Math.min(windows.samples(), (int) rateHz);
        flat = new BitSet[windows.count() * (windows.samples() / second)];
        Arrays.setAll(flat, i -> {
            BitSet own = new BitSet();
            for (int c = 0; c < windows.channels(); c++) {
                own.set(c, BadChannels.deviation(second(i, w -> filtered[w], c)) <= criteria.flatMicrovolts());
            }
            return own;
        });
    }

    /** One channel in a second that is counted through all windows. */
    private float[] second(int index, IntFunction<float[][]> window, int channel) {
        int perWindow = windows.samples() / second;
        int from = index % perWindow * second;
        return Arrays.copyOfRange(window.apply(index / perWindow)[channel], from, from + second);
    }

    private static float[][] low(float[][] signals, Optional<FirFilter> lowPass) {
        return lowPass.map(filter -> Arrays.stream(signals).map(filter::apply).toArray(float[][]::new))
                .orElse(signals);
    }

    /** Later tests see the channels less this signal, [window][sample]. */
    void referTo(float[][] signal) {
        reference = signal;
        lowReference = low(signal, lowPass);
    }

    /** One channel's windows end to end, less a reference and thinned. */
    private float[] joined(float[][][] data, float[][] less, int channel) {
        int length = windows.samples() / step;
        float[] joined = new float[data.length * length];
        for (int w = 0; w < data.length; w++) {
            System.arraycopy(minus(data[w][channel], less[w], step), 0, joined, w * length, length);
        }
        return joined;
    }

    private static float[] minus(float[] a, float[] b, int every) {
        float[] difference = new float[a.length / every];
        for (int t = 0; t < difference.length; t++) {
            difference[t] = a[t * every] - b[t * every];
        }
        return difference;
    }

    Map<Integer, String> deviation() {
        float[] amplitudes = new float[windows.channels()];
        IdleCores.forEach(
                amplitudes.length, c -> amplitudes[c] = (float) Quantiles.spread(joined(windows.data(), reference, c)));
        double median = Quantiles.of(amplitudes.clone(), 0.5);
        double spread = Quantiles.spread(amplitudes.clone());
        Map<Integer, String> bad = new TreeMap<>();
        for (int c = 0; c < amplitudes.length; c++) {
            double z = (amplitudes[c] - median) / spread;
            if (Math.abs(z) > criteria.deviation()) {
                bad.put(c, "its amplitude deviates from the others' (z = " + Text.fixed(z, 1) + ")");
            }
        }
        return bad;
    }

    Map<Integer, String> noise() {
        Map<Integer, String> bad = new TreeMap<>();
        if (lowPass.isEmpty()) {
            return bad;
        }
        double[] ratios = new double[windows.channels()];
        IdleCores.forEach(ratios.length, c -> {
            float[] below = joined(low, lowReference, c);
            float[] above = minus(joined(windows.data(), reference, c), below, 1);
            ratios[c] = Quantiles.medianAbsoluteDeviation(above) / Quantiles.medianAbsoluteDeviation(below);
        });
        double[] finite = Arrays.stream(ratios).filter(Double::isFinite).toArray();
        double median = Descriptive.median(finite);
        double spread = Descriptive.robustDeviation(finite);
        for (int c = 0; c < ratios.length; c++) {
            double z = (ratios[c] - median) / spread;
            if (z > criteria.noise()) {
                bad.put(c, "it is noisy above 50 Hz (z = " + Text.fixed(z, 1) + ")");
            }
        }
        return bad;
    }

    /** A second in which a channel was recorded flat counts as uncorrelated. */
    Map<Integer, String> correlation() {
        boolean[][] failed = new boolean[flat.length][];
        IdleCores.forEach(failed.length, i -> {
            float[] less = second(i, w -> new float[][] {lowReference[w]}, 0);
            failed[i] = uncorrelated(
                    IntStream.range(0, windows.channels())
                            .mapToObj(c -> minus(second(i, w -> low[w], c), less, 1))
                            .toArray(float[][]::new),
                    flat[i]::get);
        });
        return failing(
                failed,
                Math.max(criteria.correlationShare(), windows.channels() < Prep.DENSE_CHANNELS ? 0.5 : 0),
                "it is flat or correlates under " + Text.number(criteria.correlation()) + " with the others");
    }

    private boolean[] uncorrelated(float[][] signals, IntPredicate isFlat) {
        Epochs one = new Epochs(new float[][][] {signals}, 1, 0);
        double[][] covariance = Covariance.between(one, one);
        double[] scales = IntStream.range(0, signals.length)
                .mapToDouble(c -> covariance[c][c] > 0 ? 1 / Math.sqrt(covariance[c][c]) : 0)
                .toArray();
        boolean[] failed = new boolean[signals.length];
        float[] correlations = new float[signals.length];
        for (int c = 0; c < failed.length; c++) {
            int reached = 0;
            for (int other = 0; other < failed.length; other++) {
                correlations[other] =
                        other == c ? 0 : (float) Math.abs(covariance[c][other] * scales[c] * scales[other]);
                reached += correlations[other] >= criteria.correlation() ? 1 : 0;
            }
            // Most channels reach the threshold with so many others that no quantile is needed.
            boolean doubtful = reached < (1 - CORRELATION_QUANTILE) * failed.length + 2;
            failed[c] = isFlat.test(c)
                    || (doubtful && Quantiles.of(correlations, CORRELATION_QUANTILE) < criteria.correlation());
        }
        return failed;
    }

    /** Among the channels that have a position, if there are enough of them. */
    Map<Integer, String> ransac(List<Optional<Vector3D>> sites, IntPredicate trusted, long seed) {
        int[] placed = IntStream.range(0, sites.size())
                .filter(c -> sites.get(c).isPresent())
                .toArray();
        List<Integer> predictors = IntStream.range(0, placed.length)
                .filter(p -> trusted.test(placed[p]))
                .boxed()
                .toList();
        int size = Ransac.subsetSize(placed.length);
        if (criteria.ransac() <= 0 || placed.length < Prep.DENSE_CHANNELS || predictors.size() <= size) {
            return Map.of();
        }
        Ransac ransac = new Ransac(sites.stream().flatMap(Optional::stream).toList(), predictors, seed);
        boolean[][] failed = new boolean[low.length][sites.size()];
        IdleCores.forEach(low.length, w -> {
            float[][] signals = Arrays.stream(placed)
                    .mapToObj(c -> minus(low[w][c], lowReference[w], step))
                    .toArray(float[][]::new);
            float[][] predicted = ransac.predict(signals);
            for (int p = 0; p < placed.length; p++) {
                failed[w][placed[p]] = cosine(signals[p], predicted[p]) < criteria.ransac();
            }
        });
        return failing(
                failed,
                criteria.ransacShare(),
                "it correlates under " + Text.number(criteria.ransac()) + " with what RANSAC predicts");
    }

    /** The correlation of two high-passed signals, whose means are zero. */
    private static double cosine(float[] a, float[] b) {
        float ab = 0;
        float aa = 0;
        float bb = 0;
        for (int t = 0; t < a.length; t++) {
            ab += a[t] * b[t];
            aa += a[t] * a[t];
            bb += b[t] * b[t];
        }
        return ab / Math.sqrt((double) aa * bb);
    }

    /** The channels that fail in more than a share of the rows. */
    private Map<Integer, String> failing(boolean[][] failed, double most, String how) {
        Map<Integer, String> bad = new TreeMap<>();
        IntStream.range(0, windows.channels()).forEach(c -> {
            double share = (double) Arrays.stream(failed).filter(row -> row[c]).count() / failed.length;
            if (share > most) {
                bad.put(c, how + " for " + Text.percent(share) + " of the time");
            }
        });
        return bad;
    }
}
