package dev.rolandic.artefact;

import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The shape of a component's time course, with each epoch taken from its own mean.
 *
 * @param kurtosis the excess over a Gaussian's
 * @param beatSeconds the median interval between its spikes; NaN with too few
 * @param regularity the share of the intervals that lie near that median
 * @param coverage its spikes, as a share of those that an unbroken beat of that interval would give
 * @param spikeSeconds the median time for which a spike stays above half the height that makes it one
 */
record CourseFeatures(
        double variance, double kurtosis, double beatSeconds, double regularity, double coverage, double spikeSeconds) {
    /** R waves fill about a twentieth of the time, so those of a clean source reach some 4 deviations. */
    private static final double SPIKE_DEVIATIONS = 2.5;

    /** No second beat follows so soon, and the T wave falls inside it. */
    private static final double REFRACTORY_SECONDS = 0.33;

    /** Breathing varies a heart's interval by less than this share. */
    private static final double NEAR = 0.2;

    private static final int FEWEST_INTERVALS = 20;

    /** For a course of [epoch][sample]. */
    static CourseFeatures of(float[][] course, double rateHz) {
        double[][] centred = Arrays.stream(course)
                .map(epoch -> Descriptive.centred(Matrices.toDoubles(epoch)))
                .toArray(double[][]::new);
        double count = (double) course.length * course[0].length;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (double[] epoch : centred) {
            for (double value : epoch) {
                double square = value * value;
                second += square;
                third += square * value;
                fourth += square * square;
            }
        }
        double deviation = Math.sqrt(second / count);
        double threshold = Math.copySign(SPIKE_DEVIATIONS * deviation, third);
        List<int[]> spikes = Arrays.stream(centred)
                .map(epoch -> spikes(epoch, threshold, REFRACTORY_SECONDS * rateHz))
                .toList();
        double[] intervals = spikes.stream()
                .flatMapToDouble(at -> IntStream.range(1, at.length).mapToDouble(i -> at[i] - at[i - 1]))
                .toArray();
        double beat = intervals.length < FEWEST_INTERVALS ? Double.NaN : Descriptive.median(intervals);
        return new CourseFeatures(
                second / count,
                count * fourth / (second * second) - 3,
                beat / rateHz,
                Arrays.stream(intervals)
                        .map(interval -> Math.abs(interval - beat) <= NEAR * beat ? 1 : 0)
                        .average()
                        .orElse(0),
                spikes.stream().mapToInt(at -> at.length).sum() * beat / count,
                Double.isNaN(beat)
                        ? Double.NaN
                        : Descriptive.median(IntStream.range(0, centred.length)
                                        .boxed()
                                        .flatMapToDouble(e -> Arrays.stream(spikes.get(e))
                                                .mapToDouble(at -> width(centred[e], at, threshold / 2)))
                                        .toArray())
                                / rateHz);
    }

    /** How many samples in a row lie beyond the level, around one that does. */
    private static int width(double[] epoch, int at, double level) {
        int first = at;
        int last = at;
        while (first > 0 && epoch[first - 1] / level > 1) {
            first--;
        }
        while (last < epoch.length - 1 && epoch[last + 1] / level > 1) {
            last++;
        }
        return last - first + 1;
    }

    /** The samples at which the epoch passes the threshold, away from zero. */
    private static int[] spikes(double[] epoch, double threshold, double refractorySamples) {
        IntStream.Builder spikes = IntStream.builder();
        double last = Double.NEGATIVE_INFINITY;
        for (int t = 1; t < epoch.length; t++) {
            if (epoch[t] / threshold > 1 && epoch[t - 1] / threshold <= 1 && t - last > refractorySamples) {
                spikes.add(t);
                last = t;
            }
        }
        return spikes.build().toArray();
    }
}
