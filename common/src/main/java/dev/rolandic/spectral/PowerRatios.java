package dev.rolandic.spectral;

import dev.rolandic.recording.Epochs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The change of the trials' mean power from a baseline. The log of a mean is biased by the number of trials, which in
 * a large cohort would make noise significant, so a jackknife over interleaved groups of trials takes that bias out.
 */
public final class PowerRatios {
    private static final int GROUPS = 5;

    private final List<TrialMeans> groups;

    public PowerRatios(Epochs epochs, Morlet morlet, double[] timesSeconds) {
        int count = Math.min(GROUPS, epochs.count());
        groups = IntStream.range(0, count)
                .mapToObj(first -> TrialMeans.of(
                        epochs.subset(IntStream.iterate(first, e -> e < epochs.count(), e -> e + count)
                                .toArray()),
                        morlet,
                        timesSeconds))
                .toList();
    }

    /** The mean over some frequencies of one channel. Frequencies and times go by their indices. */
    public double decibels(int channel, int[] frequencies, int[] window, int[] baseline) {
        return Arrays.stream(frequencies)
                .mapToDouble(f -> decibels(channel, f, window, baseline))
                .average()
                .orElseThrow();
    }

    private double decibels(int channel, int frequency, int[] window, int[] baseline) {
        double[] during = sums(channel, frequency, window);
        double[] before = sums(channel, frequency, baseline);
        double allDuring = Arrays.stream(during).sum();
        double allBefore = Arrays.stream(before).sum();
        double trials = groups.stream().mapToInt(TrialMeans::trials).sum();
        double whole = Math.log10(allDuring / allBefore);
        double bias = 0;
        for (int g = 0; groups.size() > 1 && g < groups.size(); g++) {
            // The weights are those for groups of unequal size (Busing, Meijer and van der Leeden 1999).
            bias += (1 - groups.get(g).trials() / trials)
                    * (Math.log10((allDuring - during[g]) / (allBefore - before[g])) - whole);
        }
        return 10 * (whole - bias);
    }

    /** Each group's mean power over some times, summed over its trials. */
    private double[] sums(int channel, int frequency, int[] times) {
        return groups.stream()
                .mapToDouble(group -> group.trials()
                        * Arrays.stream(times)
                                .mapToDouble(t -> group.power()[channel][frequency][t])
                                .average()
                                .orElseThrow())
                .toArray();
    }
}
