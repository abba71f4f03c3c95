package dev.rolandic.clean;

import dev.rolandic.recording.Epochs;
import dev.rolandic.spectral.Welch;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Measures mains hum as the height of its peak over the spectrum on both sides of it. */
public final class LineNoise {
    /** A lower peak is within what a short recording shows by chance. */
    public static final double EVIDENT_DB = 3;

    /** The same for the highest of all channels. */
    private static final double STRONG_DB = 10;

    private static final double WINDOW_SECONDS = 1;
    private static final double[] FLANKS_HZ = {-5, -4, -3, 3, 4, 5};

    private LineNoise() {}

    /** Whether the peak lies clear of the Nyquist frequency. Flanks that do not are left out. */
    public static boolean isMeasurable(double lineHz, double rateHz) {
        return lineHz + 1 <= rateHz / 2;
    }

    /** The density at the mains frequency against that 3 to 5 Hz away, in each channel that has a signal. */
    private static double[] peaksDb(Epochs windows, double lineHz) {
        double[] frequenciesHz = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(FLANKS_HZ))
                .map(offset -> lineHz + offset)
                .filter(hz -> isMeasurable(hz, windows.samplingRateHz()))
                .toArray();
        double[][] density = new Welch(frequenciesHz, WINDOW_SECONDS, windows.samplingRateHz()).density(windows.data());
        return Arrays.stream(density)
                .mapToDouble(own -> 10 * Math.log10(own[0] / Descriptive.mean(Arrays.copyOfRange(own, 1, own.length))))
                .filter(Double::isFinite)
                .toArray();
    }

    /** The height of a measurable peak in the median channel; NaN without a signal. */
    public static double peakDb(Epochs windows, double lineHz) {
        return Descriptive.median(peaksDb(windows, lineHz));
    }

    /** Whether a measurable peak is evident in the median channel, or strong in any. */
    public static boolean isEvident(Epochs windows, double lineHz) {
        return excessDb(windows, lineHz) > 0;
    }

    private static double excessDb(Epochs windows, double lineHz) {
        double[] peaks = peaksDb(windows, lineHz);
        return Math.max(
                Descriptive.median(peaks) - EVIDENT_DB,
                Arrays.stream(peaks).max().orElse(0) - STRONG_DB);
    }

    /** 50 or 60 Hz, whichever has the more evident peak; empty if neither has one. */
    public static OptionalDouble detect(Epochs windows) {
        OptionalDouble found = OptionalDouble.empty();
        double highest = 0;
        for (double lineHz : new double[] {50, 60}) {
            double excess = isMeasurable(lineHz, windows.samplingRateHz()) ? excessDb(windows, lineHz) : 0;
            if (excess > highest) {
                highest = excess;
                found = OptionalDouble.of(lineHz);
            }
        }
        return found;
    }
}
