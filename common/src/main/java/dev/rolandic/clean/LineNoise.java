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

    private static final double WINDOW_SECONDS = 1;
    private static final double[] FLANKS_HZ = {-5, -4, -3, 3, 4, 5};

    private LineNoise() {}

    /** Whether the peak and its flanks lie below the Nyquist frequency. */
    public static boolean isMeasurable(double lineHz, double rateHz) {
        return lineHz + FLANKS_HZ[FLANKS_HZ.length - 1] < rateHz / 2;
    }

    /** The median over channels of the density at the mains frequency against that 3 to 5 Hz away; NaN without a signal. */
    public static double peakDb(Epochs windows, double lineHz) {
        double[] frequenciesHz = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(FLANKS_HZ))
                .map(offset -> lineHz + offset)
                .toArray();
        double[][] density = new Welch(frequenciesHz, WINDOW_SECONDS, windows.samplingRateHz()).density(windows.data());
        return Descriptive.median(Arrays.stream(density)
                .mapToDouble(own -> 10 * Math.log10(own[0] / Descriptive.mean(Arrays.copyOfRange(own, 1, own.length))))
                .filter(Double::isFinite)
                .toArray());
    }

    /** 50 or 60 Hz, whichever has the higher peak; empty if neither has an evident one. */
    public static OptionalDouble detect(Epochs windows) {
        OptionalDouble found = OptionalDouble.empty();
        double highest = EVIDENT_DB;
        for (double lineHz : new double[] {50, 60}) {
            double peak = isMeasurable(lineHz, windows.samplingRateHz()) ? peakDb(windows, lineHz) : 0;
            if (peak > highest) {
                highest = peak;
                found = OptionalDouble.of(lineHz);
            }
        }
        return found;
    }
}
