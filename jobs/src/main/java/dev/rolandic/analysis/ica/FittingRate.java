package dev.rolandic.analysis.ica;

import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Study;
import dev.rolandic.recording.Epochs;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The rate at which ICA takes samples from the epochs. ICA ignores their order, so picking some needs no filter against
 * aliasing, and those of an oversampled band add time but little information.
 *
 * @param hz unset for every sample
 */
public record FittingRate(OptionalSetting<Double> hz) implements Serializable {
    /** Twice the low-pass edge, and a third more for the filter's transition. */
    private static final double TIMES_THE_EDGE = 8.0 / 3;

    /** The fewest samples per squared component at which thinning has been seen to lose nothing. */
    static final int FEWEST_PER_WEIGHT = 7;

    public static FittingRate of(Study study) {
        double auto = TIMES_THE_EDGE * Cleaning.of(study).passbandHz().to();
        return new FittingRate(study.settings()
                .get(
                        "ica.rate",
                        Values.unless("full", "", Values.or("auto", auto, Values.quantity(Unit.HERTZ, 10, 1e5)))));
    }

    /** Evenly spread samples of each epoch, and never too few for so many components. */
    Epochs thin(Epochs epochs, int components) {
        int all = epochs.samples();
        double kept = Math.ceil(Math.max(
                all * hz.orElse(Double.POSITIVE_INFINITY) / epochs.samplingRateHz(),
                (double) FEWEST_PER_WEIGHT * components * components / epochs.count()));
        if (kept >= all) {
            return epochs;
        }
        int[] picked = IntStream.range(0, (int) kept)
                .map(i -> (int) ((i + 0.5) * all / kept))
                .toArray();
        float[][][] data = new float[epochs.count()][epochs.channels()][picked.length];
        for (int e = 0; e < data.length; e++) {
            for (int c = 0; c < data[e].length; c++) {
                for (int i = 0; i < picked.length; i++) {
                    data[e][c][i] = epochs.data()[e][c][picked[i]];
                }
            }
        }
        return new Epochs(
                data, epochs.samplingRateHz() * kept / all, (int) Math.round(epochs.firstSample() * kept / all));
    }
}
