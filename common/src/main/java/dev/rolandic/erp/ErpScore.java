package dev.rolandic.erp;

import java.util.OptionalDouble;

/**
 * One number of an ERP in one window.
 *
 * @param value an amplitude in the wave's unit or a latency in seconds; empty for the latency of a wave without area
 * @param sme its standardised measurement error (Luck et al. 2021); empty without single trials
 * @param atEdge for a peak, whether the wave goes further just outside the window, or ends there
 * @param unscoredShare the share of the bootstrap's averages that had no area, and so did not enter the error
 */
public record ErpScore(Kind kind, OptionalDouble value, OptionalDouble sme, boolean atEdge, double unscoredShare) {
    /** The mean amplitude, the 50% area latency, and the two numbers of the most extreme sample. */
    public enum Kind {
        AMPLITUDE,
        LATENCY,
        PEAK_AMPLITUDE,
        PEAK_LATENCY;

        public boolean isLatency() {
            return this == LATENCY || this == PEAK_LATENCY;
        }

        public boolean isOfPeak() {
            return this == PEAK_AMPLITUDE || this == PEAK_LATENCY;
        }
    }
}
