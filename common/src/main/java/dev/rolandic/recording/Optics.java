package dev.rolandic.recording;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * What one fNIRS channel measures, and between which optodes.
 *
 * @param source numbered from 1, as is the detector
 * @param wavelengthNm NaN for a concentration
 * @param sourceMm NaN if the file gives no position, as for the detector
 */
public record Optics(
        int source, int detector, Quantity quantity, double wavelengthNm, Vector3D sourceMm, Vector3D detectorMm) {

    /** The stage of processing that a channel is stored at. */
    public enum Quantity {
        INTENSITY,
        OPTICAL_DENSITY,
        HBO,
        HBR,
        HBT,
        OTHER
    }
}
