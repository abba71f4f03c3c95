package dev.rolandic.spectral;

import java.util.List;

/**
 * The change of power from the baseline, at one frequency of one channel in one condition.
 *
 * @param decibels the mean power over the mean baseline power: what EEGLAB draws. It is biased by the trial count.
 * @param testDecibels the mean log power less its baseline mean: unbiased, and so what tests use
 */
public record Ersp(float[] decibels, float[] testDecibels) {

    /**
     * Measures a condition from a baseline.
     *
     * @param pooled the conditions whose trials make the baseline
     * @param baseline the time indices of the baseline
     */
    public static Ersp of(TrialMeans condition, List<TrialMeans> pooled, int[] baseline, int channel, int frequency) {
        double power = 0;
        double logPower = 0;
        double count = 0;
        for (TrialMeans means : pooled) {
            for (int t : baseline) {
                power += (double) means.trials() * means.power()[channel][frequency][t];
                logPower += (double) means.trials() * means.logPowerDb()[channel][frequency][t];
                count += means.trials();
            }
        }
        float[] decibels = condition.power()[channel][frequency].clone();
        float[] testDecibels = condition.logPowerDb()[channel][frequency].clone();
        for (int t = 0; t < decibels.length; t++) {
            decibels[t] = (float) (10 * Math.log10(decibels[t] * count / power));
            testDecibels[t] = (float) (testDecibels[t] - logPower / count);
        }
        return new Ersp(decibels, testDecibels);
    }
}
