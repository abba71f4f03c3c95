package dev.rolandic.erp;

import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** How an average would vary if its trials were recorded again. */
interface TrialNoise {
    /** The standard error of the mean amplitude. */
    double standardError(SampleSpan span);

    /** The bootstrap's averages as [draw][sample of the span]. They must not be changed. */
    float[][] resampled(SampleSpan span);

    /** For [trial][sample]. Each span is resampled once, however many differences use it. */
    static TrialNoise of(float[][] trials, TrialBootstrap bootstrap) {
        Map<SampleSpan, float[][]> known = new HashMap<>();
        return new TrialNoise() {
            @Override
            public double standardError(SampleSpan span) {
                double[] means = Arrays.stream(trials).mapToDouble(span::mean).toArray();
                return Descriptive.standardDeviation(means) / Math.sqrt(means.length);
            }

            @Override
            public float[][] resampled(SampleSpan span) {
                return known.computeIfAbsent(span, absent -> bootstrap.averages(trials, span));
            }
        };
    }

    /** That of the difference between two averages which share no trial. */
    static TrialNoise ofDifference(TrialNoise first, TrialNoise second) {
        return new TrialNoise() {
            @Override
            public double standardError(SampleSpan span) {
                return Math.hypot(first.standardError(span), second.standardError(span));
            }

            @Override
            public float[][] resampled(SampleSpan span) {
                float[][] from = first.resampled(span);
                float[][] taken = second.resampled(span);
                float[][] differences = new float[from.length][];
                Arrays.setAll(differences, draw -> Erp.difference(from[draw], taken[draw]));
                return differences;
            }
        };
    }
}
