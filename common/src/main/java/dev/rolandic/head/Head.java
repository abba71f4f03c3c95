package dev.rolandic.head;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** A head under a set of electrodes. Positions are measured from the brain's middle, in units of about a scalp radius. */
public interface Head {
    /** The average-referenced maps of unit dipoles along x, y and z, as [axis][electrode]. */
    double[][] leadField(Vector3D position);

    /** How far from the middle a source may lie in this direction. */
    double brainRadius(Vector3D direction);

    Affine toMni();

    /** The position of a point in MNI space. */
    default Vector3D fromMni(Vector3D millimetres) {
        return toMni().inverse().apply(millimetres);
    }

    default boolean contains(Vector3D position) {
        return position.getNorm() < brainRadius(position);
    }
}
