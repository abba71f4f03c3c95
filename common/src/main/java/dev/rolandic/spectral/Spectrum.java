package dev.rolandic.spectral;

import dev.rolandic.Range;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;

/** Power spectral density in dB, on a rising frequency axis. */
public record Spectrum(double[] frequenciesHz, double[] decibels) {
    private static final int REFITS = 3;

    /** The greatest height above the background in a band. */
    public record Peak(double frequencyHz, double heightDb) {}

    /**
     * The 1/f background: a straight line on log-log axes. Peaks would lift it, so it is fitted again without the
     * frequencies that lie above it by more than the typical scatter below it.
     */
    public double[] background() {
        int[] kept = IntStream.range(0, decibels.length).toArray();
        double[] line = fitLine(kept);
        for (int i = 0; i < REFITS; i++) {
            double[] excess = decibels.clone();
            Matrices.addScaled(excess, -1, line);
            double scatter =
                    -Descriptive.median(Arrays.stream(excess).filter(e -> e < 0).toArray());
            kept = IntStream.range(0, excess.length)
                    .filter(f -> excess[f] <= scatter)
                    .toArray();
            if (kept.length < 3) {
                break;
            }
            line = fitLine(kept);
        }
        return line;
    }

    /** Weights of 1/f give each octave the same say, where evenly spaced frequencies would let the highest decide. */
    private double[] fitLine(int[] kept) {
        double[] weights =
                Arrays.stream(kept).mapToDouble(f -> 1 / frequenciesHz[f]).toArray();
        ToDoubleFunction<IntToDoubleFunction> mean = value ->
                new Mean().evaluate(Arrays.stream(kept).mapToDouble(value).toArray(), weights);
        double centre = mean.applyAsDouble(f -> Math.log(frequenciesHz[f]));
        double[] x =
                Arrays.stream(frequenciesHz).map(hz -> Math.log(hz) - centre).toArray();
        double level = mean.applyAsDouble(f -> decibels[f]);
        double slope = mean.applyAsDouble(f -> x[f] * decibels[f]) / mean.applyAsDouble(f -> x[f] * x[f]);
        return Arrays.stream(x).map(distance -> level + slope * distance).toArray();
    }

    /** The peak of a band that holds at least one of the frequencies. */
    public Peak peak(Range bandHz) {
        double[] background = background();
        return Arrays.stream(bandHz.indices(frequenciesHz))
                .mapToObj(f -> new Peak(frequenciesHz[f], decibels[f] - background[f]))
                .max(Comparator.comparingDouble(Peak::heightDb))
                .orElseThrow();
    }
}
