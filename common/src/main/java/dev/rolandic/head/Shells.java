package dev.rolandic.head;

import java.io.Serializable;
import java.util.List;

/** Concentric spheres of tissue, from the brain outwards. */
public record Shells(List<Double> radiiMm, List<Double> conductivities) implements Serializable {
    /** Brain, cerebrospinal fluid, skull and scalp, as in BESA and EEGLAB's spherical model. */
    public static final Shells FOUR = new Shells(List.of(71.0, 72.0, 79.0, 85.0), List.of(0.33, 1.0, 0.0042, 0.33));

    /** The innermost radius, where the scalp's is 1. */
    public double brainRadius() {
        return radius(0);
    }

    private double radius(int shell) {
        return radiiMm.get(shell) / radiiMm.get(radiiMm.size() - 1);
    }

    /**
     * What the shells leave of the n-th spherical harmonic at the scalp, relative to a head made of brain throughout.
     * In each shell the potential is a rⁿ + b r⁻⁽ⁿ⁺¹⁾. No current leaves the scalp, and potential and radial current
     * are continuous, which carries a and b inwards to the brain, where b is the source's own field.
     */
    double attenuation(int n) {
        double a = (n + 1.0) / (2 * n + 1);
        double b = n / (2.0 * n + 1);
        double unshielded = b;
        for (int shell = radiiMm.size() - 2; shell >= 0; shell--) {
            double growth = Math.pow(radius(shell), n);
            double decay = Math.pow(radius(shell), -n - 1.0);
            double potential = a * growth + b * decay;
            double slope =
                    (n * a * growth - (n + 1) * b * decay) * conductivities.get(shell + 1) / conductivities.get(shell);
            a = ((n + 1) * potential + slope) / (2 * n + 1) / growth;
            b = (n * potential - slope) / (2 * n + 1) / decay;
        }
        return unshielded / b;
    }
}
