package dev.rolandic.erp;

import dev.rolandic.Range;

/** The samples of an epoch from the first to the last, both included. */
record SampleSpan(int first, int last) {
    /** Decides a tie, whatever the rounding of the product of a time and a rate. */
    private static final double INWARDS = 1e-6;

    /** Each end goes to the nearest sample that the epoch has. Halfway between two, it goes to the inner one. */
    static SampleSpan nearest(Range seconds, double rateHz, int firstSample, int samples) {
        long first = Math.round(seconds.from() * rateHz + INWARDS) - firstSample;
        long last = Math.round(seconds.to() * rateHz - INWARDS) - firstSample;
        return new SampleSpan(within(first, samples), within(Math.max(first, last), samples));
    }

    private static int within(long sample, int samples) {
        return (int) Math.max(0, Math.min(samples - 1, sample));
    }

    int length() {
        return last - first + 1;
    }

    double mean(float[] wave) {
        double sum = 0;
        for (int t = first; t <= last; t++) {
            sum += wave[t];
        }
        return sum / length();
    }
}
