package dev.rolandic.erp;

import dev.rolandic.Range;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.MaxT;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/**
 * Whether the components of a group ICA have peaks across people, by the largest t over all components, all searched
 * times and both polarities (Nichols and Holmes 2002).
 *
 * <p>A peak must differ from zero, and from the mean of its flanks, one window's length before and after it. Its p is
 * the larger of the two. ICA spreads a slow wave over many components, whose activations differ from zero reliably
 * and owe their peaks to noise.
 *
 * <p>The components are fitted on the data that are tested, and need not be fitted again for each flip: Infomax has
 * an even likelihood, so a person's averages give the same weights with either sign, but for their small share in
 * the channels' means. That would not hold for weights that were learnt from the grand average.
 */
public final class ActivationSignificance {
    /** Activations are averaged this far to each side of a sample, since latencies differ between people. */
    public static final double SMOOTHING_SECONDS = 0.01;

    /** A sample of a searched window. */
    private record Place(Range windowSeconds, int sample) {}

    private final List<Place> places;
    /** [component][polarity][place], laid end to end. */
    private final double[] p;

    /**
     * Tests every sample of every window.
     *
     * @param activations each person's [component][sample]
     */
    ActivationSignificance(
            List<double[][]> activations, double[] times, List<Range> windowsSeconds, int permutations, long seed) {
        places = windowsSeconds.stream()
                .distinct()
                .flatMap(window -> Arrays.stream(window.indices(times)).mapToObj(t -> new Place(window, t)))
                .toList();
        double step = times.length > 1 ? times[1] - times[0] : 1;
        int reach = (int) (SMOOTHING_SECONDS / step + 1e-6);
        MaxT test = new MaxT(activations.size(), permutations, seed);
        double[] heights = test.scores(columns(activations, (course, place) -> around(course, place.sample, reach)))
                .p();
        double[] prominences = test.scores(columns(activations, (course, place) -> {
                    int flank = Math.max(1, (int) Math.round(place.windowSeconds.length() / step));
                    return around(course, place.sample, reach)
                            - (around(course, place.sample - flank, reach)
                                            + around(course, place.sample + flank, reach))
                                    / 2;
                }))
                .p();
        p = new double[heights.length];
        Arrays.setAll(p, i -> Math.max(heights[i], prominences[i]));
    }

    private double[][] columns(List<double[][]> activations, ToDoubleBiFunction<double[], Place> measure) {
        return activations.stream()
                .map(person -> Arrays.stream(person)
                        .map(course -> places.stream()
                                .mapToDouble(place -> measure.applyAsDouble(course, place))
                                .toArray())
                        .flatMap(values -> Stream.of(Matrices.scaled(values, -1), values))
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The mean around a sample. Beyond the epoch, its first or last value stands in. */
    private static double around(double[] course, int sample, int reach) {
        double sum = 0;
        for (int t = sample - reach; t <= sample + reach; t++) {
            sum += course[Math.max(0, Math.min(course.length - 1, t))];
        }
        return sum / (2 * reach + 1);
    }

    /** The family-wise p of a peak with a polarity of −1 or 1. */
    double p(int component, int polarity, Range windowSeconds, int sample) {
        int at = places.indexOf(new Place(windowSeconds, sample));
        if (at < 0) {
            throw new IllegalArgumentException("Sample " + sample + " of " + windowSeconds + " was not tested");
        }
        return p[(2 * component + (polarity < 0 ? 0 : 1)) * places.size() + at];
    }

    /** The p of a perfectly clear peak. With both polarities tested, the flip of everyone ties with it. */
    public static double smallestP(int people, int permutations) {
        return Math.max(Math.pow(2, 1 - people), 1.0 / (permutations + 1));
    }
}
