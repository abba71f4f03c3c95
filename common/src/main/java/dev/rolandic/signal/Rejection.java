package dev.rolandic.signal;

import dev.rolandic.Text;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** Drops an epoch in which any channel exceeds a limit, either from zero or from its lowest to its highest value. */
public record Rejection(double limitMicrovolts, boolean peakToPeak) implements Serializable {

    /** What is compared with the limit. */
    public double size(float[] signal) {
        float low = signal[0];
        float high = low;
        for (float value : signal) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        return peakToPeak ? high - low : Math.max(high, -low);
    }

    /** Why the epoch is dropped, naming the worst of the given channels; empty if it stays. */
    public Optional<String> reason(float[][] epoch, int[] channels, List<String> names) {
        double worst = 0;
        int culprit = 0;
        for (int c : channels) {
            double size = size(epoch[c]);
            if (size > worst) {
                worst = size;
                culprit = c;
            }
        }
        return worst > limitMicrovolts
                ? Optional.of(Text.fixed(worst, 0) + " µV" + (peakToPeak ? " peak to peak" : "") + " at "
                        + names.get(culprit))
                : Optional.empty();
    }
}
