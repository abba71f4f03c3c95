package dev.rolandic.recording;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A named point, in any unit. Its axes are x to the right, y to the nose and z up as far as its format says which
 * those are; registration checks that against the names.
 */
public record Electrode(String name, Vector3D position) {}
