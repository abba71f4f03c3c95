package dev.rolandic.recording;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A named point, in any unit. Its axes are x to the right, y to the nose and z up as far as its format says which
 * those are; registration checks that against the names.
 */
public record Electrode(String name, Vector3D position) {

    /** From the spherical angles of BESA and BrainVision: theta from the vertex, negative on the left; phi from x. */
    public static Vector3D fromBesa(double thetaDegrees, double phiDegrees, double radius) {
        return new Vector3D(Math.toRadians(phiDegrees), Math.toRadians(90 - thetaDegrees)).scalarMultiply(radius);
    }

    /** Files write NaN or the origin for an electrode that has no position. */
    public boolean isPlaced() {
        return Double.isFinite(position.getNorm()) && position.getNorm() > 0;
    }
}
