package dev.rolandic.spectral;

import dev.rolandic.Range;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Power spectral density in dB, on a rising frequency axis. */
public record Spectrum(double[] frequenciesHz, double[] decibels) {
    private static final int REFITS = 3;

    /** The highest local maximum in a band, measured from the background. */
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

    private double[] fitLine(int[] kept) {
        SimpleRegression line = new SimpleRegression();
        Arrays.stream(kept).forEach(f -> line.addData(Math.log(frequenciesHz[f]), decibels[f]));
        return Arrays.stream(frequenciesHz)
                .map(hz -> line.predict(Math.log(hz)))
                .toArray();
    }

    /** Empty if the height above the background has no local maximum in the band, as on the flank of another peak. */
    public Optional<Peak> peak(Range bandHz) {
        double[] heights = decibels.clone();
        Matrices.addScaled(heights, -1, background());
        return Arrays.stream(bandHz.indices(frequenciesHz))
                .filter(f ->
                        f > 0 && f < heights.length - 1 && heights[f] >= heights[f - 1] && heights[f] >= heights[f + 1])
                .mapToObj(f -> new Peak(frequenciesHz[f], heights[f]))
                .max(Comparator.comparingDouble(Peak::heightDb));
    }
}
