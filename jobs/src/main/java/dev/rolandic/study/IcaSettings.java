package dev.rolandic.study;

import java.io.Serializable;

/** The limits of ICA. */
public record IcaSettings(int maxComponents, double tolerance, int maxIterations) implements Serializable {
    static IcaSettings read(Settings settings) {
        return new IcaSettings(
                settings.get("ica.components", Values.or("auto", Integer.MAX_VALUE, Values.whole(2, 4096))),
                settings.get("ica.tolerance", Values.quantity(Unit.NONE, 1e-7, 0.1)),
                settings.get("ica.max-iterations", Values.whole(1, 100_000)));
    }
}
