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

    /** The lowest of a pair's wavelengths, for values of [channel][sample]. */
    public static double snr(double[][] values) {
        return Arrays.stream(values)
                .mapToDouble(channel -> Descriptive.mean(channel) / Descriptive.standardDeviation(channel))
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
        for (double[] channel : values) {
            double mean = Descriptive.mean(channel);
            if (!Double.isFinite(mean)) {
                return Optional.of("not finite");
            }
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
