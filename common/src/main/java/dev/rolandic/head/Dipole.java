package dev.rolandic.head;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The single dipole that best explains a map.
 *
 * @param direction a unit vector along the MNI axes
 * @param residualVariance the share of the average-referenced map that it leaves unexplained
 * @param inBrain false if the fit ended on the brain's boundary, as those of eyes and muscles do
 */
public record Dipole(Vector3D mniMm, Vector3D direction, double residualVariance, boolean inBrain) {}
