package dev.rolandic.clean;

import dev.rolandic.recording.Epochs;
import dev.rolandic.signal.Rejection;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The peak-to-peak limit whose average best matches the median of held-out epochs (Jas et al. 2017). Every epoch's size
 * is tried, since a running sum over the epochs in order of size gives each candidate's average.
 */
public final class RejectionThreshold {
    public static final int FOLDS = 5;

    private RejectionThreshold() {}

    /** For at least {@link #FOLDS} finite epochs in order of time. Each is measured from its mean before the event. */
    public static double learn(Epochs epochs) {
        int baseline = epochs.eventSample() > 0 ? epochs.eventSample() : epochs.samples();
        double[] sizes = Arrays.stream(epochs.data())
                .mapToDouble(RejectionThreshold::size)
                .toArray();
        int[] bySize = IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(e -> sizes[e]))
                .mapToInt(e -> e)
                .toArray();
        float[][] flat = Arrays.stream(epochs.data())
                .map(epoch -> flatten(epoch, baseline))
                .toArray(float[][]::new);
        double[] errors = new double[sizes.length];
        for (int fold = 0, from = 0; fold < FOLDS; fold++) {
            int to = from + sizes.length / FOLDS + (fold < sizes.length % FOLDS ? 1 : 0);
            addErrors(flat, bySize, from, to, errors);
            from = to;
        }
        int best = sizes.length - 1;
        for (int rank = best - 1; rank >= 0; rank--) {
            // A limit keeps every epoch of its size, so only the last of equal ones is a candidate.
            boolean candidate = sizes[bySize[rank]] < sizes[bySize[rank + 1]];
            best = candidate && errors[rank] < errors[best] ? rank : best;
        }
        return sizes[bySize[best]];
    }

    /** Adds each candidate's RMS error in the fold that holds out the epochs from one index up to another. */
    private static void addErrors(float[][] flat, int[] bySize, int from, int to, double[] errors) {
        float[] median = new Medians(to - from).of(Arrays.copyOfRange(flat, from, to));
        double[] deviations = new double[median.length];
        int kept = 0;
        double error = Double.POSITIVE_INFINITY;
        for (int rank = 0; rank < bySize.length; rank++) {
            if (bySize[rank] < from || bySize[rank] >= to) {
                float[] epoch = flat[bySize[rank]];
                for (int i = 0; i < deviations.length; i++) {
                    deviations[i] += epoch[i] - median[i];
                }
                error = Descriptive.rootMeanSquare(deviations) / ++kept;
            }
            errors[rank] += error;
        }
    }

    private static float[] flatten(float[][] epoch, int baseline) {
        float[] flat = new float[epoch.length * epoch[0].length];
        for (int c = 0; c < epoch.length; c++) {
            float level = (float) Descriptive.mean(Arrays.copyOf(epoch[c], baseline));
            for (int t = 0; t < epoch[c].length; t++) {
                flat[c * epoch[c].length + t] = epoch[c][t] - level;
            }
        }
        return flat;
    }

    /** The largest peak-to-peak amplitude of any channel. */
    private static double size(float[][] epoch) {
        return Arrays.stream(epoch)
                .mapToDouble(new Rejection(0, true)::size)
                .max()
                .orElseThrow();
    }
}
