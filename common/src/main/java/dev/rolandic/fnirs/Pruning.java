package dev.rolandic.fnirs;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Which source-detector pairs are kept, as in Homer's hmrR_PruneChannels.
 *
 * @param snr the least mean intensity over its standard deviation
 * @param intensity the range of the mean, in the device's own unit
 */
public record Pruning(double snr, Range intensity, Range separationMm, List<String> listed) implements Serializable {

    /** The largest share of a channel's samples that may be missing. */
    private static final double MOST_MISSING = 0.1;

    private static double[] measured(double[] channel) {
        return Arrays.stream(channel).filter(Double::isFinite).toArray();
    }

    /** The lowest of a pair's wavelengths, for values of [channel][sample]. Missing samples do not count. */
    public static double snr(double[][] values) {
        return Arrays.stream(values)
                .map(Pruning::measured)
                .mapToDouble(channel -> channel.length < 2
                        ? Double.NaN
                        : Descriptive.mean(channel) / Descriptive.standardDeviation(channel))
                .min()
                .orElseThrow();
    }

    /** Why a pair whose optodes are taken to lie so far apart is dropped; empty if it is kept. */
    public Optional<String> reason(Pair pair, double apartMm, double[][] values) {
        if (listed.stream().anyMatch(pair.name()::equalsIgnoreCase)) {
            return Optional.of("listed in the study file");
        }
        if (pair.optics().stream()
                        .map(optics -> optics.quantity() + " " + optics.wavelengthNm())
                        .distinct()
                        .count()
                < Math.max(2, values.length)) {
            return Optional.of("it has not one channel each of two wavelengths, or of HbO and HbR");
        }
        if (Double.isFinite(apartMm) && !separationMm.contains(apartMm)) {
            return Optional.of("its optodes are " + Text.fixed(apartMm, 1) + " mm apart");
        }
        for (double[] stored : values) {
            double[] channel = measured(stored);
            int missing = stored.length - channel.length;
            if (channel.length == 0) {
                return Optional.of("not finite");
            }
            if (missing > MOST_MISSING * stored.length) {
                return Optional.of(missing + " of its " + stored.length + " samples are not finite, which is more than "
                        + Text.percent(MOST_MISSING));
            }
            double mean = Descriptive.mean(channel);
            if (Arrays.stream(channel).allMatch(value -> value == channel[0])) {
                return Optional.of("flat");
            }
            if (pair.isIntensity() && Arrays.stream(channel).anyMatch(value -> value == 0)) {
                return Optional.of("its intensity reaches zero");
            }
            if (pair.isIntensity() && !intensity.contains(mean)) {
                return Optional.of("mean intensity " + Text.number(mean, 3));
            }
        }
        return pair.isIntensity() && snr(values) < snr
                ? Optional.of("signal-to-noise ratio " + Text.number(snr(values), 2))
                : Optional.empty();
    }
}
