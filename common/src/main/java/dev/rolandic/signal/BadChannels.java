package dev.rolandic.signal;

import dev.rolandic.Text;
import dev.rolandic.kernel.Block;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Epochs;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Finds EEG channels that carry no usable signal. Each measure is a median over epochs, so brief artefacts pass. */
public final class BadChannels {
    private static final int NEIGHBOURS = 6;

    /** A median over more epochs than this, evenly spread, would hardly change. */
    private static final int MAX_EPOCHS = 100;

    /** With fewer channels than this, the others say too little about what is normal. */
    public static final int MIN_CHANNELS = 8;

    /** Amplitudes differ over a healthy head, so their spread in natural logarithms counts as at least this. */
    private static final double MIN_SPREAD = 0.3;

    /**
     * The thresholds.
     *
     * @param flatMicrovolts the standard deviation under which a channel is flat
     * @param deviation how many robust deviations a channel's log amplitude may lie above the others'
     * @param correlation the least that a channel must correlate with its best neighbour
     */
    public record Criteria(double flatMicrovolts, double deviation, double correlation) implements Serializable {}

    /**
     * What was found.
     *
     * @param reasons why each bad channel is bad, by index
     * @param typicalMicrovolts the standard deviation of the median channel that has any signal
     */
    public record Findings(Map<Integer, String> reasons, double typicalMicrovolts) {}

    private BadChannels() {}

    /**
     * Examines every channel of the epochs.
     *
     * @param sites each channel's place on the unit sphere, where it is known
     */
    public static Findings find(Epochs epochs, List<Optional<Vector3D>> sites, Criteria criteria) {
        Map<Integer, String> bad = new TreeMap<>();
        int every = 1 + (epochs.count() - 1) / MAX_EPOCHS;
        float[][] covariances = IntStream.range(0, epochs.count())
                .filter(e -> e % every == 0)
                .mapToObj(e -> epochs.data()[e])
                .map(BadChannels::covariance)
                .toArray(float[][]::new);
        int width = Kernel.paddedColumns(epochs.channels());
        double[][] deviations = IntStream.range(0, epochs.channels())
                .mapToObj(c -> Arrays.stream(covariances)
                        .mapToDouble(matrix -> Math.sqrt(matrix[c * width + c] / epochs.samples()))
                        .toArray())
                .toArray(double[][]::new);
        double[] amplitudes =
                Arrays.stream(deviations).mapToDouble(BadChannels::finiteMedian).toArray();
        for (int c = 0; c < amplitudes.length; c++) {
            if (2 * Arrays.stream(deviations[c]).filter(Double::isFinite).count() < covariances.length) {
                bad.put(c, "not finite in most epochs");
            } else if (amplitudes[c] <= criteria.flatMicrovolts) {
                bad.put(c, "flat");
            }
        }
        int[] live = IntStream.range(0, amplitudes.length)
                .filter(c -> !bad.containsKey(c))
                .toArray();
        Findings findings = new Findings(
                bad,
                Descriptive.median(Arrays.stream(amplitudes).filter(a -> a > 0).toArray()));
        if (live.length < MIN_CHANNELS) {
            return findings;
        }
        double[] logs =
                Arrays.stream(live).mapToDouble(c -> Math.log(amplitudes[c])).toArray();
        double typical = Descriptive.median(logs);
        double spread = Math.max(MIN_SPREAD, Descriptive.robustDeviation(logs));
        for (int c : live) {
            double excess = Math.log(amplitudes[c]) - typical;
            if (excess > criteria.deviation * spread) {
                bad.put(c, "amplitude " + Text.number(Math.exp(excess), 2) + " times that of the median channel");
                continue;
            }
            double correlation = bestCorrelation(covariances, width, c, neighbours(c, live, sites));
            if (correlation < criteria.correlation) {
                bad.put(c, "correlates at " + Text.fixed(correlation, 2) + " with its best neighbour");
            }
        }
        return findings;
    }

    /** One channel's standard deviation in one epoch. */
    public static double deviation(float[] signal) {
        double mean = Descriptive.mean(signal);
        double squares = 0;
        for (float value : signal) {
            squares += (value - mean) * (value - mean);
        }
        return Math.sqrt(squares / signal.length);
    }

    /** The sums of products of one epoch's centred channels, as a padded matrix. */
    private static float[] covariance(float[][] epoch) {
        int width = Kernel.paddedColumns(epoch.length);
        float[] packed = Block.interleave(epoch, width);
        float[] means = Arrays.copyOf(
                Matrices.toFloats(
                        Arrays.stream(epoch).mapToDouble(Descriptive::mean).toArray()),
                width);
        for (int at = 0; at < packed.length; at += width) {
            for (int c = 0; c < width; c++) {
                packed[at + c] -= means[c];
            }
        }
        float[] products = new float[width * width];
        for (int from = 0; from < epoch[0].length; from += Kernel.SCORE_ROWS) {
            Block samples = Block.rows(packed, from, width);
            Kernel.best()
                    .multiplyAdd(
                            samples.transposed(),
                            samples,
                            Block.rows(products, 0, width),
                            width,
                            Math.min(Kernel.SCORE_ROWS, epoch[0].length - from),
                            width);
        }
        return products;
    }

    /** The nearest channels, or all others for a channel whose place is unknown. */
    private static int[] neighbours(int channel, int[] live, List<Optional<Vector3D>> sites) {
        IntStream others = Arrays.stream(live).filter(c -> c != channel);
        if (sites.get(channel).isEmpty()) {
            return others.toArray();
        }
        Vector3D here = sites.get(channel).orElseThrow();
        return others.boxed()
                .sorted(Comparator.comparingDouble(
                        c -> sites.get(c).map(here::distance).orElse(Double.MAX_VALUE)))
                .limit(NEIGHBOURS)
                .mapToInt(c -> c)
                .toArray();
    }

    private static double bestCorrelation(float[][] covariances, int width, int channel, int[] neighbours) {
        double[] best = new double[covariances.length];
        for (int e = 0; e < best.length; e++) {
            float[] matrix = covariances[e];
            best[e] = Double.NaN;
            for (int other : neighbours) {
                double r = Math.abs(matrix[channel * width + other])
                        / Math.sqrt((double) matrix[channel * width + channel] * matrix[other * width + other]);
                best[e] = Double.isNaN(best[e]) || r > best[e] ? r : best[e];
            }
        }
        return finiteMedian(best);
    }

    private static double finiteMedian(double[] values) {
        return Descriptive.median(Arrays.stream(values).filter(Double::isFinite).toArray());
    }
}
