package dev.rolandic.statistics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One person's changes from each condition's own baseline, and how those baselines differ.
 *
 * @param own [condition][cell]
 * @param baselines how far each condition's baseline lies above the shared one, as [condition][cell], or with one cell for all
 */
public record BaselineChanges(double[][] own, double[][] baselines) implements Serializable {
    /**
     * What an effect is a contrast of. A difference between blocks, such as drying gel makes, would look like a response
     * if it were measured from the shared baseline, so only conditions are compared from that.
     */
    public double[][] of(Effect effect) {
        return !effect.kind().comparesConditions()
                ? own
                : IntStream.range(0, own.length)
                        .mapToObj(c -> IntStream.range(0, own[c].length)
                                .mapToDouble(i -> own[c][i] + baselines[c][i % baselines[c].length])
                                .toArray())
                        .toArray(double[][]::new);
    }

    boolean sharesBaseline() {
        return Arrays.stream(baselines).flatMapToDouble(Arrays::stream).anyMatch(decibels -> decibels != 0);
    }
}
