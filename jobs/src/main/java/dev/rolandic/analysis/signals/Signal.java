package dev.rolandic.analysis.signals;

import dev.rolandic.ica.Ica;
import dev.rolandic.recording.Epochs;
import java.util.Arrays;

/**
 * One session's part of a time series that every person has under one name.
 *
 * @param epochs in the order of the kept trials, with one or more parts whose power is averaged
 * @param signed whether its sign means the same in everyone, as that of a component or a beamformer does not
 * @param note what it is made of in this session, where that can differ; or empty
 */
public record Signal(String name, String unit, Epochs epochs, boolean signed, String note) {

    /** As one time series: the mean of channels, or the strongest of components. */
    public Epochs series() {
        if (epochs.channels() == 1 || !signed) {
            return epochs.pick(new int[] {0});
        }
        double[][] weights = new double[1][epochs.channels()];
        Arrays.fill(weights[0], 1.0 / epochs.channels());
        return Ica.activations(weights, epochs);
    }
}
