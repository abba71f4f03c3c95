package dev.rolandic.erp;

import dev.rolandic.kernel.Block;
import dev.rolandic.kernel.Kernel;
import java.util.Arrays;
import java.util.Random;

/** Draws of one condition's trials with replacement. The same draws serve every signal and window. */
public final class TrialBootstrap {
    public static final int DRAWS = 1000;

    private final int trials;
    /** [draw][trial]: how often the trial was drawn, over the number of trials. */
    private final float[] weights;

    public TrialBootstrap(int trials, Random random) {
        this.trials = trials;
        weights = new float[Kernel.paddedRows(DRAWS) * trials];
        for (int draw = 0; draw < DRAWS; draw++) {
            for (int i = 0; i < trials; i++) {
                weights[draw * trials + random.nextInt(trials)] += 1f / trials;
            }
        }
    }

    /** Each draw's average over a span of [trial][sample], as [draw][sample of the span]. It is one matrix product. */
    float[][] averages(float[][] waves, SampleSpan span) {
        int width = Kernel.paddedColumns(span.length());
        float[] packed = new float[trials * width];
        for (int trial = 0; trial < trials; trial++) {
            System.arraycopy(waves[trial], span.first(), packed, trial * width, span.length());
        }
        float[] product = new float[Kernel.paddedRows(DRAWS) * width];
        Kernel.best()
                .multiplyAdd(
                        Block.rows(weights, 0, trials),
                        Block.rows(packed, 0, width),
                        Block.rows(product, 0, width),
                        Kernel.paddedRows(DRAWS),
                        trials,
                        width);
        float[][] averages = new float[DRAWS][];
        Arrays.setAll(averages, draw -> Arrays.copyOfRange(product, draw * width, draw * width + span.length()));
        return averages;
    }
}
