package dev.rolandic.stats;

import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The Delaunay edges of a cap in the azimuthal equidistant projection. Two electrodes are joined if some circle through
 * both has no other inside. That needs no triangles, so it also holds for electrodes in a line or in one place.
 */
final class Delaunay {
    /** Lengths and angles under this, in radians, are rounding. */
    private static final double SLACK = 1e-6;

    private final double[] x;
    private final double[] y;

    Delaunay(List<Vector3D> positions) {
        x = new double[positions.size()];
        y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            Vector3D position = positions.get(i);
            if (position.isNaN() || position.isInfinite()) {
                throw new IllegalArgumentException("electrode " + (i + 1) + " has no position");
            }
            double polar = Math.atan2(Math.hypot(position.getX(), position.getY()), position.getZ());
            x[i] = polar * Math.cos(position.getAlpha());
            y[i] = polar * Math.sin(position.getAlpha());
        }
    }

    /** An empty circle exists if the widest angles under which the edge is seen from its two sides sum to π at most. */
    boolean joins(int a, int b) {
        if (coincide(a, b)) {
            return true;
        }
        double left = 0;
        double right = 0;
        for (int c = 0; c < x.length; c++) {
            if (coincide(a, c) || coincide(b, c)) {
                continue;
            }
            double angle = Math.atan2(
                    (x[a] - x[c]) * (y[b] - y[c]) - (y[a] - y[c]) * (x[b] - x[c]),
                    (x[a] - x[c]) * (x[b] - x[c]) + (y[a] - y[c]) * (y[b] - y[c]));
            left = Math.max(left, angle);
            right = Math.max(right, -angle);
            if (left + right > Math.PI + SLACK || Math.abs(angle) > Math.PI - SLACK) {
                return false;
            }
        }
        return true;
    }

    private boolean coincide(int a, int b) {
        return Math.abs(x[a] - x[b]) < SLACK && Math.abs(y[a] - y[b]) < SLACK;
    }
}
