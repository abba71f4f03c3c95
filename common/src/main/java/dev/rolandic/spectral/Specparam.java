package dev.rolandic.spectral;

import dev.rolandic.Range;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A spectrum as an aperiodic power law and Gaussian peaks, in log₁₀ power (Donoghue et al. 2020).
 *
 * @param offset the aperiodic log₁₀ power at 1 Hz
 * @param peaks by rising frequency
 */
public record Specparam(double offset, double exponent, List<Peak> peaks, double rSquared) {
    private static final double FWHM_PER_SD = 2 * Math.sqrt(2 * Math.log(2));
    private static final double OVERLAP_SDS = 0.75;

    /** One Gaussian. Its height is in log₁₀ power. */
    public record Peak(double centreHz, double height, double deviationHz) {
        double at(double hz) {
            double distance = (hz - centreHz) / deviationHz;
            return height * Math.exp(-0.5 * distance * distance);
        }
    }

    /**
     * What counts as a peak.
     *
     * @param widthHz of twice the standard deviation
     * @param deviations how many standard deviations of what remains a peak must exceed
     */
    public record Limits(Range widthHz, int mostPeaks, double leastHeight, double deviations) implements Serializable {}

    /** For evenly spaced frequencies and a positive density. */
    public static Specparam fit(double[] frequenciesHz, double[] density, Limits limits) {
        double[] logs = Arrays.stream(density).map(Math::log10).toArray();
        int[] all = IntStream.range(0, logs.length).toArray();
        Specparam rough = line(frequenciesHz, logs, all, List.of());
        int[] under = Arrays.stream(all)
                .filter(f -> logs[f] <= rough.aperiodic(frequenciesHz[f]))
                .toArray();
        Specparam robust = under.length < 2 ? rough : line(frequenciesHz, logs, under, List.of());
        double[] flat = Arrays.stream(all)
                .mapToDouble(f -> logs[f] - robust.aperiodic(frequenciesHz[f]))
                .toArray();
        List<Peak> peaks = PeakFit.refine(
                frequenciesHz,
                flat,
                distinct(guess(frequenciesHz, flat.clone(), limits), frequenciesHz),
                limits.widthHz);
        double[] withoutPeaks = Arrays.stream(all)
                .mapToDouble(f -> logs[f] - PeakFit.sum(peaks, frequenciesHz[f]))
                .toArray();
        Specparam whole = line(frequenciesHz, withoutPeaks, all, peaks);
        double r = Descriptive.correlation(
                logs, Arrays.stream(frequenciesHz).map(whole::model).toArray());
        return new Specparam(whole.offset, whole.exponent, peaks, r * r);
    }

    private static Specparam line(double[] frequenciesHz, double[] logs, int[] points, List<Peak> peaks) {
        SimpleRegression line = new SimpleRegression();
        Arrays.stream(points).forEach(f -> line.addData(Math.log10(frequenciesHz[f]), logs[f]));
        return new Specparam(line.getIntercept(), -line.getSlope(), peaks, Double.NaN);
    }

    /** Takes the highest point for a peak and subtracts it, until none stands out. */
    private static List<Peak> guess(double[] frequenciesHz, double[] rest, Limits limits) {
        List<Peak> peaks = new ArrayList<>();
        while (peaks.size() < limits.mostPeaks) {
            int top = Descriptive.largest(rest);
            double height = rest[top];
            if (height
                    <= Math.max(
                            limits.leastHeight,
                            limits.deviations * Descriptive.rootMeanSquare(Descriptive.centred(rest)))) {
                break;
            }
            double halfWidthHz = IntStream.range(1, rest.length)
                    .filter(f -> f != top && rest[f] <= height / 2)
                    .mapToDouble(f -> Math.abs(frequenciesHz[f] - frequenciesHz[top]))
                    .min()
                    .orElse(0);
            double widthHz = 4 * halfWidthHz / FWHM_PER_SD;
            // As in the specparam package, a guess outside the limits starts from the narrowest.
            Peak peak = new Peak(
                    frequenciesHz[top],
                    height,
                    (limits.widthHz.contains(widthHz) ? widthHz : limits.widthHz.from()) / 2);
            peaks.add(peak);
            Arrays.setAll(rest, f -> rest[f] - peak.at(frequenciesHz[f]));
        }
        return peaks;
    }

    /** Without those at an edge, and without the lower of two neighbours that overlap. */
    private static List<Peak> distinct(List<Peak> guesses, double[] frequenciesHz) {
        List<Peak> inside = guesses.stream()
                .filter(peak -> Math.min(
                                peak.centreHz - frequenciesHz[0],
                                frequenciesHz[frequenciesHz.length - 1] - peak.centreHz)
                        > peak.deviationHz)
                .sorted(Comparator.comparingDouble(Peak::centreHz))
                .toList();
        List<Peak> kept = new ArrayList<>(inside);
        for (int p = 1; p < inside.size(); p++) {
            Peak lower = inside.get(p - 1);
            Peak upper = inside.get(p);
            if (upper.centreHz - lower.centreHz < OVERLAP_SDS * (lower.deviationHz + upper.deviationHz)) {
                kept.remove(lower.height <= upper.height ? lower : upper);
            }
        }
        return kept;
    }

    /** The background's log₁₀ power. */
    public double aperiodic(double hz) {
        return offset - exponent * Math.log10(hz);
    }

    /** That of the background with the peaks. */
    public double model(double hz) {
        return aperiodic(hz) + PeakFit.sum(peaks, hz);
    }

    /** The peak centred in a band at which the whole model stands highest over the background. */
    public Optional<Peak> tallestIn(Range bandHz) {
        return peaks.stream()
                .filter(peak -> bandHz.contains(peak.centreHz))
                .max(Comparator.comparingDouble(peak -> PeakFit.sum(peaks, peak.centreHz)));
    }
}
